using Wec.HilTests.Support;
using Wec.Host.Results;
using Wec.Host.Scenarios;
using Wec.Host.Simulation;

namespace Wec.HilTests.Firmware;

public class HarvestTests
{
    [Theory]
    [InlineData("bench", 1, 0.95, 0.98, 0.05)]
    [InlineData("bench", 2, 0.95, 0.98, 0.05)]
    [InlineData("paper", 1, 0.98, 0.99, 0.03)]
    [InlineData("sphere", 1, 0.95, 0.98, 0.05)]
    public void The_built_in_scenarios_meet_their_targets(string name, int seed, double whole, double settled, double tracking)
    {
        RunResult result = Runs.AssertHarvests(ScenarioReader.Load(name, new(Seed: seed)), whole, settled, tracking);

        Assert.All(result.Seas, sea => Near.Relative(sea.TrueWave.AmplitudeM, sea.EstimatedWave.AmplitudeM, 0.03));
        Assert.All(result.Seas, sea => Near.Relative(sea.TrueWave.PeriodS, sea.EstimatedWave.PeriodS, 0.002));
    }

    [Fact]
    public void Power_alone_finds_the_papers_waves() => Runs.AssertHarvests(Runs.BuiltIn("paper", "use_position = false"), 0.90, 0.90);

    [Theory]
    [InlineData(1, 0.8, 0.6, 0.15, true)]
    [InlineData(30, 1.5, 1.5, 0.08, true)]
    [InlineData(2e3, 3, 1, 0.2, false)]
    [InlineData(5e4, 7, 0.35, 0.5, false)]
    [InlineData(1e6, 12, 1.7, 0.05, true)]
    [InlineData(1e6, 11, 0.5, 0.04, true)]
    public void Rigs_of_any_size_need_no_tuning(double forceN, double periodS, double overResonance, double dampingRatio, bool tellsPeriodRange) =>
        Runs.AssertHarvests(new ScaledRig(forceN, periodS, overResonance, dampingRatio) { TellsPeriodRange = tellsPeriodRange }.Build(), 0.95, 0.98, 0.05);

    [Fact]
    public void A_force_limit_below_the_optimum_is_used_to_the_full() =>
        Runs.AssertHarvests(new ScaledRig(100, 2, 0.5, 0.15) { ForceRoom = 0.6 }.Build(), 0.95, 0.98, 0.05);

    [Fact]
    public void A_stroke_limit_below_the_optimum_is_kept() =>
        Runs.AssertHarvests(new ScaledRig(100, 2, 0.5, 0.15) { StrokeRoom = 0.8 }.Build(controller: "motion_envelope = 0.955"), 0.93, 0.94, 0.05);

    [Fact]
    public void A_calm_sea_gets_no_force_and_the_wave_after_it_is_found()
    {
        Scenario scenario = ScenarioReader.Parse($"""
            duration_s = 900
            {SampleScenario.Text}
            [[sea]]
            start_s = 300
            kind = "calm"
            [[sea]]
            start_s = 600
            kind = "regular"
            amplitude_m = 0.02
            period_s = 1.1
            """);
        double calmForceN = 0;

        RunResult result = ClosedLoop.Run(scenario, new TickWatcher(tick =>
            calmForceN = Math.Max(calmForceN, tick.Truth.TimeS is > 400 and < 600 ? Math.Abs(tick.Output.ForceReferenceN) : 0)));

        Assert.InRange(calmForceN, 0, 0.01);
        Assert.InRange(result.Seas[2].SettledShare.Value, 0.98, 1.01);
    }
}
