using Wec.HilTests.Support;
using Wec.Host.Results;
using Wec.Host.Scenarios;
using Wec.Host.Simulation;

namespace Wec.HilTests.Firmware;

public class FalseTripTests
{
    [Theory]
    [InlineData("position")]
    [InlineData("force")]
    [InlineData("voltage")]
    [InlineData("current")]
    public void One_spike_on_or_just_after_the_arming_tick_trips_nothing(string channel) => Assert.All(
        from tick in Enumerable.Range(0, 20) from size in new[] { 0.6, -2, 0.1 } select $"[[fault]]\nat_s = {tick / 100.0}\nkind = '{channel}_spike'\nvalue = {size}",
        fault => Assert.Null(ClosedLoop.Run(Runs.OnBench(3, Runs.Regular(0, 0.03, 1.4) + fault, mode: "auto")).Fault));

    [Fact]
    public void A_noiseless_load_cell_under_a_saturated_drive_is_not_stuck()
    {
        string rig = SampleScenario.Rig.Replace("stroke_limit_m = 0.1", "stroke_limit_m = 0.3");
        RunResult result = ClosedLoop.Run(ScenarioReader.Parse(
            $"duration_s = 30\n{rig}[drive]\ngain_error = -0.08\n[sensors]\nnoise_counts = 0\n[controller]\nmode = 'damper'\ndamper_n_s_per_m = 240\n{Runs.Regular(0, 0.25, 4)}"));

        Assert.Null(result.Fault);
        Assert.True(result.Limited.ForceS > 5);
    }

    [Theory]
    [InlineData(0.1, 1.5)]
    [InlineData(2, 4)]
    public void The_push_that_tells_a_calm_from_a_slipped_sensor_is_small_and_comes_once(double frictionN, double mostN)
    {
        Scenario scenario = Runs.OnBench(100, "[[sea]]\nkind = 'calm'\n", mode: "auto");
        double lateN = 0;
        RunResult result = ClosedLoop.Run(
            scenario with { Rig = scenario.Rig with { Drive = scenario.Rig.Drive with { FrictionN = frictionN } } },
            new TickWatcher(tick => lateN = Math.Max(lateN, tick.Truth.TimeS > 30 ? Math.Abs(tick.Output.ForceReferenceN) : 0)));

        Assert.Null(result.Fault);
        Assert.InRange(result.Peaks.ForceReferenceN, 0.2, mostN);
        Assert.InRange(lateN, 0, 0.01);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void A_sensor_that_slips_under_feedback_is_found_whenever_it_does(int seed) => Assert.All(
        Enumerable.Range(0, 8).Select(moment => Math.Round(moment * 7.31, 2)),
        atS =>
        {
            string sea = $"[[sea]]\nkind = 'jonswap'\nhm0_m = 0.1042\npeak_period_s = 1.836\n[[fault]]\nat_s = {atS}\nkind = 'position_slipped'";
            Assert.InRange(ClosedLoop.Run(Runs.OnBench(Math.Round(atS + 8), sea, mode: "auto", seed: seed)).Fault.TimeS - atS, 0, 6);
        });
}
