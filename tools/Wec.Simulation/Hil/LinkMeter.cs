using Wec.Core.Link;
using Wec.Host.Link;

namespace Wec.Host.Hil;

/// <summary>Times and counts the frames of a test, from its construction on.</summary>
internal sealed class LinkMeter(IWire wire, BoardClient client)
{
    private readonly TimeSpan _start = wire.Elapsed;
    private readonly long _discardedBefore = client.DiscardedBytes;
    private readonly LatencyHistogram _latencies = new();

    /// <summary>Samples in flight. The board uses the newest, so an answer settles all that are older too.</summary>
    private readonly Queue<(int Number, TimeSpan SentAt)> _unanswered = new();
    private ushort? _sequence;
    private long _sequenceGaps;
    private long _resentFrames;

    public long LateFrames { get; set; }

    public long LostFrames { get; set; }

    public void NoteSent(int number, bool again)
    {
        _resentFrames += again ? 1 : 0;
        _unanswered.Enqueue((number, wire.Elapsed));
    }

    public void NoteReceived(Frame frame)
    {
        _sequenceGaps += _sequence is { } last ? (ushort)(frame.Sequence - last - 1) : 0;
        _sequence = frame.Sequence;
        int answered = frame.Word((int)HilOutputField.SampleNumber);
        TimeSpan? firstSentAt = null;
        while (frame.Type == FrameType.HilOutput && _unanswered.TryPeek(out (int Number, TimeSpan SentAt) sample) && sample.Number - answered <= 0)
        {
            firstSentAt ??= sample.Number == answered ? sample.SentAt : null;
            _unanswered.Dequeue();
        }

        if (firstSentAt is { } sentAt)
        {
            _latencies.Add(wire.Elapsed - sentAt);
        }
    }

    public HilReport Report(BoardIdentity board, bool lockstep, long ticks) => new()
    {
        Lockstep = lockstep,
        Board = board.Board,
        FirmwareVersion = board.FirmwareVersion,
        WallS = Math.Round((wire.Elapsed - _start).TotalSeconds, 3),
        Ticks = ticks,
        Latency = _latencies.Summarise(),
        LateFrames = LateFrames,
        LostFrames = LostFrames,
        ResentFrames = _resentFrames,
        SequenceGaps = _sequenceGaps,
        DiscardedBytes = client.DiscardedBytes - _discardedBefore,
    };
}
