using MathNet.Numerics;

namespace Wec.Host.Identification;

/// <summary>Smooths and differentiates evenly spaced samples without delaying them. It is flat to 0.8 of its cutoff.</summary>
internal sealed class LowPass(double cutoffHz, double stepS)
{
    private const double ReachPeriods = 6;
    private const double KaiserBeta = 7.5;

    /// <summary>Outputs within this many samples of an end rest in part on a mirror image of the input.</summary>
    public int Reach { get; } = (int)Math.Ceiling(ReachPeriods / (cutoffHz * stepS));

    /// <param name="derivative">0, 1 or 2.</param>
    public double[] Apply(double[] values, int derivative = 0)
    {
        double[] taps = Taps(derivative);
        int last = values.Length - 1;
        double[] padded = [.. Enumerable.Range(-Reach, values.Length + (2 * Reach)).Select(i =>
            i < 0 ? (2 * values[0]) - values[Math.Min(last, -i)] : i > last ? (2 * values[last]) - values[Math.Max(0, (2 * last) - i)] : values[i])];
        double[] result = new double[values.Length];
        for (int i = 0; i <= last; i++)
        {
            double sum = 0;
            for (int tap = 0; tap < taps.Length; tap++)
            {
                sum += taps[tap] * padded[i + tap];
            }

            result[i] = sum;
        }

        return result;
    }

    private double[] Taps(int derivative)
    {
        const double Nudge = 0.01;
        double[] taps = [.. Enumerable.Range(-Reach, (2 * Reach) + 1).Select(tap => derivative switch
        {
            0 => Kernel(tap),
            1 => (Kernel(tap - Nudge) - Kernel(tap + Nudge)) / (2 * Nudge * stepS),
            _ => (Kernel(tap - Nudge) - (2 * Kernel(tap)) + Kernel(tap + Nudge)) / (Nudge * Nudge * stepS * stepS),
        })];

        // A constant must pass exactly, or give exactly nothing.
        double excess = (taps.Sum() - (derivative == 0 ? 1 : 0)) / taps.Length;
        return [.. taps.Select(tap => tap - excess)];
    }

    private double Kernel(double samples) => 2 * cutoffHz * stepS * Trig.Sinc(2 * cutoffHz * stepS * samples)
        * SpecialFunctions.BesselI0(KaiserBeta * Math.Sqrt(1 - Math.Pow(samples / (Reach + 1), 2))) / SpecialFunctions.BesselI0(KaiserBeta);
}
