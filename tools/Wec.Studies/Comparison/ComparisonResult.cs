using System.Text.Json.Serialization;
using MathNet.Numerics.Statistics;
using Wec.Host.Baselines;
using Wec.Host.Results;

namespace Wec.Host.Comparison;

/// <summary>The content of compare.json.</summary>
public sealed record ComparisonResult
{
    public int FormatVersion { get; } = 1;

    public string WecVersion { get; } = typeof(ComparisonResult).Assembly.GetName().Version!.ToString(3);

    public required string Scenario { get; init; }

    public required double DurationS { get; init; }

    public required string Objective { get; init; }

    public required IReadOnlyList<long> Seeds { get; init; }

    public required Scenarios.RigLimits Limits { get; init; }

    public required IReadOnlyList<string> DefaultsUsed { get; init; }

    public required IReadOnlyList<string> Warnings { get; init; }

    public required IReadOnlyList<Standing> Controllers { get; init; }

    public Standing this[string name] => Controllers.First(standing => standing.Name == name);
}

/// <summary>One controller over all the seeds. A figure that any run lacks is null.</summary>
public sealed record Standing(string Name, string Description, IReadOnlyDictionary<string, double> Parameters)
{
    public Spread EnergyJ => Over(run => run.Result.HarvestedEnergyJ)!;

    public Spread? WholeShare => Over(run => run.Result.WholeShare);

    public Spread? SettledShare => Over(run => run.Result.SettledShare);

    public Spread? TimeToConvergeS => Over(run => run.TimeToConvergeS);

    public Spread PeakForceN => Over(run => run.Result.Peaks.ForceN)!;

    public Spread PeakStrokeM => Over(run => run.Result.Peaks.StrokeM)!;

    public Spread PeakSpeedMPerS => Over(run => run.Result.Peaks.SpeedMPerS)!;

    /// <summary>Of "force", "stroke" and "speed", those passed in any run.</summary>
    public IReadOnlyList<string> LimitsPassed => [.. Runs.SelectMany(run => run.LimitsPassed).Distinct()];

    public Spread? CostSPerS => Over(run => run.Cost?.TotalSPerS);

    public Spread? PlannerCostSPerS => Over(run => run.Cost?.PlannerSPerS);

    /// <summary>One for each seed, in order.</summary>
    public required IReadOnlyList<ComparedRun> Runs { get; init; }

    public required IReadOnlyList<TuningRun> Sweep { get; init; }

    private Spread? Over(Func<ComparedRun, double?> figure) => Spread.Of([.. Runs.Select(figure)]);
}

/// <param name="ConvergenceS">The time to converge in each regular sea; null where it did not.</param>
public sealed record ComparedRun(long Seed, ComputingCost? Cost, IReadOnlyList<double?> ConvergenceS, IReadOnlyList<string> LimitsPassed, RunResult Result)
{
    /// <summary>The mean over the regular seas; null if there are none, or if it did not converge in one.</summary>
    public double? TimeToConvergeS => Spread.Of(ConvergenceS)?.Mean;

    [JsonIgnore]
    public IReadOnlyList<PowerWindow> Power { get; init; } = [];
}

/// <param name="Deviation">The sample standard deviation; null for a single value.</param>
public sealed record Spread(double Mean, double? Deviation, double Least, double Greatest)
{
    /// <summary>Null if there are no values or one is missing, since a mean of the rest would flatter.</summary>
    public static Spread? Of(IReadOnlyList<double?> values)
    {
        double[] known = [.. values.OfType<double>()];
        return known.Length == 0 || known.Length < values.Count ? null : new(known.Average(), known.Length > 1 ? known.StandardDeviation() : null, known.Min(), known.Max());
    }
}
