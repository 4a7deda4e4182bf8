using System.Numerics;
using MathNet.Numerics.Distributions;

namespace Wec.Host.Baselines.Paper;

/// <summary>The paper's Algorithm 1: point particles over amplitude, phase and frequency, weighted on mean power alone.</summary>
internal sealed class PlainParticleFilter
{
    // The paper's prior and constraint region, for its own rig. It gives no spread.
    private const double PriorAmplitude = 1.5;
    private const double PriorPhaseRad = 1;
    private const double PriorFrequency = 1.56;
    private const double LargestAmplitude = 2.5;
    private const double HighestFrequency = 2.5;
    private const double LowestFrequency = 0.1;

    /// <summary>The jitter after resampling, as a share of the posterior's spread.</summary>
    private const double Roughening = 0.2;

    /// <summary>The likelihood is widened until it leaves this share of the particles effective.</summary>
    private const double FewestEffectiveShare = 0.02;
    private const double NewSeaMisfit = 16;

    private readonly Random _random;
    private readonly double _metresPerUnit;
    private readonly double _frequencyPerUnit;
    private readonly double[] _misfits;

    /// <param name="metresPerUnit">Scales the paper's amplitudes to this rig; 1 on its own.</param>
    /// <param name="frequencyPerUnit">Likewise its frequencies.</param>
    public PlainParticleFilter(int count, double metresPerUnit, double frequencyPerUnit, Random random)
    {
        (_metresPerUnit, _frequencyPerUnit, _random) = (metresPerUnit, frequencyPerUnit, random);
        Waves = new Sinusoid[count];
        Weights = new double[count];
        _misfits = new double[count];
        DrawFromPrior(phaseSpreadRad: 1);
    }

    /// <summary>At the start of the next window.</summary>
    public Sinusoid[] Waves { get; private set; }

    public double[] Weights { get; }

    public double EffectiveCount => 1 / Weights.Sum(weight => weight * weight);

    /// <summary>Weighs each particle on a window's power, then carries it to the window's end.</summary>
    public void Update(Func<Sinusoid, double> predictW, double measuredW, double deviationW, double durationS)
    {
        if (Misfit(predictW, measuredW, deviationW) > NewSeaMisfit)
        {
            // The paper does not say how its particles reach a new sea; collapsed ones cannot.
            DrawFromPrior(phaseSpreadRad: 10);
            Misfit(predictW, measuredW, deviationW);
        }

        Reweigh();
        for (int i = 0; i < Waves.Length; i++)
        {
            Waves[i] = Waves[i].After(durationS);
        }

        if (2 * EffectiveCount < Waves.Length)
        {
            Resample(durationS);
        }
    }

    /// <summary>The weighted means, with the phase's taken on the circle, and the standard deviations.</summary>
    public (Sinusoid Mean, double AmplitudeSpreadM, double PhaseSpreadRad, double FrequencySpread) Estimate()
    {
        (Complex direction, double amplitude, double amplitudeSquared, double frequency, double frequencySquared) = (0, 0, 0, 0, 0);
        for (int i = 0; i < Waves.Length; i++)
        {
            double size = Waves[i].Phasor.Magnitude;
            direction += Weights[i] * Waves[i].Phasor / size;
            amplitude += Weights[i] * size;
            amplitudeSquared += Weights[i] * size * size;
            frequency += Weights[i] * Waves[i].Frequency;
            frequencySquared += Weights[i] * Waves[i].Frequency * Waves[i].Frequency;
        }

        static double Spread(double mean, double meanSquare) => Math.Sqrt(Math.Max(0, meanSquare - (mean * mean)));
        double phaseSpreadRad = Math.Min(Math.PI, Math.Sqrt(Math.Max(0, -2 * Math.Log(direction.Magnitude))));
        return (new(Complex.FromPolarCoordinates(amplitude, direction.Phase), frequency), Spread(amplitude, amplitudeSquared), phaseSpreadRad, Spread(frequency, frequencySquared));
    }

    /// <summary>The indices of a systematic sample by weight.</summary>
    public int[] Draw(int count)
    {
        int[] drawn = new int[count];
        double tooth = _random.NextDouble() / count;
        double total = Weights[0];
        for (int k = 0, i = 0; k < count; k++, tooth += 1.0 / count)
        {
            while (total < tooth && i < Weights.Length - 1)
            {
                total += Weights[++i];
            }

            drawn[k] = i;
        }

        return drawn;
    }

    private double Misfit(Func<Sinusoid, double> predictW, double measuredW, double deviationW)
    {
        for (int i = 0; i < Waves.Length; i++)
        {
            double error = (predictW(Waves[i]) - measuredW) / deviationW;
            _misfits[i] = Weights[i] > 0 && IsPossible(Waves[i]) ? error * error : double.PositiveInfinity;
        }

        return _misfits.Min();
    }

    private void Reweigh()
    {
        double[] prior = [.. Weights];
        double least = _misfits.Min();
        for (double sharpness = 0.5; ; sharpness /= 4)
        {
            for (int i = 0; i < Weights.Length; i++)
            {
                Weights[i] = prior[i] * Math.Exp(-sharpness * (_misfits[i] - least));
            }

            double total = Weights.Sum();
            for (int i = 0; i < Weights.Length; i++)
            {
                Weights[i] /= total;
            }

            if (EffectiveCount >= FewestEffectiveShare * Weights.Length || sharpness < 1e-9)
            {
                return;
            }
        }
    }

    private void Resample(double windowS)
    {
        (Sinusoid mean, double amplitudeSpreadM, double phaseSpreadRad, double frequencySpread) = Estimate();

        // Jitter in frequency is capped at what one window could tell apart, or it would wipe out the separate modes.
        double amplitudeJitterM = (Roughening * amplitudeSpreadM) + (0.002 * mean.Phasor.Magnitude);
        double phaseJitterRad = (Roughening * Math.Min(phaseSpreadRad, 0.5)) + 0.002;
        double frequencyJitter = (Roughening * Math.Min(frequencySpread, 0.5 / windowS)) + (2e-4 / windowS);
        Sinusoid[] parents = Waves;
        Waves = [.. Draw(parents.Length).Select(parent => new Sinusoid(
            Complex.FromPolarCoordinates(Math.Abs(Gaussian(parents[parent].Phasor.Magnitude, amplitudeJitterM)), Gaussian(parents[parent].Phasor.Phase, phaseJitterRad)),
            Gaussian(parents[parent].Frequency, frequencyJitter)))];
        Array.Fill(Weights, 1.0 / Weights.Length);
    }

    private void DrawFromPrior(double phaseSpreadRad)
    {
        for (int i = 0; i < Waves.Length; i++)
        {
            do
            {
                double amplitudeM = _metresPerUnit * Math.Abs(Gaussian(PriorAmplitude, 0.6));
                Waves[i] = new(Complex.FromPolarCoordinates(amplitudeM, Gaussian(PriorPhaseRad, phaseSpreadRad)), _frequencyPerUnit * Gaussian(PriorFrequency, 0.45));
            }
            while (!IsPossible(Waves[i]));
        }

        Array.Fill(Weights, 1.0 / Weights.Length);
    }

    private bool IsPossible(Sinusoid wave) =>
        wave.Phasor.Magnitude <= LargestAmplitude * _metresPerUnit && wave.Frequency / _frequencyPerUnit is >= LowestFrequency and <= HighestFrequency;

    private double Gaussian(double mean, double deviation) => Normal.Sample(_random, mean, deviation);
}
