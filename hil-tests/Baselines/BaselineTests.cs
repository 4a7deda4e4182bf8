using Wec.HilTests.Support;
using Wec.Host.Baselines;
using Wec.Host.Control;
using Wec.Host.Results;
using Wec.Host.Scenarios;
using Wec.Host.Simulation;

namespace Wec.HilTests.Baselines;

public class BaselineTests
{
    /// <summary>The figures that WEC-Sim's Controls examples publish for their sphere.</summary>
    [Theory]
    [InlineData("best-damper", 883_450, 0, 141_600)]
    [InlineData("best-spring-damper", 49_181, -573_350, 1_339_950)]
    public void The_fixed_controllers_match_WecSims_sphere(string name, double damperNSPerM, double springNPerM, double powerW)
    {
        Scenario sphere = ScenarioReader.Load("sphere").ShortenedTo(200_000);
        TunedController tuned = Contenders.Named(name).Tune(sphere, default);

        Near.Relative(damperNSPerM, tuned.Parameters["damper_n_s_per_m"], 0.01);
        Near.Relative(springNPerM, tuned.Parameters.GetValueOrDefault("spring_n_per_m"), 0.01);
        Near.Relative(powerW, Run(sphere, tuned.Create(sphere)).Seas[0].SettledW, 0.01);
        Assert.True(tuned.Sweep.Count > 8);
    }

    [Fact]
    public void The_sweep_leaves_an_optimum_that_passes_the_stroke_limit()
    {
        Scenario scenario = Runs.OnBench(60, Runs.Regular(0, 0.068, 1.4));
        TunedController tuned = Contenders.Named("best-spring-damper").Tune(scenario, default);

        Assert.False(tuned.Sweep[0].WithinLimits);
        Runs.AssertWithinLimits(scenario, Run(scenario, tuned.Create(scenario)));
    }

    [Fact]
    public void A_policy_gets_its_force_despite_the_drives_errors_and_no_more_than_the_limit()
    {
        Scenario scenario = Runs.OnBench(30, Runs.Regular(0, 0.03, 1.4));

        // The force is right on average over a tick, which leaves it 1% behind at the tick's end. The gain error alone is 8%.
        Assert.InRange(Run(scenario, new PolicyController(scenario, new Sine(10))).TrackingError.Value, 0, 0.015);
        Near.Relative(scenario.Limits.ForceN, Run(scenario, new PolicyController(scenario, new Sine(100))).Peaks.ForceN, 0.02);
    }

    [Fact]
    public void The_sensed_power_is_the_bus_power()
    {
        Scenario scenario = Runs.OnBench(100, Runs.Regular(0, 0.03, 1.4));
        var policy = new Sine(5);
        RunResult result = Run(scenario, new PolicyController(scenario, policy));

        Near.Relative(result.Seas[0].BusW, policy.SensedW.Average(), 0.01);
    }

    [Fact]
    public void Extremum_seeking_climbs_from_a_damper_to_near_the_bound()
    {
        Scenario scenario = Runs.OnBench(1000, Runs.Regular(0, 0.03, 1.4));
        double? Share(double gain) => Run(scenario, new PolicyController(scenario, new ExtremumSeekingPolicy(scenario, dwellS: 6, dither: 0.05, gain))).SettledShare;

        Assert.InRange(Share(0).Value, 0.3, 0.6);
        Assert.InRange(Share(0.2).Value, 0.95, 1);
    }

    [Fact]
    public void Bang_bang_opposes_the_velocity_at_full_amplitude()
    {
        Scenario scenario = Runs.OnBench(20, Runs.Regular(0, 0.03, 1.4));
        List<double> opposingN = [];
        ClosedLoop.Run(scenario, new PolicyController(scenario, new BangBangPolicy(scenario, 2)), [new TickWatcher(tick =>
        {
            if (Math.Abs(tick.Truth.VelocityMPerS) > 0.05)
            {
                opposingN.Add(-Math.Sign(tick.Truth.VelocityMPerS) * tick.Output.ForceReferenceN);
            }
        })]);

        Assert.True(opposingN.Count > 500);
        Assert.All(opposingN, forceN => Assert.Equal(2, forceN));
    }

    [Fact]
    public void The_firmware_is_timed_over_its_whole_run_and_runs_as_it_does_untimed()
    {
        Scenario scenario = Runs.OnBench(100, Runs.Regular(0, 0.03, 1.4));
        using var metered = new MeteredFirmware(scenario);
        RunResult result = ClosedLoop.Run(scenario, metered, []);

        Assert.Equal(ClosedLoop.Run(scenario).HarvestedEnergyJ, result.HarvestedEnergyJ);
        Assert.Equal(scenario.DurationTicks + 1, metered.TimedTicks);
        Assert.InRange(metered.Cost.PlannerSPerS.Value, double.Epsilon, metered.Cost.TotalSPerS);
        Assert.IsNotAssignableFrom<IInformedController>(metered);
    }

    private static RunResult Run(Scenario scenario, IController controller)
    {
        using (controller)
        {
            return ClosedLoop.Run(scenario, controller, []);
        }
    }

    private sealed class Sine(double amplitudeN) : IForcePolicy
    {
        public List<double> SensedW { get; } = [];

        public double ForceN(in PolicyInput input)
        {
            SensedW.Add(input.SensedPowerW);
            return amplitudeN * Math.Sin(input.TimeS * Math.Tau / 1.4);
        }
    }
}
