using System.Numerics;
using Wec.Emulator.Seas;

namespace Wec.Emulator.Hydrodynamics;

/// <summary>Turns an excitation that varies with frequency into a change of the sea, so that all else can take it as constant.</summary>
public static class WaveForce
{
    private const double SamplesPerDominantPeriod = 32;
    private const double SamplesPerShortestTabledPeriod = 8;
    private const double ShortestStepS = 0.005;

    /// <summary>The excitation at this frequency over <see cref="FloatSpec.ExcitationNPerM"/>.</summary>
    public static Complex RelativeExcitation(this FloatSpec body, double omegaRadPerS) => body.Excitation?.AtNPerM(omegaRadPerS) / body.ExcitationNPerM ?? 1;

    /// <summary>The sea whose elevation, times <see cref="FloatSpec.ExcitationNPerM"/>, is the force of this one. A regular sea stays regular.</summary>
    public static Sea EquivalentSea(this FloatSpec body, Sea sea)
    {
        if (body.Excitation is not { } table)
        {
            return sea;
        }

        double stepS = Math.Min(sea.DominantPeriodS / SamplesPerDominantPeriod ?? double.MaxValue, Math.Tau / table.Rows[^1].FrequencyRadPerS / SamplesPerShortestTabledPeriod);
        return sea switch
        {
            CalmSea => sea,
            RegularSea wave => Equivalent(body, wave),
            ComponentSea sum => sum with { Components = [.. sum.Components.Select(wave => Equivalent(body, wave))] },
            _ => new FilteredSea(sea, body.RelativeExcitation, Math.Max(ShortestStepS, stepS)),
        };
    }

    private static RegularSea Equivalent(FloatSpec body, RegularSea wave)
    {
        Complex gain = body.RelativeExcitation(Math.Tau / wave.PeriodS);
        return wave with { AmplitudeM = wave.AmplitudeM * gain.Magnitude, PhaseRad = wave.PhaseRad + gain.Phase };
    }
}
