using static Wec.Host.Reporting.Quantity;

namespace Wec.Host.Comparison;

/// <summary>The comparison in words and figures, the same in the terminal and on the page.</summary>
public static class ComparisonTable
{
    /// <summary>Below this a policy's time is lost in that of reading the clock at each tick.</summary>
    internal const double CostResolutionSPerS = 1e-6;

    public static string[] Headings => ["Controller", "Energy", "Share", "Settled", "Converges", "Peak force", "Peak stroke", "Cost per s", "Planner", "Passed"];

    public static IEnumerable<string[]> Rows(ComparisonResult result) => Ranked(result).Select(standing => new[]
    {
        standing.Name,
        Scaled(standing.EnergyJ.Mean, "J"),
        WithDeviation(standing.WholeShare, 100, "0.0", "%"),
        WithDeviation(standing.SettledShare, 100, "0.0", "%"),
        standing.TimeToConvergeS is null && standing.Runs[0].ConvergenceS.Count > 0 ? "never" : WithDeviation(standing.TimeToConvergeS, 1, "0", " s"),
        Scaled(standing.PeakForceN.Greatest, "N"),
        Scaled(standing.PeakStrokeM.Greatest, "m"),
        Cost(standing.CostSPerS),
        Scaled(ThreeDigits(standing.PlannerCostSPerS?.Mean), "s"),
        standing.LimitsPassed.Count > 0 ? string.Join(", ", standing.LimitsPassed) : None,
    });

    /// <summary>The best harvest first.</summary>
    public static IEnumerable<Standing> Ranked(ComparisonResult result) => result.Controllers.OrderByDescending(standing => standing.EnergyJ.Mean);

    public static string Heading(ComparisonResult result) =>
        $"{result.DurationS} s, {result.Objective} harvest, {(result.Seeds.Count == 1 ? $"seed {result.Seeds[0]}" : $"seeds {result.Seeds[0]} to {result.Seeds[^1]}")}";

    public static IEnumerable<string> Notes(ComparisonResult result) =>
    [
        result.Seeds.Count > 1 ? "Figures are means over the seeds, +/- one standard deviation; peaks are the largest of any seed." : "One seed gives no spread.",
        "Share is of the bound over the whole run, and Settled over the second half of the worst sea. Passed names the limits that a run passed.",
        .. result.Controllers.Any(standing => standing.WholeShare?.Mean > 1) ? ["A share can pass 100%: a regular sea's bound is the best sinusoid, and a squarer force does better against a limit."] : Array.Empty<string>(),
        $"Converges is the mean time in a regular sea to reach {100 * PowerCurve.ConvergedShare:0}% of the controller's own settled power.",
        "Cost is the controller's own time on this computer per simulated second, and Planner is the firmware planner's part of it.",
        "The baselines see the true motion and know the drive's errors; the firmware sees noisy counts.",
    ];

    private static string Cost(Spread? cost) => cost?.Mean < CostResolutionSPerS ? $"< {Scaled(CostResolutionSPerS, "s")}" : Scaled(ThreeDigits(cost?.Mean), "s");

    private static double? ThreeDigits(double? value) => value is null ? null : double.Parse($"{value:G3}", provider: null);

    private static string WithDeviation(Spread? spread, double scale, string format, string unit) => spread is null
        ? None
        : (scale * spread.Mean).ToString(format, provider: null) + (spread.Deviation is { } deviation ? $" +/- {(scale * deviation).ToString(format, provider: null)}" : "") + unit;
}
