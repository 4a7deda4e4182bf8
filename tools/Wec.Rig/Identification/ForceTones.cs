using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Wec.Core.Tracking;

namespace Wec.Host.Identification;

/// <summary>
/// The measured force at the tones of a test, as a regression on the command and the float's motion. A rotor takes its mass times
/// the float's acceleration. By the float's own equation that is a share of the force less terms in position and velocity,
/// which spares differentiating a noisy position twice.
/// </summary>
internal sealed class ForceTones
{
    /// <summary>Position, velocity, the direction of sliding, and the fast multisine's friction.</summary>
    public const int MotionTerms = 4;

    /// <summary>No tone is trusted to better than this share of its command.</summary>
    private const double LeastNoiseShare = 0.002;

    /// <summary>Below this harmonic the fast multisine adds only friction to what the main one shows.</summary>
    private const int LowestFastHarmonic = 11;

    private readonly double[][] _motionBasis;
    private readonly double[] _forceBeyondMotion;

    public ForceTones(MultisineRecord record)
    {
        Tones = [.. Read(record, isFast: false), .. record.Fast is { } fast ? Read(fast, isFast: true) : []];
        Matrix<double> motion = Matrix<double>.Build.DenseOfColumnArrays(Enumerable.Range(0, record.Fast is null ? MotionTerms - 1 : MotionTerms).Select(term => Weigh(tone => tone.Motion[term])));
        _motionBasis = motion.QR().Q.ToColumnArrays();
        _forceBeyondMotion = RemoveMotion(Weigh(tone => tone.Force));
    }

    public Tone[] Tones { get; }

    public double HighestHz => Tones.Max(tone => tone.Omega) / Math.Tau;

    /// <summary>With the gain and the motion's terms at their best.</summary>
    public double ChiSquared(ForcePath path)
    {
        double[] response = RemoveMotion(Weigh(tone => path.Sampled(tone.Omega) * tone.Command));
        double cross = Dot(response, _forceBeyondMotion);
        return Dot(_forceBeyondMotion, _forceBeyondMotion) - (cross * cross / Dot(response, response));
    }

    /// <summary>The gain, and then the motion's terms.</summary>
    public double[] Regress(ForcePath path) => [.. LeastSquares.Regress(
        Matrix<double>.Build.DenseOfColumnArrays([Weigh(tone => path.Sampled(tone.Omega) * tone.Command), .. Enumerable.Range(0, MotionTerms).Select(term => Weigh(tone => tone.Motion[term]))]).ToRowArrays(),
        Weigh(tone => tone.Force)).Select(estimate => estimate.Value)];

    /// <param name="terms">As from <see cref="Regress"/>.</param>
    public double[] Residuals(ForcePath path, double[] terms) => Weigh(tone => tone.ForceLessMotion(terms) - (terms[0] * path.Sampled(tone.Omega) * tone.Command));

    private static IEnumerable<Tone> Read(MultisineRecord record, bool isFast)
    {
        Complex[] commands = record.Spectrum(record.Samples.Select(sample => sample.ForceReferenceN)), forces = record.Spectrum(record.Samples.Select(sample => sample.ForceN));
        Complex[] positions = record.Spectrum(record.Samples.Select(sample => sample.PositionM));
        Complex[] velocities = record.Spectrum(record.VelocitiesMPerS), directions = record.Spectrum(record.VelocitiesMPerS.Select(speed => (double)Math.Sign(speed)));
        int periods = record.PeriodCount;
        foreach (int harmonic in Multisine.Harmonics.Where(harmonic => !isFast || harmonic >= LowestFastHarmonic))
        {
            // The lines about a tone show its noise, and what friction and backlash scatter there.
            int bin = harmonic * periods;
            double power = Enumerable.Range(bin - (3 * periods), (6 * periods) + 1)
                .Where(near => near > 0 && (near % periods != 0 || !Multisine.Harmonics.Contains(near / periods))).Average(near => Math.Pow(forces[near].Magnitude, 2));
            double omega = Math.Tau * harmonic / record.PeriodS;

            // Fast motion is lost in the sensor's noise, so its friction is taken as a damper on a free mass.
            Complex[] motion = isFast ? [positions[bin], velocities[bin], 0, commands[bin] / new Complex(0, omega)] : [positions[bin], velocities[bin], directions[bin], 0];
            yield return new Tone(omega, commands[bin], forces[bin], motion, double.Hypot(Math.Sqrt(power / 2), LeastNoiseShare * commands[bin].Magnitude));
        }
    }

    private static double Dot(double[] one, double[] other)
    {
        double sum = 0;
        for (int i = 0; i < one.Length; i++)
        {
            sum += one[i] * other[i];
        }

        return sum;
    }

    private double[] Weigh(Func<Tone, Complex> part)
    {
        double[] values = new double[2 * Tones.Length];
        for (int i = 0; i < Tones.Length; i++)
        {
            Complex value = part(Tones[i]) / Tones[i].Noise;
            (values[2 * i], values[(2 * i) + 1]) = (value.Real, value.Imaginary);
        }

        return values;
    }

    private double[] RemoveMotion(double[] values)
    {
        foreach (double[] direction in _motionBasis)
        {
            double along = Dot(direction, values);
            for (int i = 0; i < values.Length; i++)
            {
                values[i] -= along * direction[i];
            }
        }

        return values;
    }

    /// <param name="Noise">The standard deviation of each part of the force.</param>
    internal sealed record Tone(double Omega, Complex Command, Complex Force, Complex[] Motion, double Noise)
    {
        public Complex ForceLessMotion(double[] terms) => Motion.Select((motion, term) => terms[1 + term] * motion).Aggregate(Force, Complex.Subtract);
    }
}
