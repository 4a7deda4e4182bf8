using System.Numerics;
using MathNet.Numerics.IntegralTransforms;

namespace Wec.Emulator.Seas;

/// <summary>
/// An endless series with a given spectrum. Each block is one inverse transform with random phases of its own, and
/// fades into the next at constant variance, so nothing repeats and only the stretch in use is held in memory.
/// </summary>
internal sealed class RandomWaves
{
    private const int BlockLength = 1 << 15;
    private const int StretchLength = BlockLength / 2;
    private const double SamplesPerShortestPeriod = 3;

    /// <summary>Several, so that runs which share a sea on different threads seldom evict each other's.</summary>
    private const int KeptStretches = 32;

    private readonly StretchCache _stretches;
    private readonly double[] _amplitudesM;
    private readonly double _rateHz;
    private readonly long _firstBlockSeed;

    public RandomWaves(Spectrum spectrum, long seed)
    {
        _stretches = new StretchCache(StretchLength, KeptStretches, Fade);
        _rateHz = SamplesPerShortestPeriod * spectrum.HighestHz;
        double stepHz = _rateHz / BlockLength;
        _amplitudesM = [.. Enumerable.Range(0, BlockLength / 2).Select(bin => Math.Sqrt(2 * spectrum.DensityM2PerHz(bin * stepHz) * stepHz))];

        // Scrambled, or the second block of one seed would be the first of the next.
        _firstBlockSeed = (long)(new NoiseSource(seed, NoiseChannel.Waves).NextUniform() * (1L << 53));
    }

    public double ElevationM(double timeS) => _stretches.At(Math.Max(0, timeS) * _rateHz);

    /// <summary>The second half of one block, giving way to the first half of the next.</summary>
    private double[] Fade(long number)
    {
        Complex[] leaving = Block(number);
        Complex[] coming = Block(number + 1);
        double[] paddedM = new double[StretchLength + (2 * BandLimited.Margin)];
        for (int i = 0; i < paddedM.Length; i++)
        {
            int sample = i - BandLimited.Margin;
            (double rising, double falling) = Math.SinCos(Math.PI / 2 * new Ramp(0, StretchLength).Factor(sample));
            paddedM[i] = (falling * leaving[(sample + StretchLength) % BlockLength].Real) + (rising * coming[(sample + BlockLength) % BlockLength].Real);
        }

        return paddedM;
    }

    private Complex[] Block(long number)
    {
        var phases = new NoiseSource(_firstBlockSeed + number, NoiseChannel.Waves);
        var bins = new Complex[BlockLength];
        for (int bin = 0; bin < _amplitudesM.Length; bin++)
        {
            bins[bin] = Complex.FromPolarCoordinates(_amplitudesM[bin], Math.Tau * phases.NextUniform());
        }

        Fourier.Inverse(bins, FourierOptions.NoScaling);
        return bins;
    }
}
