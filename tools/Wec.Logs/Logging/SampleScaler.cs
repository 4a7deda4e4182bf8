using Wec.Core.Link;
using Wec.Core.Settings;
using Wec.Host.Link;

namespace Wec.Host.Logging;

/// <summary>
/// Holds samples and plans until it is certain which settings they were made under. Frames come in order, so the revision
/// is known along an unbroken run of them; a lost frame may have been the event that changed it.
/// </summary>
internal sealed class SampleScaler(ITelemetrySink sink)
{
    /// <summary>Over three minutes of samples at the highest rate.</summary>
    private const int MostHeldFrames = 4096;

    /// <summary>A frame that is still to come may hold samples from this long ago.</summary>
    private const double LongestFrameS = 0.5;
    private const double MillisecondS = 0.001;

    private static readonly TimeSpan HostClockStep = TimeSpan.FromSeconds(1);

    private readonly List<Stamped<Frame>> _held = [];
    private int _heldBeforeLoss;
    private bool _unbroken;
    private Stamp _revisionSeenAt;
    private double _tickS;
    private double _spacingS;
    private Stamp _lastSample;
    private bool _confirmed;

    /// <summary>About the latest revision seen.</summary>
    public SetupInquiry? Inquiry { get; private set; }

    /// <summary>Null while there is nothing to ask.</summary>
    public (FrameType Type, int Tag)? NextQuestion => _confirmed && _unbroken ? null : Inquiry?.NextQuestion ?? (FrameType.GetStatus, 0);

    public bool IsHolding => _held.Count > 0;

    public void Add(Stamp at, Frame frame)
    {
        _held.Add(new(at, frame));
        Release();
        if (_held.Count > MostHeldFrames)
        {
            Discard(_held.Count);
        }
    }

    public void NoteLoss()
    {
        _unbroken = false;
        _heldBeforeLoss = _held.Count;
    }

    /// <summary>Call when the frames since the last loss prove to be of this revision.</summary>
    public void NoteRevision(Stamp at, int revision)
    {
        if (Inquiry?.Revision != revision)
        {
            // Those before the loss may be of either.
            Discard(_heldBeforeLoss);
            Stamp first = _held.Count > 0 ? _held[0].At : at;
            double afterOthersS = _lastSample.Epoch == at.Epoch ? _lastSample.DeviceTimeS + MillisecondS : 0;
            Inquire(first, Math.Max(afterOthersS, first.DeviceTimeS - LongestFrameS), revision);
        }
        else if (!_confirmed && Inquiry.NextQuestion is null)
        {
            BoardSetup setup = Inquiry.Setup;
            _tickS = 1.0 / setup.Values[Setting.TickRateHz];
            _spacingS = setup.Values.TicksPerSample() * _tickS;
            _confirmed = true;
            sink.OnSetup(_revisionSeenAt, setup);
        }

        _unbroken = true;
        _heldBeforeLoss = 0;
        Release();
    }

    /// <summary>The board has left the revision before this one, and can no longer be asked about it.</summary>
    public void NoteChange(Stamp at, int revision)
    {
        NoteRevision(at, revision - 1);
        Discard(_held.Count);

        // The sample of this very tick was taken before the change.
        Inquire(at, at.DeviceTimeS + MillisecondS, revision);
    }

    /// <summary>What comes next may be from another boot, or another board.</summary>
    public void Forget()
    {
        Discard(_held.Count);
        Inquiry = null;
        _confirmed = _unbroken = false;
    }

    private void Inquire(Stamp at, double fromS, int revision)
    {
        Inquiry = new SetupInquiry(revision);
        _revisionSeenAt = at with { DeviceTimeS = Math.Round(fromS, 3) };
        _confirmed = false;
    }

    private void Release()
    {
        if (!_confirmed || !_unbroken)
        {
            return;
        }

        foreach ((Stamp at, Frame frame) in _held)
        {
            if (frame.Type == FrameType.Plan)
            {
                double timeS = Math.Round(at.DeviceTimeS + _tickS, 3);
                sink.OnPlan(at with { DeviceTimeS = timeS }, Reports.ReadPlan(frame, timeS));
            }
            else
            {
                ReleaseSamples(at, frame);
            }
        }

        _held.Clear();
    }

    private void ReleaseSamples(Stamp at, Frame frame)
    {
        int count = Reports.CountSamples(frame);
        for (int index = 0; index < count; index++)
        {
            // The frame came just after its last sample. Frames that come in a burst must not make time run backwards.
            DateTime utc = at.HostUtc.AddSeconds((index + 1 - count) * _spacingS);
            utc = utc < _lastSample.HostUtc && _lastSample.HostUtc - utc < HostClockStep ? _lastSample.HostUtc : utc;
            _lastSample = new Stamp(utc, Math.Round(at.DeviceTimeS + (index * _spacingS), 3), at.Epoch);
            sink.OnSample(_lastSample, Reports.ReadSample(frame, index, Inquiry!.SampleSteps));
        }
    }

    private void Discard(int frames)
    {
        if (frames > 0)
        {
            (Stamp first, Stamp last) = (_held[0].At, _held[frames - 1].At);
            int samples = _held.Take(frames).Where(held => held.Value.Type == FrameType.Samples).Sum(held => Reports.CountSamples(held.Value));
            _held.RemoveRange(0, frames);
            sink.OnEvent(last, new LogEvent(
                LogEventKind.SamplesDiscarded, samples, $"the settings of {frames} frames could not be confirmed", Math.Max(0, last.DeviceTimeS - first.DeviceTimeS)));
        }

        _heldBeforeLoss = 0;
    }
}
