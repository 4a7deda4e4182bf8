namespace Wec.Host.Cost;

/// <summary>What the firmware executed and held in one run. Counts are of IL instructions.</summary>
public sealed record CostReport
{
    public required string Scenario { get; init; }

    /// <summary>False when the run was interrupted.</summary>
    public required bool Completed { get; init; }

    public required long Ticks { get; init; }

    public required int TickRateHz { get; init; }

    public required double PlanPeriodS { get; init; }

    /// <summary>The same as in a run that is not counted.</summary>
    public required double HarvestedEnergyJ { get; init; }

    /// <summary>Without the planner's slice.</summary>
    public required double TickMean { get; init; }

    /// <summary>With the planner's slice.</summary>
    public required long TickWorst { get; init; }

    public required double TickWorstAtS { get; init; }

    /// <summary>The slices of the worst planning period.</summary>
    public required long PlanTotal { get; init; }

    /// <summary>The slices of the mean planning period.</summary>
    public required double PlanMean { get; init; }

    /// <summary>Live data by the ESP32's layout.</summary>
    public required long HeapBytes { get; init; }

    public required IReadOnlyList<string> Warnings { get; init; }

    /// <summary>Each list is a whole account of the run, dearest first.</summary>
    public required IReadOnlyList<CostShare> Namespaces { get; init; }

    public required IReadOnlyList<CostShare> Classes { get; init; }

    public required IReadOnlyList<CostShare> Methods { get; init; }
}

/// <summary>One component's own part of the figures of the same names, without what it calls.</summary>
/// <param name="Share">Of all instructions in the run.</param>
public sealed record CostShare(string Name, double Share, double TickMean, long TickWorst, double PlanMean, long HeapBytes);
