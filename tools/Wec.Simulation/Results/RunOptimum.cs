using Wec.Emulator.Seas;
using Wec.Host.Results.Foresight;
using Wec.Host.Scenarios;

namespace Wec.Host.Results;

/// <summary>Scores a finished run against the optimum with foresight. It is a step of its own, so that sweeps and comparisons do not pay for it.</summary>
public static class RunOptimum
{
    private const int SegmentsPerRun = 128;
    private const int FewestSegmentsPerSea = 2;
    private const int MostSegmentsPerSea = 32;

    /// <summary>An interrupted run gets none, and neither does one whose scoring is cancelled.</summary>
    public static RunResult WithOptimum(this RunResult result, Scenario scenario, CancellationToken cancellation = default)
    {
        if (!result.Completed)
        {
            return result;
        }

        int irregularSeas = scenario.Seas.Count(span => span.Sea is not (RegularSea or CalmSea));
        int segments = Math.Clamp(SegmentsPerRun / Math.Max(1, irregularSeas), FewestSegmentsPerSea, MostSegmentsPerSea);
        try
        {
            SeaResult[] seas = [.. result.Seas.Zip(scenario.Seas, (sea, span) => sea with { Optimum = new SeaOptimum(scenario, span, segments, cancellation).Score(sea) })];
            IEnumerable<string> warnings = seas.Index().Where(sea => !sea.Item.Optimum!.Converged)
                .Select(sea => $"the optimum of sea {sea.Index + 1} did not converge (residual {sea.Item.Optimum!.Residual:G2}), so it may be too high");
            return result with { Seas = seas, Optimum = Total(result, seas), Warnings = [.. result.Warnings, .. warnings] };
        }
        catch (OperationCanceledException)
        {
            return result with { Warnings = [.. result.Warnings, "interrupted before the optimum with foresight was found"] };
        }
    }

    private static OptimumResult Total(RunResult result, SeaResult[] seas)
    {
        double? Integral(Func<OptimumResult, double?> value) => seas.Aggregate((double?)0, (sum, sea) => sum + (value(sea.Optimum!) * (sea.EndS - sea.StartS)));
        double? energyJ = Integral(optimum => optimum.PowerW);
        return new OptimumResult(
            energyJ / result.SimulatedS,
            energyJ > 0 ? result.HarvestedEnergyJ / energyJ : null,
            seas.Min(sea => sea.Optimum!.SettledShare),
            1 - (Integral(optimum => 1 - optimum.SolvedShare)!.Value / result.SimulatedS),
            seas.Max(sea => sea.Optimum!.Residual));
    }
}
