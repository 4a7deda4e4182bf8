using System.Numerics;
using MathNet.Numerics.IntegralTransforms;

namespace Wec.Emulator.Seas;

/// <summary>
/// Another sea through a frequency response, which need not be causal. Stretches are filtered by transform as they are
/// needed, each with a tapered margin at both ends. The ramps act after the filter.
/// </summary>
internal sealed record FilteredSea : Sea
{
    private const int BlockLength = 1 << 15;
    private const int StretchLength = BlockLength / 2;
    private const int Lead = BlockLength / 4;

    private readonly StretchCache _stretches;
    private readonly Sea _source;
    private readonly double _stepS;
    private readonly Complex[] _gains;

    /// <param name="gain">At a frequency in radians per second.</param>
    /// <param name="stepS">Between the samples that are filtered.</param>
    public FilteredSea(Sea source, Func<double, Complex> gain, double stepS)
    {
        _source = source with { Ramp = default, RampOut = default };
        (Ramp, RampOut) = (source.Ramp, source.RampOut);
        _stretches = new StretchCache(StretchLength, slots: 2, Filter);
        _stepS = stepS;
        _gains = [.. Enumerable.Range(0, (BlockLength / 2) + 1).Select(bin => gain(Math.Tau * bin / (BlockLength * stepS)))];
    }

    public override double? DominantPeriodS => _source.DominantPeriodS;

    protected override double UnrampedM(double timeS) => _stretches.At(Math.Max(0, timeS) / _stepS);

    private double[] Filter(long number)
    {
        var taper = new Ramp(0, Lead / 2);
        var block = new Complex[BlockLength];
        for (int i = 0; i < BlockLength; i++)
        {
            block[i] = taper.Factor(Math.Min(i, BlockLength - i)) * _source.ElevationM(((number * StretchLength) + i - Lead) * _stepS);
        }

        Fourier.Forward(block, FourierOptions.Matlab);
        for (int bin = 0; bin < BlockLength; bin++)
        {
            block[bin] *= bin < _gains.Length ? _gains[bin] : Complex.Conjugate(_gains[BlockLength - bin]);
        }

        Fourier.Inverse(block, FourierOptions.Matlab);
        return [.. block[(Lead - BandLimited.Margin)..(Lead + StretchLength + BandLimited.Margin)].Select(value => value.Real)];
    }
}
