using Wec.Host.Cost;
using static Wec.Host.Reporting.Quantity;

namespace Wec.Cli.Output;

/// <summary>Prints what a run cost.</summary>
internal static class CostTables
{
    private const int MostMethods = 30;

    public static void PrintTotals(CostReport report, TimeEstimate time)
    {
        Console.WriteLine($"{report.Scenario}: {report.Ticks:N0} ticks at {report.TickRateHz} Hz, planning period {report.PlanPeriodS} s. Counts are IL instructions.\n");
        PlainTable.Print(
            ["Figure", "Meaning", "Count", $"Budget on {CostBudget.Scenario}", "ESP32 estimate"],
            [
                Row("tick_mean", "mean tick, no slice", report.TickMean, CostBudget.TickMean, time.TickMeanMs),
                Row("tick_worst", $"worst tick, at {report.TickWorstAtS} s", report.TickWorst, CostBudget.TickWorst, time.TickWorstMs),
                Row("plan_total", "worst period's slices", report.PlanTotal, CostBudget.PlanTotal, time.PlanTotalMs),
                Row("plan_mean", "mean period's slices", report.PlanMean, null, null),
                Row("heap_bytes", "live data, in bytes", report.HeapBytes, CostBudget.HeapBytes, null),
            ],
            textColumns: 2);
        Console.WriteLine($"\nThe times are an estimate, not a measurement: {time.UsPerInstruction} us per instruction, "
            + $"which takes {Percent(time.Load)} of the processor. A tick lasts {1000 / report.TickRateHz} ms.");
        Console.WriteLine($"Not counted: {time.NotCounted}.");
    }

    public static void PrintComponents(CostReport report)
    {
        Console.WriteLine();
        PlainTable.Print(
            ["Component", "Share", "Mean tick", "Worst tick", "Mean period", "Heap bytes"],
            report.Namespaces.SelectMany(space => report.Classes
                .Where(type => type.Name.LastIndexOf('.') == space.Name.Length && type.Name.StartsWith(space.Name, StringComparison.Ordinal))
                .Select(type => type with { Name = $"  {type.Name[(space.Name.Length + 1)..]}" })
                .Prepend(space))
                .Select(string[] (share) => [.. Counts(share), Count(share.HeapBytes)]),
            textColumns: 1);
    }

    public static void PrintMethods(CostReport report)
    {
        CostShare[] methods = [.. report.Methods.Select(method => method with { Name = method.Name[(method.Name.Split("::")[0].LastIndexOf('.') + 1)..].Replace("::", ".") })];
        Console.WriteLine();
        PlainTable.Print(["Dearest methods, without what they call", "Share", "Mean tick", "Worst tick", "Mean period"], methods.Take(MostMethods).Select(Counts), textColumns: 1);
        Console.WriteLine();
        PlainTable.Print(
            [$"The worst tick, at {report.TickWorstAtS} s", "Count", "Share"],
            methods.Where(method => method.TickWorst > 0)
                .OrderByDescending(method => method.TickWorst)
                .Select(string[] (method) => [method.Name, Count(method.TickWorst), Percent((double)method.TickWorst / report.TickWorst)]),
            textColumns: 1);
    }

    private static string[] Row(string key, string meaning, double count, int? budget, double? timeMs) =>
        [key, meaning, Count(count), budget is null ? None : $"{(count > budget ? "OVER " : "")}{budget:N0}", Scaled(timeMs / 1000, "s")];

    private static string[] Counts(CostShare share) => [share.Name, Percent(share.Share), Count(share.TickMean), Count(share.TickWorst), Count(share.PlanMean)];

    private static string Count(double count) => count == 0 ? None : count < 0.5 ? "<1" : $"{count:N0}";
}
