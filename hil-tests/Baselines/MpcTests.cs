using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;
using Wec.Emulator.Seas;
using Wec.HilTests.Support;
using Wec.Host.Baselines;
using Wec.Host.Baselines.Mpc;
using Wec.Host.Results;
using Wec.Host.Scenarios;
using Wec.Host.Simulation;

namespace Wec.HilTests.Baselines;

public class MpcTests
{
    [Fact]
    public void The_pivoting_finds_the_minimum_that_MathNets_bounded_BFGS_finds()
    {
        const int Unknowns = 12;
        Matrix<double> root = Matrix<double>.Build.Random(2 * Unknowns, Unknowns + 1, seed: 1);
        Matrix<double> cost = root.TransposeThisAndMultiply(root);
        Matrix<double> outputs = Matrix<double>.Build.DenseIdentity(Unknowns + 1).RemoveRow(0);
        var problem = new BoundedQuadratic(cost, outputs, givens: 1, [.. Enumerable.Repeat(new SoftBound(1, 1e-9), Unknowns)]);
        Vector<double> ones = Vector<double>.Build.Dense(Unknowns, 1);

        foreach (double given in new[] { 0.1, 5, -8, 20 })
        {
            Vector<double> Whole(Vector<double> unknowns) => Vector<double>.Build.Dense([given, .. unknowns]);
            IObjectiveFunction objective = ObjectiveFunction.Gradient(point => Whole(point) * cost * Whole(point), point => 2 * outputs * cost * Whole(point));
            Vector<double> expected = new BfgsBMinimizer(1e-9, 1e-12, 1e-14).FindMinimum(objective, -ones, ones, 0 * ones).MinimizingPoint;

            Assert.True(problem.Solve([given]));
            Assert.All(expected.Zip(problem.Outputs.ToArray()), pair => Assert.Equal(pair.First, pair.Second, 1e-3));
            Assert.Equal(given != 0.1, expected.AbsoluteMaximum() > 0.999);
        }
    }

    [Theory]
    [InlineData("bench")]
    [InlineData("bench-electrical")]
    [InlineData("paper")]
    public void The_long_horizon_reaches_the_bound_in_regular_seas(string name)
    {
        Scenario scenario = ScenarioReader.Load(name).ShortenedTo(40_000);

        Assert.InRange(Run(scenario, Horizon.TwoPeriods).SettledShare.Value, 0.97, 1.02);
    }

    [Fact]
    public void The_papers_horizon_is_short_sighted()
    {
        Scenario scenario = ScenarioReader.Load("paper").ShortenedTo(20_000);

        Assert.InRange(Run(scenario, Horizon.Paper).HarvestedEnergyJ / Run(scenario, Horizon.TwoPeriods).HarvestedEnergyJ, 0.1, 0.9);
    }

    [Fact]
    public void It_keeps_within_the_limits_in_a_large_sea()
    {
        Scenario scenario = Runs.OnBench(40, Runs.Regular(0, 0.075, 1.4));
        RunResult result = Run(scenario, Horizon.TwoPeriods);

        Runs.AssertWithinLimits(scenario, result);
        Assert.InRange(result.Peaks.StrokeM / scenario.Limits.StrokeM, 0.9, 1);
        Assert.InRange(result.SettledShare.Value, 0.95, 1.15);
    }

    [Fact]
    public void In_an_irregular_sea_with_radiation_the_whole_wave_is_worth_more_than_its_dominant_component()
    {
        Scenario scenario = ScenarioReader.Load("wecccomp").ShortenedTo(10_000);
        RunResult exact = Run(scenario, Horizon.TwoPeriods);

        Assert.InRange(exact.WholeShare.Value, 0.85, 1.02);
        Assert.True(Run(scenario, Horizon.TwoPeriods, dominantOnly: true).HarvestedEnergyJ < 0.8 * exact.HarvestedEnergyJ);
    }

    [Fact]
    public void The_dominant_component_of_a_record_is_its_strongest_sinusoid()
    {
        var strong = new RegularSea(0.03, 1.4, 0.7);
        var record = new RecordedSea([.. Enumerable.Range(0, 4001).Select(i => strong.ElevationM(i / 20.0) + (0.01 * Math.Cos(i / 3.0)))], 0, 0.05, 1.4);
        Scenario scenario = Runs.OnBench(200, Runs.Regular(0, 0, 1)) with { Seas = [new(new CalmSea(), 0, 3000), new(record, 3000, 20_000)] };
        var preview = new WavePreview(scenario, dominantOnly: true);

        Assert.Equal(0, preview.ElevationM(2999));
        Assert.All(Enumerable.Range(11_000, 200), tick => Assert.Equal(strong.ElevationM(tick / 100.0), preview.ElevationM(tick), 0.002));
    }

    private static RunResult Run(Scenario scenario, Horizon horizon, bool dominantOnly = false)
    {
        var policy = new MpcPolicy(scenario, horizon, dominantOnly, smoothing: 1e-3);
        RunResult result = ClosedLoop.Run(scenario, new PolicyController(scenario, policy), []);
        Assert.Equal(0, policy.UnfinishedSolves);
        return result;
    }
}
