using Wec.Emulator;
using Wec.Host.Control;

namespace Wec.Host.Simulation;

/// <summary>Watches a run: a file writer, a progress bar, a test.</summary>
public interface IRunObserver
{
    /// <summary>Called for every tick from 0 to the end of the run inclusive, so it should not allocate.</summary>
    void OnTick(in TickRecord tick);

    void OnPlan(PlanRecord plan)
    {
    }
}

/// <summary>One tick: the truth, what the controller saw of it, and what the controller did.</summary>
public readonly record struct TickRecord(long Number, RigState Truth, SensorCounts Counts, ControllerOutput Output);
