namespace Wec.Host.Control;

public enum RunEventKind
{
    State,
    Fault,

    /// <summary>The heartbeat gate cut a drive that the firmware had left enabled.</summary>
    HeartbeatLost,
}

/// <param name="TimeS">Of the tick at which it happened, from the first.</param>
/// <param name="Name">Of the new state or the fault.</param>
/// <param name="Number">Of the fault.</param>
/// <param name="Description">What the firmware saw.</param>
public sealed record RunEvent(double TimeS, RunEventKind Kind, string Name, int? Number = null, string? Description = null);

/// <summary>The length of the telemetry frames in which a limit changed the force at least once.</summary>
public sealed record LimitedTime(double AnyS, double ForceS, double StrokeS, double SpeedS, double SlewS);

/// <summary>What a controller has told of its run.</summary>
/// <param name="EventsLeftOut">Changes between running and safe damping beyond those that are kept.</param>
/// <param name="Limited">Null without telemetry.</param>
public sealed record ControllerHistory(IReadOnlyList<RunEvent> Events, long EventsLeftOut = 0, LimitedTime? Limited = null);
