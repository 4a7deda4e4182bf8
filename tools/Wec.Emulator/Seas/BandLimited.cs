using MathNet.Numerics;

namespace Wec.Emulator.Seas;

/// <summary>Reads between even samples with a Kaiser-windowed sinc. It passes through them, and keeps a wave's height down to 2.5 samples a period.</summary>
internal static class BandLimited
{
    /// <summary>How many samples must lie on each side of a position.</summary>
    public const int Margin = 12;

    private const int Taps = 2 * Margin;
    private const int Phases = 256;
    private const double KaiserBeta = 7.5;

    private static readonly double[][] Weights = [.. Enumerable.Range(0, Phases + 1).Select(phase => WeightsAt((double)phase / Phases))];

    /// <param name="position">In samples, counted from the first one after the leading margin.</param>
    public static double At(double[] padded, double position)
    {
        int whole = (int)position;
        double phase = (position - whole) * Phases;
        double[] before = Weights[(int)phase];
        double[] after = Weights[(int)phase + 1];
        ReadOnlySpan<double> samples = padded.AsSpan(whole + 1, Taps);
        double early = 0, late = 0;
        for (int i = 0; i < samples.Length; i++)
        {
            early += before[i] * samples[i];
            late += after[i] * samples[i];
        }

        return early + ((phase - (int)phase) * (late - early));
    }

    private static double[] WeightsAt(double fraction)
    {
        double[] weights = [.. Enumerable.Range(1 - Margin, Taps).Select(tap => Kernel(tap - fraction))];
        double sum = weights.Sum();
        return [.. weights.Select(weight => weight / sum)];
    }

    private static double Kernel(double distance) =>
        Trig.Sinc(distance) * SpecialFunctions.BesselI0(KaiserBeta * Math.Sqrt(1 - (distance * distance / (Margin * Margin))));
}
