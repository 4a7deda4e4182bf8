using System.Text.Json.Serialization;
using Wec.Host.Control;

namespace Wec.Host.Results;

/// <summary>How a run went. A figure that has no meaning, such as a share of a calm sea, is null and never NaN.</summary>
public sealed record RunResult
{
    /// <summary>False if the run was interrupted.</summary>
    public required bool Completed { get; init; }

    public required double SimulatedS { get; init; }

    public required double HarvestedEnergyJ { get; init; }

    public required double? BoundEnergyJ { get; init; }

    public required double? WholeShare { get; init; }

    /// <summary>That of the worst sea.</summary>
    public required double? SettledShare { get; init; }

    /// <summary>That of the worst sea. A calm counts only if no other sea has one.</summary>
    public required double? TrackingError { get; init; }

    public required Peaks Peaks { get; init; }

    public long EndStopHits => Seas.Sum(sea => sea.EndStopHits);

    public required IReadOnlyList<SeaResult> Seas { get; init; }

    /// <summary>The first fault, which stopped the harvest.</summary>
    public RunEvent? Fault => Events.FirstOrDefault(happened => happened.Kind == RunEventKind.Fault);

    public required IReadOnlyList<RunEvent> Events { get; init; }

    public required long EventsLeftOut { get; init; }

    public required LimitedTime? Limited { get; init; }

    /// <summary>What stopped the harvest, limits that were passed, sensors that clipped, seas too large for the rig, and harvests that draw from the bus.</summary>
    public required IReadOnlyList<string> Warnings { get; init; }

    /// <summary>Null until <see cref="RunOptimum.WithOptimum"/> has found it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public OptimumResult? Optimum { get; init; }
}

/// <summary>What a share is a share of.</summary>
public enum BoundKind
{
    /// <summary>A regular or calm sea's: the best sinusoidal force within the limits, under the scenario's objective.</summary>
    BestSinusoid,

    /// <summary>Any other sea's: the mechanical optimum with no limits, whatever the objective.</summary>
    UnconstrainedMechanical,
}

public sealed record SeaResult
{
    public required double StartS { get; init; }

    public required double EndS { get; init; }

    /// <summary>The best possible mean power. Null where no sinusoidal force keeps the float within its limits.</summary>
    public required double? BoundW { get; init; }

    public required BoundKind BoundKind { get; init; }

    /// <summary>Four standard deviations of the elevation that the float met.</summary>
    public required double RealisedHm0M { get; init; }

    /// <summary>The sea's own statement of the period that carries its energy.</summary>
    public required double? DominantPeriodS { get; init; }

    /// <summary>Mean power under the scenario's objective.</summary>
    public required double HarvestedW { get; init; }

    /// <summary>The same over the second half, ramps left out; in a regular sea, over the whole wave periods that fit in it.</summary>
    public required double? SettledW { get; init; }

    /// <summary>Mean power taken from the float, whatever the objective.</summary>
    public required double AbsorbedW { get; init; }

    /// <summary>Mean power delivered to the bus, whatever the objective.</summary>
    public required double BusW { get; init; }

    /// <summary>Mean loss in the winding, whatever the objective.</summary>
    public required double CopperLossW { get; init; }

    public required double? WholeShare { get; init; }

    public required double? SettledShare { get; init; }

    /// <summary>RMS(force - reference) / RMS(reference), once settled.</summary>
    public required double? TrackingError { get; init; }

    /// <summary>From the start of the sea to the first plan that claims a lock and is right.</summary>
    public required double? TimeToLockS { get; init; }

    public required int Plans { get; init; }

    /// <summary>How many plans claimed a lock and were right.</summary>
    public required int LockedPlans { get; init; }

    public required TrueWave? TrueWave { get; init; }

    /// <summary>From the last plan of this sea.</summary>
    public required EstimatedWave? EstimatedWave { get; init; }

    public required Peaks Peaks { get; init; }

    public required long EndStopHits { get; init; }

    /// <summary>Null until <see cref="RunOptimum.WithOptimum"/> has found it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public OptimumResult? Optimum { get; init; }

    /// <summary>Of the elevation. It scales an optimum that comes from a sample.</summary>
    internal double MeanSquareM2 { get; init; }

    internal double SettledMeanSquareM2 { get; init; }
}

public sealed record TrueWave(double AmplitudeM, double PeriodS, double PhaseRad);

/// <param name="PhaseErrorRad">Estimate less truth at the time of the plan, from -pi to pi.</param>
public sealed record EstimatedWave(double AmplitudeM, double PeriodS, double? PhaseErrorRad);

/// <summary>The largest sizes at any tick.</summary>
public readonly record struct Peaks(double ForceN, double ForceReferenceN, double StrokeM, double SpeedMPerS)
{
    /// <summary>The motor's own force, which also has to overcome the drive's friction and the rotor's inertia.</summary>
    public double MotorForceN { get; init; }

    public Peaks Including(Peaks other) => new(
        Math.Max(ForceN, Math.Abs(other.ForceN)),
        Math.Max(ForceReferenceN, Math.Abs(other.ForceReferenceN)),
        Math.Max(StrokeM, Math.Abs(other.StrokeM)),
        Math.Max(SpeedMPerS, Math.Abs(other.SpeedMPerS)))
    {
        MotorForceN = Math.Max(MotorForceN, Math.Abs(other.MotorForceN)),
    };
}
