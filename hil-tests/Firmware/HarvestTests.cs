using Wec.HilTests.Support;
using Wec.Host.Results;
using Wec.Host.Scenarios;
using Wec.Host.Simulation;

namespace Wec.HilTests.Firmware;

/// <summary>Each threshold sits just under its figure in docs/figures.md or docs/paper.md. Move the two together.</summary>
public class HarvestTests
{
    [Theory]
    [InlineData("bench", 1, 0.99, 0.996, 0.03)]
    [InlineData("bench", 2, 0.99, 0.996, 0.03)]
    [InlineData("paper", 1, 0.995, 0.995, 0.02)]
    [InlineData("sphere", 1, 0.987, 0.995, 0.006)]
    public void The_built_in_scenarios_meet_their_targets(string name, int seed, double whole, double settled, double tracking)
    {
        RunResult result = Runs.AssertHarvests(ScenarioReader.Load(name, new(Seed: seed)), whole, settled, tracking);

        Assert.All(result.Seas, sea => Near.Relative(sea.TrueWave.AmplitudeM, sea.EstimatedWave.AmplitudeM, 0.03));
        Assert.All(result.Seas, sea => Near.Relative(sea.TrueWave.PeriodS, sea.EstimatedWave.PeriodS, 0.002));
    }

    [Theory]
    [InlineData("", 0.968)]
    [InlineData("particles = 16", 0.964)]
    public void Power_alone_finds_the_papers_waves(string particles, double whole) =>
        Runs.AssertHarvests(Runs.BuiltIn("paper", $"use_position = false\n{particles}"), whole, 0.982);

    [Theory]
    [InlineData(0.8, "dcee", 0.775, 0.73)]
    [InlineData(0.8, "auto", 0.776, 0.735)]
    [InlineData(1.2, "dcee", 0.779, 0.742)]
    [InlineData(1.2, "auto", 0.781, 0.742)]
    public void Without_learning_a_stiffness_that_is_a_fifth_off_costs_a_quarter_of_the_harvest(double trueOverTold, string mode, double whole, double settled)
    {
        string bench = File.ReadAllText(Path.Combine(Repository.Root, "scenarios", "bench.toml")).Replace("[controller]", "[controller]\nlearn_rig = false");

        Runs.AssertHarvests(ScenarioReader.Parse($"{bench}\n[mismatch]\nstiffness = {trueOverTold}", "bench", new(Controller: mode)), whole, settled);
    }

    [Theory]
    [InlineData(1, 0.8, 0.6, 0.15, true)]
    [InlineData(30, 1.5, 1.5, 0.08, true)]
    [InlineData(2e3, 3, 1, 0.2, false)]
    [InlineData(5e4, 7, 0.35, 0.5, false)]
    [InlineData(1e6, 12, 1.7, 0.05, true)]
    [InlineData(1e6, 11, 0.5, 0.04, true)]
    public void Rigs_of_any_size_need_no_tuning(double forceN, double periodS, double overResonance, double dampingRatio, bool tellsPeriodRange) =>
        Runs.AssertHarvests(new ScaledRig(forceN, periodS, overResonance, dampingRatio) { TellsPeriodRange = tellsPeriodRange }.Build(), 0.979, 0.994, 0.025);

    [Fact]
    public void A_force_limit_below_the_optimum_is_used_to_the_full() =>
        Runs.AssertHarvests(new ScaledRig(100, 2, 0.5, 0.15) { ForceRoom = 0.6 }.Build(), 0.985, 0.995, 0.02);

    [Fact]
    public void A_stroke_limit_below_the_optimum_is_kept() =>
        Runs.AssertHarvests(new ScaledRig(100, 2, 0.5, 0.15) { StrokeRoom = 0.8 }.Build(), 0.953, 0.945, 0.025);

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
        Assert.InRange(result.Seas[2].SettledShare.Value, 0.99, 1.01);
    }
}
