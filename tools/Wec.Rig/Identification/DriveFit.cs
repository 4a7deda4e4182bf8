using System.Numerics;
using MathNet.Numerics.Statistics;
using Wec.Core.Settings;
using Wec.Host.Link;
using Wec.Host.Scenarios;

namespace Wec.Host.Identification;

/// <summary>From command to measured force: a gain, whole ticks of delay, a first-order lag, and Coulomb friction.</summary>
public sealed class DriveFit
{
    private const int MostDelayTicks = 4;

    /// <summary>Below this share of the RMS speed the float may be stuck, or its direction misjudged.</summary>
    private const double SlidingShare = 0.4;

    /// <summary>A longer delay must lower chi-squared by this much, since a lag can pass for it.</summary>
    private const double EvidenceForDelay = 25;

    private readonly MultisineRecord _record;

    /// <summary>The share of a step in the command that is still to come after one tick.</summary>
    private readonly Estimate _pole;

    private DriveFit(MultisineRecord record, int delayTicks)
    {
        (_record, DelayTicks) = (record, delayTicks);
        double leastMPerS = SlidingShare * record.VelocitiesMPerS.RootMeanSquare();
        double scaleN = record.Samples.Select(sample => sample.ForceReferenceN).RootMeanSquare();

        // The first half second goes to the lag's unknown start.
        Sliding = [.. Enumerable.Range(0, record.Samples.Count).Where(i => i * record.TickS > 0.5 && Math.Abs(record.VelocitiesMPerS[i]) >= leastMPerS)];
        Estimate[] fit = LeastSquares.Minimise(Residuals, [1, 0.2, 0, 0]);
        (Gain, _pole, FrictionN) = (fit[0], fit[1], fit[2].Times(scaleN));
        ScatterN = scaleN * Residuals([.. fit.Select(estimate => estimate.Value)]).RootMeanSquare();
        double lowS = LagOf(_pole.Value - (2 * _pole.Uncertainty));
        double highS = LagOf(Math.Max(0, _pole.Value) + (2 * _pole.Uncertainty));
        LagS = lowS > 0 ? new Estimate(LagOf(_pole.Value), (highS - lowS) / 4) : new Estimate(0, highS / 2);

        double[] Residuals(double[] p)
        {
            double[] motorN = Follow(p[0], p[1]);
            return [.. Sliding.Select(i => ((record.Samples[i].ForceN - motorN[i]) / scaleN) + (p[2] * Math.Sign(record.VelocitiesMPerS[i])) - p[3])];
        }
    }

    /// <summary>Newtons given per newton asked for.</summary>
    public Estimate Gain { get; }

    /// <summary>Zero where it is too short to show between ticks.</summary>
    public Estimate LagS { get; }

    public Estimate FrictionN { get; }

    public int DelayTicks { get; }

    /// <summary>RMS of the measured force about the model.</summary>
    public double ScatterN { get; }

    /// <summary>The samples at which the direction of friction is known.</summary>
    internal int[] Sliding { get; }

    public static DriveFit Of(MultisineRecord record) => Enumerable.Range(0, MostDelayTicks + 1).Select(ticks => new DriveFit(record, ticks))
        .Aggregate((best, next) => next._pole.Value > -(3 * next._pole.Uncertainty) && best.Sliding.Length * (Math.Pow(best.ScatterN / next.ScatterN, 2) - 1) > EvidenceForDelay ? next : best);

    /// <summary>The motor's force at each sample, by the model.</summary>
    internal double[] MotorN() => Follow(Gain.Value, _pole.Value);

    /// <summary>What the float felt less what was sampled, per newton of a sample's command, which was issued a tick before it.</summary>
    /// <param name="hiddenDelayS">A delay within the tick, which samples at the end of each step cannot show.</param>
    internal Complex Skew(double omegaRadPerS, double hiddenDelayS)
    {
        double angle = omegaRadPerS * _record.TickS;
        Complex tick = Complex.FromPolarCoordinates(1, angle);
        Complex felt = (tick - 1) / new Complex(0, angle) / new Complex(1, omegaRadPerS * LagS.Value) * Complex.FromPolarCoordinates(1, -omegaRadPerS * hiddenDelayS);
        Complex sampled = (1 - _pole.Value) / (1 - (_pole.Value / tick));
        return Gain.Value * (felt - sampled) * Complex.FromPolarCoordinates(1, -angle * DelayTicks);
    }

    /// <summary>From the bus power, which is the mean over the tick before each sample.</summary>
    internal Estimate FitCopperLossWPerN2()
    {
        double[] motorN = MotorN();
        double lagTicks = LagS.Value / _record.TickS;
        double generating = _record.Settings.Number(Setting.GeneratingEfficiency);
        double motoring = _record.Settings.Number(Setting.MotoringEfficiency);
        return LeastSquares.Regress([.. Sliding.Select(Row)], [.. Sliding.Select(i => MotorPowerW(_record.Samples[i]))])[0];

        double MotorPowerW(Sample sample) => sample.BusPowerW > 0 ? sample.BusPowerW / generating : sample.BusPowerW * motoring;

        // The mechanical terms are free, so that neither friction nor a sensor's offset passes for loss.
        double[] Row(int i)
        {
            double meanN = (Gain.Value * _record.Samples[i - DelayTicks].ForceReferenceN) - (lagTicks * (motorN[i] - motorN[i - 1]));
            double speed = (_record.VelocitiesMPerS[i] + _record.VelocitiesMPerS[i - 1]) / 2;
            return [-meanN * meanN, meanN * speed, meanN * (_record.VelocitiesMPerS[i] - _record.VelocitiesMPerS[i - 1]), Math.Abs(speed), 1];
        }
    }

    private double LagOf(double pole) => pole > 0 ? -_record.TickS / Math.Log(Math.Min(pole, 0.999)) : 0;

    private double[] Follow(double gain, double pole)
    {
        pole = Math.Clamp(pole, -0.9, 0.999);
        double[] motorN = new double[_record.Samples.Count];
        double forceN = gain * _record.Samples[0].ForceReferenceN;
        for (int i = DelayTicks; i < motorN.Length; i++)
        {
            motorN[i] = forceN = (pole * forceN) + ((1 - pole) * gain * _record.Samples[i - DelayTicks].ForceReferenceN);
        }

        return motorN;
    }
}
