using Wec.Core.Link;
using Wec.Host.Link;

namespace Wec.Host.Logging;

/// <summary>Unwraps the device's time, and tells a wrap from a restart.</summary>
internal sealed class DeviceClock
{
    /// <summary>A frame of samples carries the time of its first.</summary>
    private const int MostBackdatingMs = 1000;

    /// <summary>For the drift of two clocks, and for bytes that sat in a buffer.</summary>
    private const int SlackMs = 60_000;

    private bool _started;

    /// <summary>The latest time that any frame has shown.</summary>
    public long NowMs { get; private set; }

    /// <summary>Whether the board must have restarted since its previous frame. Its event may have been lost.</summary>
    /// <param name="silence">Since that frame, by the host's clock.</param>
    public bool ShowsRestart(Frame frame, TimeSpan silence)
    {
        if (!_started)
        {
            return false;
        }

        int stepMs = StepMs(frame);

        // A plan waits for as long as the planner is busy, so its age proves nothing.
        bool wentBack = frame.Type != FrameType.Plan && stepMs < (frame.Type == FrameType.Samples ? -MostBackdatingMs : 0);

        // After 25 days up, a restart looks like a step forward across the wrap.
        bool wrapped = stepMs > 0 && frame.TimeMs < (uint)NowMs;
        bool wrappedTooSoon = wrapped && stepMs > (2 * silence.TotalMilliseconds) + SlackMs;
        bool youngerThanSilence = !wrapped && frame.TimeMs + (double)MostBackdatingMs < silence.TotalMilliseconds;
        return wentBack || wrappedTooSoon || youngerThanSilence || frame is { Type: FrameType.Event, Tag: (int)EventKind.Booted };
    }

    public void Restart() => _started = false;

    public long UnwrapMs(Frame frame)
    {
        long timeMs = _started ? NowMs + StepMs(frame) : frame.TimeMs;
        NowMs = _started ? Math.Max(NowMs, timeMs) : timeMs;
        _started = true;
        return timeMs;
    }

    private int StepMs(Frame frame) => (int)(frame.TimeMs - (uint)NowMs);
}
