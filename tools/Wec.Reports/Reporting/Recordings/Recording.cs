using Wec.Core.Safety;
using Wec.Host.Scenarios;

namespace Wec.Host.Reporting.Recordings;

/// <summary>What a simulation, a hardware-in-the-loop run and a field log have in common. Times are seconds from its start.</summary>
internal sealed class Recording
{
    public double EndS { get; set; }

    /// <summary>A typical wave period, which sizes the running means and the close-ups.</summary>
    public double PeriodS { get; set; } = 1;

    public MotionSeries Motion { get; } = new();

    public PlanSeries Plans { get; } = new();

    public ModelSeries Model { get; } = new();

    public PowerSeries Absorbed { get; } = new();

    public PowerSeries Bus { get; } = new();

    public List<LimitsFrom> Limits { get; } = [];

    public SpanSet Running { get; } = new();

    public SpanSet SafeDamping { get; } = new();

    public SpanSet Fault { get; } = new();

    public SpanSet Idle { get; } = new();

    /// <summary>When a limit changed the force.</summary>
    public SpanSet Limited { get; } = new();

    public SpanSet Gaps { get; } = new();

    public SpanSet In(State state) => state switch
    {
        State.Running => Running,
        State.SafeDamping => SafeDamping,
        State.Fault => Fault,
        _ => Idle,
    };
}

internal sealed record LimitsFrom(double TimeS, RigLimits Limits);
