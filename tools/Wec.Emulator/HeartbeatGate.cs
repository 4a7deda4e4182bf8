namespace Wec.Emulator;

/// <summary>The external timer that lets the enable line through only while the heartbeat keeps toggling.</summary>
/// <param name="level">The heartbeat at the start, when it has only just toggled.</param>
public sealed class HeartbeatGate(bool level)
{
    public const int TimeoutMs = 100;

    private bool _level = level;
    private long _toggledMs;

    /// <summary>Call at least once for each toggle.</summary>
    public bool IsOpen(bool heartbeat, long timeMs)
    {
        if (heartbeat != _level)
        {
            _level = heartbeat;
            _toggledMs = timeMs;
        }

        return timeMs - _toggledMs < TimeoutMs;
    }
}
