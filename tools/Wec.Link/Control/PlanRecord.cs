using Wec.Core.Planning;
using Wec.Host.Link;

namespace Wec.Host.Control;

/// <summary>
/// One plan: the estimated wave with its spread (standard deviations), and the chosen force profile.
/// Both are <c>amplitude * cos(2 pi (t - TimeS) / period + phase)</c>.
/// </summary>
public sealed record PlanRecord
{
    /// <summary>When the plan took effect, in seconds from the first tick.</summary>
    public required double TimeS { get; init; }

    public required double WaveAmplitudeM { get; init; }

    public required double WavePeriodS { get; init; }

    public required double WavePhaseRad { get; init; }

    public required double WaveAmplitudeSpreadM { get; init; }

    public required double WavePeriodSpreadS { get; init; }

    public required double WavePhaseSpreadRad { get; init; }

    public required double ForceAmplitudeN { get; init; }

    public required double ForcePeriodS { get; init; }

    public required double ForcePhaseRad { get; init; }

    public required double ExpectedPowerW { get; init; }

    /// <summary>Mean bus power of the last window.</summary>
    public required double MeasuredPowerW { get; init; }

    public required double EffectiveParticles { get; init; }

    /// <summary>Whether the filter predicted the last window and is sure of the wave.</summary>
    public required bool Locked { get; init; }

    /// <summary>Whether the exploration term chose another move than the first term alone would.</summary>
    public required bool Explored { get; init; }

    /// <summary>The kind of force that was in use from this plan on.</summary>
    public Law Law { get; init; } = Law.Harmonic;

    public Reason Reason { get; init; }

    /// <summary>The feedback, <c>-damper v - spring x</c>; for a planned sinusoid, the one that would give the same force.</summary>
    public double DamperNSPerM { get; init; }

    public double SpringNPerM { get; init; }

    /// <summary>The share of the last window's wave force that the filter failed to predict.</summary>
    public double Miss { get; init; }

    internal AppendedValues Appended { get; init; }

    /// <summary>The fields of the plan's frame that have no property here, by their columns' names.</summary>
    public IEnumerable<(string Name, double Value)> OtherFields() => AppendedFields.InPlan.Select((field, index) => (field.ColumnName(), Appended[index]));
}
