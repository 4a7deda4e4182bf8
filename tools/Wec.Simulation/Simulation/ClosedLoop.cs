using Wec.Emulator;
using Wec.Host.Control;
using Wec.Host.Results;
using Wec.Host.Scenarios;

namespace Wec.Host.Simulation;

/// <summary>Runs a controller against the emulated rig.</summary>
public static class ClosedLoop
{
    /// <summary>Runs the firmware, with the scenario's settings.</summary>
    public static RunResult Run(Scenario scenario, params IRunObserver[] observers)
    {
        using var firmware = new SimulatedFirmware(scenario);
        return Run(scenario, firmware, observers);
    }

    /// <summary>Cancelling ends the run at the next tick, and the result covers what ran.</summary>
    public static RunResult Run(Scenario scenario, IController controller, IEnumerable<IRunObserver> observers, CancellationToken cancellation = default)
    {
        EmulatedRig rig = scenario.BuildRig(scenario.TickRateHz);
        var score = new RunScore(scenario);
        IRunObserver[] everyone = [score, .. observers];
        long lastTick = scenario.DurationTicks;
        var informed = controller as IInformedController;

        controller.Planned += Announce;
        try
        {
            for (long number = 0; ; number++)
            {
                SensorCounts counts = rig.Sample();
                informed?.Observe(rig.Truth);
                ControllerOutput output = controller.Tick(counts);
                if (!double.IsFinite(output.Command.Duty + output.ForceReferenceN))
                {
                    throw new InvalidOperationException($"the controller's output at {scenario.Seconds(number)} s is not a finite number");
                }

                var tick = new TickRecord(number, rig.Apply(output.Command), counts, output);
                foreach (IRunObserver observer in everyone)
                {
                    observer.OnTick(tick);
                }

                if (number == lastTick || cancellation.IsCancellationRequested)
                {
                    controller.Finish();
                    return score.Result(controller.History);
                }

                rig.Advance();
            }
        }
        finally
        {
            controller.Planned -= Announce;
        }

        void Announce(PlanRecord plan)
        {
            foreach (IRunObserver observer in everyone)
            {
                observer.OnPlan(plan);
            }
        }
    }
}
