using Wec.Core.Settings;
using Wec.HilTests.Support;
using Wec.Host.Control;
using Wec.Host.Scenarios;
using Wec.Host.Simulation;

namespace Wec.HilTests.Firmware;

public class RunningLoopTests
{
    [Fact]
    public void The_running_loop_allocates_nothing()
    {
        // The bench run, with its changes of sea, is recorded and then replayed with nothing else on the thread.
        Scenario scenario = ScenarioReader.Load("bench");
        var ticks = new List<TickRecord>();
        ClosedLoop.Run(scenario, new TickWatcher(ticks.Add));
        using var firmware = new SimulatedFirmware(scenario.Settings);

        long before = GC.GetAllocatedBytesForCurrentThread();
        long bytesSent = 0;
        foreach (TickRecord tick in ticks)
        {
            firmware.Board.Present(tick.Counts);
            bytesSent += firmware.Board.Read().Length;
        }

        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
        Assert.Equal(ticks[^1].Output.Command, firmware.Board.Command);
        Assert.True(bytesSent > ticks.Count);
    }

    [Fact]
    public void The_reference_never_jumps_when_the_plan_changes()
    {
        // Changes mild enough for the profile to stay in charge, without a spell of safe damping.
        Scenario scenario = Runs.OnBench(300, Runs.Regular(0, 0.03, 1.4) + Runs.Regular(100, 0.018, 1.4) + Runs.Regular(200, 0.022, 1.4, 0.5));
        double lastN = 0;
        double largestStepN = 0;

        var result = ClosedLoop.Run(scenario, new TickWatcher(tick =>
        {
            largestStepN = Math.Max(largestStepN, Math.Abs(tick.Output.ForceReferenceN - lastN));
            lastN = tick.Output.ForceReferenceN;
        }));

        // No steeper than the largest force would be at a period of one second.
        Assert.InRange(largestStepN, 0.1, result.Peaks.ForceReferenceN * Math.Tau / scenario.TickRateHz);
    }

    [Fact]
    public void Once_locked_it_plans_every_T_seconds()
    {
        var log = new PlanLog();

        ClosedLoop.Run(SampleScenario.Lasting(400, "[controller]\nwindows_s = [6, 9, 15]\nperiod_range_s = [0.7, 3]"), log);

        double[] times = [.. log.Plans.Where(plan => plan.TimeS > 60).Select(plan => plan.TimeS)];
        Assert.Equal(15, (times[^1] - times[0]) / (times.Length - 1), 0.1);
        Assert.All(log.Plans.Where(plan => plan.TimeS > 60), plan => Assert.True(plan.Locked));
    }

    [Fact]
    public void The_exploration_term_changes_the_chosen_move()
    {
        // With power alone and no force yet, the wave's mean is zero: a greedy planner sees no reason ever to push.
        static PlanLog Run(float weight)
        {
            Scenario scenario = SampleScenario.Lasting(900, "[controller]\nuse_position = false\nperiod_range_s = [0.7, 3]");
            scenario.Settings[Setting.ExplorationWeight] = weight;
            var log = new PlanLog();
            ClosedLoop.Run(scenario, log);
            return log;
        }

        PlanLog greedy = Run(0);
        PlanLog dual = Run(1);

        Assert.DoesNotContain(greedy.Plans, plan => plan.Explored);
        int first = dual.Plans.FindIndex(plan => plan.Explored);
        Assert.InRange(first, 0, 10);
        Assert.True(dual.Plans[first].ExpectedPowerW < greedy.Plans[first].ExpectedPowerW);
        Assert.True(dual.Plans[first].ForceAmplitudeN > greedy.Plans[first].ForceAmplitudeN + 1);
        Near.Relative(1.4, dual.Plans[^1].WavePeriodS, 0.005);
    }
}
