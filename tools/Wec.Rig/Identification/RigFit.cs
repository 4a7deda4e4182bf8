using MathNet.Numerics.Statistics;
using Wec.Core.Safety;
using Wec.Core.Settings;
using Wec.Host.Link;
using Wec.Host.Scenarios;

namespace Wec.Host.Identification;

/// <summary>All that one multisine test tells of a rig.</summary>
public sealed class RigFit
{
    private const double MostUnexplained = 0.05;
    private const double MostUncertain = 0.025;
    private const double MostForceScatter = 0.15;
    private const double LeastMotionOverNoise = 10;
    private const double ClippedShare = 0.99;

    private readonly Lazy<(ForceLoop Loop, LoopGains Gains)> _proposal;

    /// <exception cref="IdentificationException">The record cannot be fitted.</exception>
    public RigFit(MultisineRecord record)
    {
        Record = record;
        if (record.Peak(sample => sample.ForceReferenceN) == 0 || MotionOverNoise < 1.5)
        {
            throw new IdentificationException("too little motion: the float did not move beyond the sensor's noise; check that it is free and that the drive is powered, with 'wec doctor'");
        }

        var path = new PathFit(record);
        if (!(path.Gain.Value > 0.1))
        {
            throw new IdentificationException($"the measured force is {path.Gain.Value:0.00} times the command; check the drive and the force sensor with 'wec doctor'");
        }

        Body = new FloatFit(record, path);
        Drive = new DriveFit(record, path, Body);
        CopperLossWPerN2 = Drive.FitCopperLossWPerN2();
        _proposal = new(() =>
        {
            var loop = new ForceLoop(Drive, Body);
            return (loop, loop.Propose());
        });
    }

    public MultisineRecord Record { get; }

    public DriveFit Drive { get; }

    public FloatFit Body { get; }

    public Estimate CopperLossWPerN2 { get; }

    /// <summary>The mean time from a command to the force on the float: half a tick's hold, the delays and the lag.</summary>
    public Estimate LoopDelayS => new(
        Math.Max(0, (Drive.DelayTicks * Record.TickS) + Drive.LagS.Value + Body.HiddenDelayS.Value) + (Record.TickS / 2),
        double.Hypot(Drive.LagS.Uncertainty, Body.HiddenDelayS.Uncertainty));

    public double NaturalPeriodS => Math.Tau * Math.Sqrt(Body.MassKg.Value / Body.StiffnessNPerM.Value);

    /// <summary>Those that keep the force loop's margins with any resonance that the test leaves open.</summary>
    public IReadOnlyList<(Setting Setting, double Value)> PidGains =>
        [(Setting.PidKp, Proposed.Kp), (Setting.PidKiPerS, Proposed.KiPerS), (Setting.PidKdS, Proposed.KdS), (Setting.PidFilterS, Proposed.FilterS)];

    /// <summary>Each by its key in the JSON, which carries its unit.</summary>
    public IReadOnlyList<(string Key, Estimate Estimate)> Estimates =>
    [
        ("mass_kg", Body.MassKg), ("damping_n_s_per_m", Body.DampingNSPerM), ("stiffness_n_per_m", Body.StiffnessNPerM),
        ("friction_n", Drive.FrictionN), ("copper_loss_w_per_n2", CopperLossWPerN2),
        ("drive_gain", Drive.Gain), ("drive_lag_s", Drive.LagS), ("loop_delay_s", LoopDelayS),
        ("drive_delay_s", Drive.PathFit.DelayS), ("rotor_mass_kg", Drive.RotorMassKg),
        .. Drive.PathFit is { ResonanceHz: { } hz, DampingRatio: { } ratio } ? [("belt_resonance_hz", hz), ("belt_damping_ratio", ratio)] : Array.Empty<(string, Estimate)>(),
    ];

    public IEnumerable<string[]> Rows => Estimates.Select(row => new[] { row.Key, $"{row.Estimate.Value:G5}", $"{row.Estimate.Uncertainty:G2}" });

    internal ForceLoop Loop => _proposal.Value.Loop;

    internal LoopGains Proposed => _proposal.Value.Gains;

    internal LoopGains Present => LoopGains.Of(Record.Settings);

    private double MotionOverNoise => Record.Samples.Select(sample => sample.PositionM).StandardDeviation() / Record.PositionNoiseM;

    public IEnumerable<string> FindWarnings()
    {
        if (Body.Misfit > MostUnexplained)
        {
            yield return $"poor fit: a mass, damper and spring leave {Body.Misfit:P0} of the motion unexplained; look for drag, end stops, backlash or reflections from the tank's walls";
        }

        if (Drive.ScatterN / Record.Samples.Select(sample => sample.ForceN).StandardDeviation() is > MostForceScatter and var scatter)
        {
            yield return $"poor fit of the drive: {scatter:P0} of the force does not follow the command; look for backlash, a saturating drive or a noisy force sensor";
        }

        if (Body.Disturbance > MostUnexplained)
        {
            yield return $"waves in the tank: {Body.Disturbance:P0} of the motion does not repeat with the multisine; let the water settle and test again";
        }

        (string Name, Func<Sample, double> Signal, Setting Range, Setting Gain, Setting Zero)[] channels =
        [
            ("position", sample => sample.PositionM, Setting.PositionRangeM, Setting.PositionGain, Setting.PositionZeroCounts),
            ("force", sample => sample.ForceN, Setting.ForceRangeN, Setting.ForceGain, Setting.ForceZeroCounts),
            ("bus power", sample => sample.BusPowerW, Setting.PowerRangeW, Setting.CurrentGain, Setting.CurrentZeroCounts),
        ];
        foreach ((string name, Func<Sample, double> signal, Setting range, Setting gain, Setting zero) in channels)
        {
            double perCount = Record.Settings.Number(range) * Record.Settings[gain] / 2048;
            if (Record.Samples.Any(sample => Math.Abs((signal(sample) / perCount) + Record.Settings[zero] - 2048) > ClippedShare * 2048))
            {
                yield return $"clipping: the {name} reached the end of its sensor's range; test again with a smaller --level";
            }
        }

        if (Record.Samples.Average(sample => (sample.Limits & (Limits.Force | Limits.Stroke | Limits.Speed)) != 0 ? 1.0 : 0) is > 0 and var limited)
        {
            yield return $"clipping: the firmware's limits changed the multisine for {limited:P1} of the time; test again with a smaller --level";
        }

        if (MotionOverNoise < LeastMotionOverNoise)
        {
            yield return $"too little motion: it is only {MotionOverNoise:0.#} times the position sensor's noise; test again with a larger --level";
        }

        foreach ((string key, Estimate estimate) in Estimates.Take(3).Where(row => !(row.Estimate.Uncertainty <= MostUncertain * row.Estimate.Value)))
        {
            yield return $"{key} is uncertain by {estimate.Uncertainty / estimate.Value:P0}; test again with more --periods";
        }

        if (Body.Tones[0].FrequencyHz * NaturalPeriodS > 1 || Body.Tones[^1].FrequencyHz * NaturalPeriodS < 1)
        {
            yield return $"the natural period, {NaturalPeriodS:G3} s, lies outside the tones; load this rig file and test again";
        }

        if (!Loop.Fitted(Present).Stable)
        {
            yield return "the board's present gains make the force loop unstable on this rig; load the rig file before arming";
        }

        if (Record.PeriodCount < 2)
        {
            yield return "only one whole period of the multisine is in the log, so waves cannot be told from a poor fit";
        }

        if (CopperLossWPerN2.Value < -3 * CopperLossWPerN2.Uncertainty)
        {
            yield return "the copper loss comes out negative and is written as 0; check the current's sign with 'wec doctor'";
        }
    }
}
