using Wec.Host.Results;

namespace Wec.Host.Baselines;

/// <summary>One run of a sweep. The force of a fixed controller is <c>-damper v - spring x</c>.</summary>
/// <param name="DamperNSPerM">Null for the scenario's own controller.</param>
/// <param name="SpringNPerM">Null for the scenario's own controller.</param>
/// <param name="HarvestedW">Mean power over the whole run, under the scenario's objective.</param>
/// <param name="Fault">The name of what stopped the harvest, if anything did.</param>
public sealed record SweepRun(string Mode, double? DamperNSPerM, double? SpringNPerM, double HarvestedW, double? WholeShare, double? SettledShare, string? Fault);

/// <summary>The best fixed controllers beside the scenario's own.</summary>
public sealed record SweepResult
{
    public required SweepRun Own { get; init; }

    /// <summary>Null if every run faulted.</summary>
    public required SweepRun? BestDamper { get; init; }

    /// <summary>Null if every run faulted. A damper counts as one with no spring.</summary>
    public required SweepRun? BestSpringDamper { get; init; }

    public double? OwnOverDamper => OwnOver(BestDamper);

    public double? OwnOverSpringDamper => OwnOver(BestSpringDamper);

    /// <summary>What the shares are shares of.</summary>
    public required IReadOnlyList<BoundKind> BoundKinds { get; init; }

    public required IReadOnlyList<string> Warnings { get; init; }

    /// <summary>Every run of a fixed controller.</summary>
    public required IReadOnlyList<SweepRun> Runs { get; init; }

    private double? OwnOver(SweepRun? other) => other?.HarvestedW > 0 ? Own.HarvestedW / other.HarvestedW : null;
}
