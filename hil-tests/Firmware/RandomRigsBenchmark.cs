using Wec.HilTests.Support;
using Wec.Host.Results;
using Wec.Host.Scenarios;
using Wec.Host.Simulation;
using Xunit.Abstractions;

namespace Wec.HilTests.Firmware;

/// <summary>Prints the figures for rigs drawn at random. It runs only with WEC_BENCHMARK=1.</summary>
public class RandomRigsBenchmark(ITestOutputHelper output)
{
    private const int Rigs = 30;

    [SkippableTheory]
    [InlineData("no limit binds", 2, 3, 0.975, 0.99)]
    [InlineData("the force limit binds", 0.7, 3, 0.98, 0.994)]
    [InlineData("the stroke binds", 2, 0.85, 0.838, 0.784)]
    public void Harvest(string name, double forceRoom, double strokeRoom, double worstWhole, double worstSettled)
    {
        Skip.IfNot(Environment.GetEnvironmentVariable("WEC_BENCHMARK") == "1", "a benchmark; set WEC_BENCHMARK=1");
        var random = new Random(20);
        double Between(double low, double high) => low * Math.Pow(high / low, random.NextDouble());
        var runs = new List<(RunResult Result, RigLimits Limits)>();
        while (runs.Count < Rigs)
        {
            var rig = new ScaledRig(Between(1, 1e6), Between(0.8, 12), Between(0.3, 1.9), Between(0.04, 0.7)) { ForceRoom = forceRoom, StrokeRoom = strokeRoom };
            Scenario scenario = rig.Build(seed: runs.Count + 1);
            runs.Add((ClosedLoop.Run(scenario), scenario.Limits));
        }

        string Spread(Func<RunResult, double?> share)
        {
            double[] sorted = [.. runs.Select(run => 100 * share(run.Result).Value).Order()];
            return $"median {sorted[Rigs / 2]:F1}%, worst {sorted[0]:F1}%";
        }

        output.WriteLine($"{name}: whole {Spread(result => result.WholeShare)}; settled {Spread(result => result.SettledShare)}; "
            + $"peak stroke {runs.Max(run => 100 * run.Result.Peaks.StrokeM / run.Limits.StrokeM):F0}% of the limit");
        Assert.All(runs, run => Assert.Null(run.Result.Fault));
        Assert.InRange(runs.Min(run => run.Result.WholeShare.Value), worstWhole, 1.02);
        Assert.InRange(runs.Min(run => run.Result.SettledShare.Value), worstSettled, 1.02);
    }
}
