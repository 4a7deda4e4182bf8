using Wec.Core.Settings;
using Wec.Host.Link;
using Wec.Host.Scenarios;

namespace Wec.Host.Identification;

/// <summary>From command to measured force: a gain, whole ticks of delay, a first-order lag, Coulomb friction, a rotor and a belt.</summary>
public sealed class DriveFit
{
    /// <summary>Keeps the gain finite on a record that makes no sense.</summary>
    private const double MostRotorShare = 0.95;

    private readonly MultisineRecord _record;

    /// <param name="body">Null leaves the rotor out.</param>
    internal DriveFit(MultisineRecord record, PathFit path, FloatFit? body)
    {
        (_record, PathFit) = (record, path);
        Estimate share = body is null ? default : path.PerPositionNPerM.Times(1 / body.StiffnessNPerM.Value);
        RotorShare = share with { Value = Math.Min(share.Value, MostRotorShare) };
        double floatShare = 1 - RotorShare.Value;
        RotorMassKg = body is null ? default : new Estimate(RotorShare.Value * body.MassKg.Value, double.Hypot(share.Uncertainty * body.MassKg.Value / floatShare, share.Value * body.MassKg.Uncertainty)).Times(1 / floatShare);
        Gain = new Estimate(path.Gain.Value, double.Hypot(path.Gain.Uncertainty, path.Gain.Value * share.Uncertainty / floatShare)).Times(1 / floatShare);

        // Friction is fitted in time, where the samples at which it may stick can be left out.
        double WaterN(int i) => body is null ? 0 : (body.StiffnessNPerM.Value * record.Samples[i].PositionM) + (body.DampingNSPerM.Value * record.VelocitiesMPerS[i]);
        UnexplainedN = [.. record.Samples.Select((sample, i) => (sample.ForceN - path.CommandedN[i] - (RotorShare.Value * WaterN(i))) / floatShare)];
        FrictionN = LeastSquares.Regress([.. path.Sliding.Select(i => new double[] { -Math.Sign(record.VelocitiesMPerS[i]), 1 })], [.. path.Sliding.Select(i => UnexplainedN[i])])[0];
    }

    /// <summary>Newtons given per newton asked for.</summary>
    public Estimate Gain { get; }

    /// <summary>Zero where it is too short to show between ticks.</summary>
    public Estimate LagS => PathFit.LagS;

    public Estimate FrictionN { get; }

    public int DelayTicks => PathFit.Path.DelayTicks;

    /// <summary>RMS of the measured force about the model.</summary>
    public double ScatterN => PathFit.ScatterN;

    internal PathFit PathFit { get; }

    /// <summary>The inertia behind the load cell, as a mass at the float.</summary>
    internal Estimate RotorMassKg { get; }

    /// <summary>The same over all the moving mass.</summary>
    internal Estimate RotorShare { get; }

    /// <summary>The force at each sample that neither motor nor rotor explains: friction and noise.</summary>
    internal double[] UnexplainedN { get; }

    public static DriveFit Of(MultisineRecord record)
    {
        var path = new PathFit(record);
        try
        {
            return new DriveFit(record, path, new FloatFit(record, path));
        }
        catch (IdentificationException)
        {
            // A clamped float has no fit, and does not accelerate the rotor.
            return new DriveFit(record, path, null);
        }
    }

    /// <summary>From the bus power, which is the mean over the tick before each sample.</summary>
    internal Estimate FitCopperLossWPerN2()
    {
        double[] motorN = [.. PathFit.Path.With(null).Follow([.. _record.Samples.Select(sample => sample.ForceReferenceN)]).Select(forceN => Gain.Value * forceN)];
        double lagTicks = LagS.Value / _record.TickS;
        double generating = _record.Settings.Number(Setting.GeneratingEfficiency);
        double motoring = _record.Settings.Number(Setting.MotoringEfficiency);
        return LeastSquares.Regress([.. PathFit.Sliding.Select(Row)], [.. PathFit.Sliding.Select(i => MotorPowerW(_record.Samples[i]))])[0];

        double MotorPowerW(Sample sample) => sample.BusPowerW > 0 ? sample.BusPowerW / generating : sample.BusPowerW * motoring;

        // The mechanical terms are free, so that neither friction nor a sensor's offset passes for loss.
        double[] Row(int i)
        {
            double meanN = (Gain.Value * _record.Samples[i - DelayTicks].ForceReferenceN) - (lagTicks * (motorN[i] - motorN[i - 1]));
            double speed = (_record.VelocitiesMPerS[i] + _record.VelocitiesMPerS[i - 1]) / 2;
            return [-meanN * meanN, meanN * speed, meanN * (_record.VelocitiesMPerS[i] - _record.VelocitiesMPerS[i - 1]), Math.Abs(speed), 1];
        }
    }
}
