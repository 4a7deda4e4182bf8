using System.Numerics;
using MathNet.Numerics.IntegralTransforms;
using Wec.Emulator.Hydrodynamics;
using Wec.Emulator.Seas;
using Wec.Host.Scenarios;

namespace Wec.Host.Baselines.Mpc;

/// <summary>What a predictive controller is told of the waves to come: their force, over the constant excitation.</summary>
public sealed class WavePreview
{
    private const int SamplesPerPeriod = 8;
    private const int MostSamples = 1 << 18;
    private const int Padding = 4;

    private readonly Scenario _scenario;
    private readonly SeaSpan[] _seas;

    public WavePreview(Scenario scenario, bool dominantOnly)
    {
        _scenario = scenario;
        _seas = [.. scenario.Seas
            .Select(span => span with { Sea = scenario.Rig.Body.EquivalentSea(span.Sea) })
            .Select(span => dominantOnly ? span with { Sea = DominantComponent(span) } : span)];
    }

    /// <summary>The last sea goes on past the end of the run.</summary>
    public Sea SeaAt(long tick)
    {
        int index = 0;
        while (index + 1 < _seas.Length && tick >= _seas[index].EndTick)
        {
            index++;
        }

        return _seas[index].Sea;
    }

    public double ElevationM(long tick) => SeaAt(tick).ElevationM(_scenario.Seconds(tick));

    private Sea DominantComponent(SeaSpan span) => span.Sea switch
    {
        RegularSea or { DominantPeriodS: null } => span.Sea,
        ComponentSea sum => sum.Components.MaxBy(wave => wave.AmplitudeM)! with { Ramp = sum.Ramp, RampOut = sum.RampOut },
        _ => StrongestLine(span),
    };

    /// <summary>The single sinusoid that explains most of this realisation.</summary>
    private RegularSea StrongestLine(SeaSpan span)
    {
        double startS = _scenario.Seconds(span.StartTick);
        double stepS = span.Sea.DominantPeriodS!.Value / SamplesPerPeriod;
        int samples = (int)Math.Clamp(_scenario.Seconds(span.EndTick - span.StartTick) / stepS, 1, MostSamples);
        var spectrum = new Complex[BitOperations.RoundUpToPowerOf2((uint)(Padding * samples))];
        for (int i = 0; i < samples; i++)
        {
            spectrum[i] = span.Sea.ElevationM(startS + (i * stepS));
        }

        Fourier.Forward(spectrum, FourierOptions.Matlab);
        int line = Enumerable.Range(1, (spectrum.Length / 2) - 1).MaxBy(bin => spectrum[bin].Magnitude);
        double periodS = spectrum.Length * stepS / line;
        return new RegularSea(2 * spectrum[line].Magnitude / samples, periodS, spectrum[line].Phase - (Math.Tau * startS / periodS));
    }
}
