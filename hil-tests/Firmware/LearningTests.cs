using Wec.Core.Planning;
using Wec.HilTests.Support;
using Wec.Host.Control;
using Wec.Host.Results;
using Wec.Host.Scenarios;
using Wec.Host.Simulation;

namespace Wec.HilTests.Firmware;

/// <summary>The bench float, when it is not what the firmware was told. docs/figures.md has the figures.</summary>
public class LearningTests
{
    private const string Heavy = "mass = 1.3\ndamping = 0.7\nstiffness = 0.85";
    private const string Light = "mass = 0.7\ndamping = 1.3\nstiffness = 1.15";

    [Theory]
    [InlineData("stiffness = 0.8", "auto", 0.99, 0.993)]
    [InlineData("stiffness = 1.2", "dcee", 0.987, 0.992)]
    [InlineData(Heavy, "auto", 0.983, 0.988)]
    [InlineData(Light, "auto", 0.988, 0.994)]
    public void A_wrong_model_is_learnt_in_regular_seas(string mismatch, string mode, double whole, double settled) =>
        Runs.AssertHarvests(Mismatched("bench", mismatch, mode), whole, settled);

    [Theory]
    [InlineData(Heavy, 0.82, 0.8)]
    [InlineData(Light, 0.9, 0.89)]
    public void A_wrong_model_is_learnt_in_an_irregular_sea(string mismatch, double meanSettled, double leastSettled)
    {
        // What a tone shows depends on the waves beside it, so one seed says little.
        RunResult[] runs = [.. Enumerable.Range(1, 5).Select(seed => Runs.AssertHarvests(Mismatched("bench-jonswap", mismatch, "auto", seed), 0.76, leastSettled))];

        Assert.InRange(runs.Average(run => run.SettledShare.Value), meanSettled, 1);
        Assert.InRange(runs.Average(run => run.WholeShare.Value), meanSettled - 0.03, 1);
    }

    [Fact]
    public void A_right_model_is_kept_and_the_probes_stop()
    {
        var log = new PlanLog();

        ClosedLoop.Run(Runs.OnBench(600, Runs.Regular(0, 0.03, 1.4)), log);

        Assert.Contains(log.Plans, plan => plan.Reason == Reason.Probing);
        Assert.DoesNotContain(log.Plans, plan => plan.Reason == Reason.Probing && plan.TimeS > 60);
        Assert.All(log.Plans, plan => Near.Relative(5, MassKg(plan), 1e-5));
    }

    [Fact]
    public void What_was_learnt_outlasts_a_calm_and_a_new_sea()
    {
        var log = new PlanLog();
        string seas = Runs.Regular(0, 0.02, 1.4) + Runs.Regular(150, 0, 1.4) + Runs.Regular(250, 0.02, 1);

        ClosedLoop.Run(Runs.OnBench(400, $"{seas}[mismatch]\nmass = 1.3"), log);

        // One frequency shows only the reactance, so some of the extra mass passes for a softer spring.
        Assert.All(log.Plans.Where(plan => plan.TimeS > 100), plan => Assert.InRange(MassKg(plan), 5.6, 6.7));
        PlanRecord last = log.Plans[^1];
        Assert.Equal((6.5 * Math.Tau) - (307 / Math.Tau), (MassKg(last) * Math.Tau) - (Field(last, "model_stiffness_n_per_m") / Math.Tau), 0.15 * 14);
    }

    [Fact]
    public void With_learning_off_it_never_probes()
    {
        var log = new PlanLog();

        ClosedLoop.Run(Runs.OnBench(150, $"{Runs.Regular(0, 0.02, 1.4)}[mismatch]\nmass = 1.3", "learn_rig = false"), log);

        Assert.DoesNotContain(log.Plans, plan => plan.Reason == Reason.Probing);
        Near.Relative(5, MassKg(log.Plans[^1]), 1e-5);
    }

    [Fact]
    public void A_model_that_was_right_at_first_is_doubted_again_as_the_float_drifts()
    {
        RunResult result = ClosedLoop.Run(Runs.OnBench(24000, $"{Runs.Regular(0, 0.02, 1)}[mismatch]\nmass_at_end = 1.2\ndamping_at_end = 1.4"));

        Assert.InRange(result.SettledShare.Value, 0.985, 1.02);
    }

    private static double MassKg(PlanRecord plan) => Field(plan, "model_mass_kg");

    private static double Field(PlanRecord plan, string name) => plan.OtherFields().Single(field => field.Name == name).Value;

    private static Scenario Mismatched(string name, string mismatch, string mode, int seed = 1) =>
        ScenarioReader.Parse($"{File.ReadAllText(Repository.PathOf($"scenarios/{name}.toml"))}\n[mismatch]\n{mismatch}", name, new(seed, mode));
}
