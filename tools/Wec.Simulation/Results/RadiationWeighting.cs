using System.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.IntegralTransforms;
using Wec.Emulator;
using Wec.Emulator.Hydrodynamics;

namespace Wec.Host.Results;

/// <summary>Weights a damping and an excitation that depend on frequency by the elevation's spectrum, found by Welch's method in fixed memory.</summary>
internal sealed class RadiationWeighting(int tickRateHz, double periodS)
{
    private const int SamplesPerPeriod = 32;
    private const int BlockLength = 64 * SamplesPerPeriod;

    /// <summary>Squared Hann windows add up to a constant at this spacing, so every sample counts alike.</summary>
    private const int Hop = BlockLength / 4;

    private static readonly double[] Taper = Window.HannPeriodic(BlockLength);

    private readonly int _ticksPerSample = Math.Max(1, (int)(periodS * tickRateHz / SamplesPerPeriod));
    private readonly double[] _recentM = new double[BlockLength];
    private readonly Complex[] _block = new Complex[BlockLength];
    private readonly double[] _power = new double[(BlockLength / 2) + 1];
    private long _ticks;
    private long _samples;

    public void Add(double elevationM)
    {
        if (_ticks++ % _ticksPerSample != 0)
        {
            return;
        }

        _recentM[_samples++ % BlockLength] = elevationM;
        if (_samples % Hop == 0)
        {
            AddBlock(_samples, _power);
        }
    }

    /// <summary>The constant damping that gives the same bound with a constant excitation: a harmonic mean over the spectrum. Null in still water.</summary>
    public double? EquivalentDampingNSPerM(FloatSpec body)
    {
        double[] power = [.. _power];
        for (long end = ((_samples / Hop) + 1) * Hop; end < _samples + BlockLength; end += Hop)
        {
            AddBlock(end, power);
        }

        double binRadPerS = Math.Tau * tickRateHz / (_ticksPerSample * (double)BlockLength);
        double admitted = power.Select((share, bin) => share * body.RelativeExcitation(bin * binRadPerS).MagnitudeSquared() / body.ImpedanceNSPerM(bin * binRadPerS).Real).Sum();
        return admitted > 0 ? power.Sum() / admitted : null;
    }

    /// <summary>The block that ends before this sample, with still water outside the record.</summary>
    private void AddBlock(long end, double[] power)
    {
        for (int i = 0; i < BlockLength; i++)
        {
            long sample = end - BlockLength + i;
            _block[i] = sample >= 0 && sample < _samples ? Taper[i] * _recentM[sample % BlockLength] : 0;
        }

        Fourier.Forward(_block);
        for (int bin = 0; bin < BlockLength; bin++)
        {
            power[Math.Min(bin, BlockLength - bin)] += _block[bin].MagnitudeSquared();
        }
    }
}
