using Wec.Core.Link;
using Wec.Host.Link;

namespace Wec.Host.Logging;

/// <summary>
/// Turns a board's frames into stamped records, and marks all that is missing between them. It only ever asks the
/// board questions, and never waits for an answer.
/// </summary>
/// <param name="earlier">The last row of the log that this one continues.</param>
internal sealed class TelemetryFollower(ITelemetrySink sink, TimeProvider time, Stamp? earlier)
{
    private const int MostOpenQuestions = 16;

    /// <summary>In a longer gap the sequence numbers may have gone all the way round.</summary>
    private const int LongestCountableGapMs = 300_000;

    private static readonly TimeSpan QuietBeforeAsking = TimeSpan.FromSeconds(1.5);

    private readonly DeviceClock _clock = new();
    private readonly SampleScaler _scaler = new(sink);
    private readonly Queue<int> _questionCrcs = new();
    private (FrameType Type, int Tag, SetupInquiry? Inquiry) _question;
    private long _heardAt;
    private Stamp? _last;
    private int _epoch = (earlier?.Epoch ?? 0) + 1;
    private ushort _nextSequence;
    private bool _linkLost;

    public bool HasHeard => _last is not null;

    public bool IsHolding => _scaler.IsHolding;

    public BoardIdentity? Identity => _scaler.Inquiry?.Identity;

    public TimeSpan Silence => HasHeard ? time.GetElapsedTime(_heardAt) : TimeSpan.MaxValue;

    /// <summary>Sends the question that is due, if any. Each try is a new command, since a repeated one gets the old answer.</summary>
    public void Ask(BoardClient client)
    {
        if ((_scaler.NextQuestion ?? (Silence > QuietBeforeAsking ? (FrameType.GetStatus, 0) : null)) is not (FrameType type, int tag))
        {
            return;
        }

        if (_question != (type, tag, _scaler.Inquiry))
        {
            _question = (type, tag, _scaler.Inquiry);
            _questionCrcs.Clear();
        }

        if (_questionCrcs.Count == 0 || client.RetryIsDue)
        {
            _questionCrcs.Enqueue(client.Post(type, tag));
            if (_questionCrcs.Count > MostOpenQuestions)
            {
                _questionCrcs.Dequeue();
            }
        }
    }

    public void Receive(Frame frame)
    {
        // A looped-back line returns our own commands.
        if (frame.Type >= FrameType.Hello)
        {
            return;
        }

        Stamp at = Place(frame);
        switch (frame.Type)
        {
            case FrameType.Samples or FrameType.Plan:
                _scaler.Add(at, frame);
                break;
            case FrameType.Status:
                BoardStatus status = Reports.ReadStatus(frame);
                _scaler.NoteRevision(at, status.SettingsRevision);
                sink.OnStatus(at, status);
                break;
            case FrameType.Event:
                if (frame.Tag == (int)EventKind.SettingsChanged)
                {
                    _scaler.NoteChange(at, frame.Word(0));
                }

                sink.OnEvent(at, BoardEvents.Read(frame));
                break;
            case FrameType.Reply when frame.Tag == (int)Outcome.Done && _questionCrcs.Contains(frame.Word(0)):
                TakeAnswer(at, frame);
                break;
        }
    }

    public void NoteLinkLost(string reason)
    {
        if (_last is { } last && !_linkLost)
        {
            _linkLost = true;
            _scaler.Forget();
            sink.OnEvent(last, new LogEvent(LogEventKind.LinkLost, 0, reason));
        }
    }

    public void End()
    {
        if (_last is { } last)
        {
            _scaler.Forget();
            sink.OnEvent(last with { HostUtc = time.GetUtcNow().UtcDateTime }, new LogEvent(LogEventKind.LogEnded, 0, "", _linkLost ? Silence.TotalSeconds : null));
        }
    }

    /// <summary>Stamps a frame, after marking whatever came between it and the one before.</summary>
    private Stamp Place(Frame frame)
    {
        TimeSpan silence = Silence;
        long previousMs = _clock.NowMs;
        bool restarted = _clock.ShowsRestart(frame, silence);
        if (restarted)
        {
            _scaler.Forget();
            _clock.Restart();
            _epoch++;
        }

        var at = new Stamp(time.GetUtcNow().UtcDateTime, _clock.UnwrapMs(frame) / 1000.0, _epoch);
        Stamp latest = at with { DeviceTimeS = _clock.NowMs / 1000.0 };
        int lost = (ushort)(frame.Sequence - _nextSequence);
        if (!HasHeard)
        {
            sink.OnEvent(at, new LogEvent(LogEventKind.LogStarted, 0, "", earlier is { } end ? Math.Max(0, (at.HostUtc - end.HostUtc).TotalSeconds) : null));
        }
        else if (_linkLost)
        {
            sink.OnEvent(at, new LogEvent(LogEventKind.LinkRestored, 0, "", silence.TotalSeconds));
        }

        if (restarted)
        {
            sink.OnEvent(at, new LogEvent(LogEventKind.BoardRestarted, 0, "device time starts again", _linkLost ? null : silence.TotalSeconds));
        }
        else if (HasHeard && lost > 0)
        {
            _scaler.NoteLoss();
            long gapMs = _clock.NowMs - previousMs;
            if (gapMs < LongestCountableGapMs)
            {
                sink.OnEvent(latest, new LogEvent(LogEventKind.FramesLost, lost, "", _linkLost ? null : gapMs / 1000.0));
            }
        }

        _linkLost = false;
        _nextSequence = (ushort)(frame.Sequence + 1);
        _heardAt = time.GetTimestamp();
        _last = latest;
        return at;
    }

    private void TakeAnswer(Stamp at, Frame reply)
    {
        _questionCrcs.Clear();
        if (_question.Type == FrameType.GetStatus)
        {
            _scaler.NoteRevision(at, Reports.ReadStatus(reply).SettingsRevision);
        }
        else if (_question.Inquiry == _scaler.Inquiry)
        {
            _scaler.Inquiry!.Take(reply);
        }
    }
}
