using System.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.IntegralTransforms;
using MathNet.Numerics.Statistics;

namespace Wec.Host.Waves;

/// <summary>The energy period and the peak period of a series.</summary>
public sealed record WavePeriods(double EnergyS, double PeakS)
{
    private const int FewestSamples = 8;
    private const int LongestSegment = 1 << 17;
    private const int WavesPerSegment = 48;

    /// <summary>Slower swings than this many to a segment are tide or drift, and would swamp the energy period.</summary>
    private const double FewestCycles = 1.5;

    /// <summary>By Welch's method, with Hann windows that overlap by half or more. Null if the series is flat or too short.</summary>
    public static WavePeriods? Of(double[] elevationsM, double stepS)
    {
        if (elevationsM.Length < FewestSamples || elevationsM.AsSpan().IndexOfAnyExcept(elevationsM[0]) < 0)
        {
            return null;
        }

        int length = (int)Math.Min(Math.Min(elevationsM.Length, LongestSegment), (long)WavesPerSegment * elevationsM.Length / Math.Max(1, CountWaves(elevationsM)));
        int size = (int)BitOperations.RoundUpToPowerOf2((uint)length);
        double[] power = MeanPower(elevationsM, length, size);
        int lowest = (int)Math.Ceiling(FewestCycles * size / length);
        int[] bins = [.. Enumerable.Range(lowest, (size / 2) - lowest)];
        int peak = bins.MaxBy(bin => power[bin]);

        // A Hann peak is close to a parabola in the logarithm, which places it between bins.
        (double below, double top, double above) = (Math.Log(power[peak - 1]), Math.Log(power[peak]), Math.Log(power[peak + 1]));
        double shift = (above - below) / (2 * ((2 * top) - below - above));
        double binPeriodS = size * stepS;
        return power[peak] > 0
            ? new WavePeriods(binPeriodS * bins.Sum(bin => power[bin] / bin) / bins.Sum(bin => power[bin]), binPeriodS / (peak + (Math.Abs(shift) <= 0.5 ? shift : 0)))
            : null;
    }

    /// <summary>Rises through a band about the mean, so that noise does not count.</summary>
    private static int CountWaves(double[] elevationsM)
    {
        (double meanM, double deviationM) = ArrayStatistics.MeanStandardDeviation(elevationsM);
        int waves = 0;
        bool isLow = false;
        foreach (double elevationM in elevationsM)
        {
            bool isHigh = elevationM > meanM + (deviationM / 2);
            waves += isLow && isHigh ? 1 : 0;
            isLow = !isHigh && (isLow || elevationM < meanM - (deviationM / 2));
        }

        return waves;
    }

    private static double[] MeanPower(double[] elevationsM, int length, int size)
    {
        double[] window = Window.HannPeriodic(length);
        double[] power = new double[(size / 2) + 1];
        var bins = new Complex[size];
        int spare = elevationsM.Length - length;
        int hops = (int)Math.Ceiling(2.0 * spare / length);
        for (int hop = 0; hop <= hops; hop++)
        {
            ReadOnlySpan<double> segmentM = elevationsM.AsSpan((int)((long)spare * hop / Math.Max(1, hops)), length);
            double levelM = 0;
            for (int i = 0; i < length; i++)
            {
                levelM += 2 * window[i] * segmentM[i] / length;
            }

            for (int i = 0; i < size; i++)
            {
                bins[i] = i < length ? window[i] * (segmentM[i] - levelM) : 0;
            }

            Fourier.Forward(bins, FourierOptions.NoScaling);
            for (int bin = 0; bin < power.Length; bin++)
            {
                power[bin] += bins[bin].MagnitudeSquared();
            }
        }

        return power;
    }
}
