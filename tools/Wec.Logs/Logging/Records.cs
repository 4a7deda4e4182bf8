using Wec.Core.Link;
using Wec.Core.Settings;
using Wec.Host.Control;
using Wec.Host.Link;

namespace Wec.Host.Logging;

/// <summary>When something happened, by both clocks.</summary>
/// <param name="DeviceTimeS">Unwrapped. It compares only within an epoch.</param>
/// <param name="Epoch">Rises whenever the board or the logger restarts.</param>
public readonly record struct Stamp(DateTime HostUtc, double DeviceTimeS, int Epoch);

public readonly record struct Stamped<T>(Stamp At, T Value);

/// <summary>A board and its settings, from one moment until the next such record.</summary>
/// <param name="Values">As entered, so with zero for those that are derived.</param>
public sealed record BoardSetup(string FirmwareVersion, string Board, int Revision, SettingValues Values);

/// <param name="Value">What <see cref="Kind"/> says it is.</param>
/// <param name="GapS">Set where data are missing: for how long before this event.</param>
public sealed record LogEvent(LogEventKind Kind, long Value, string Detail, double? GapS = null);

/// <summary>The board's events, by their numbers, and the host's.</summary>
public enum LogEventKind
{
    Booted = EventKind.Booted,
    StateChanged = EventKind.StateChanged,
    SettingsChanged = EventKind.SettingsChanged,
    Fault = EventKind.Fault,
    HilChanged = EventKind.HilChanged,
    AutoStartRefused = EventKind.AutoStartRefused,

    // Beyond any tag, so that no firmware's event can be taken for one of these.
    LogStarted = 0x10000,
    LogEnded,
    LinkLost,
    LinkRestored,
    BoardRestarted,

    /// <summary>With how many.</summary>
    FramesLost,

    /// <summary>With how many. They came, but the settings that scale them could not be known.</summary>
    SamplesDiscarded,
}

/// <summary>Takes what a board says. Samples and plans come after the setup under which they were made.</summary>
public interface ITelemetrySink
{
    void OnSetup(Stamp at, BoardSetup setup);

    void OnSample(Stamp at, Sample sample);

    void OnPlan(Stamp at, PlanRecord plan);

    void OnStatus(Stamp at, BoardStatus status);

    void OnEvent(Stamp at, LogEvent happened);

    /// <summary>Called many times a second, with or without a board. Only this may fail with an <see cref="IOException"/>.</summary>
    void Flush();
}
