using Wec.Core.Settings;
using Wec.Emulator;
using Wec.Host.Scenarios;

namespace Wec.Host.Baselines;

/// <summary>
/// Extremum seeking over a spring-damper. Two square dithers in quadrature perturb the gains, the sensed power is
/// demodulated against them over each cycle of four dwells, and the gains climb the gradient of its logarithm.
/// </summary>
public sealed class ExtremumSeekingPolicy : IForcePolicy
{
    private const int DwellsPerCycle = 4;
    private const double LongestMove = 0.5;

    /// <summary>The best dwell and gain depend on how long each sea lasts, so the sweep takes the whole run where it can.</summary>
    private const long TuningTicks = 4_000_000;

    private readonly DriveSpec? _lossesToAddBack;
    private readonly double[] _weights;
    private readonly double[] _powersW = new double[DwellsPerCycle];
    private readonly double _dither;
    private readonly double _gain;
    private readonly double _omegaRadPerS;
    private readonly double _floatDampingNSPerM;
    private readonly double _greatestDamperNSPerM;
    private readonly double _leastSpringNPerM;
    private (double DamperNSPerM, double SpringNPerM) _centre;
    private (double DamperNSPerM, double SpringNPerM) _applied;
    private int _dwell;
    private int _tick;

    /// <param name="dither">In the units of <see cref="Moved"/>. At the optimum it costs about twice its square, as a share of the power.</param>
    /// <param name="gain">The move per cycle over the gradient; 0.5 would reach a nearby optimum at once.</param>
    public ExtremumSeekingPolicy(Scenario scenario, double dwellS, double dither, double gain)
    {
        _lossesToAddBack = scenario.IsElectrical ? null : scenario.Rig.Drive;
        (_dither, _gain) = (dither, gain);
        _omegaRadPerS = Math.Tau / WaveScale.MidPeriodS(scenario);
        _floatDampingNSPerM = scenario.Settings.Number(Setting.DampingNSPerM);
        _greatestDamperNSPerM = 2 * scenario.Settings.GreatestDamperNSPerM();
        _leastSpringNPerM = -SpringDamperPolicy.MostCancelledShare * scenario.Rig.Body.StiffnessNPerM;

        // A taper averages out the reactive power without knowing the wave's period, and discounts the transient after each switch.
        _weights = MathNet.Numerics.Window.HannPeriodic(Math.Max(2, (int)(dwellS * scenario.TickRateHz)));
        _centre = (scenario.Settings.Number(Setting.DamperNSPerM), 0);
        _applied = Dithered();
    }

    public double ForceN(in PolicyInput input)
    {
        _powersW[_dwell] += _weights[_tick] * ObjectiveW(input);
        if (++_tick == _weights.Length)
        {
            (_tick, _dwell) = (0, (_dwell + 1) % DwellsPerCycle);
            if (_dwell == 0)
            {
                Climb();
            }

            _applied = Dithered();
        }

        return (-_applied.DamperNSPerM * input.VelocityMPerS) - (_applied.SpringNPerM * input.PositionM);
    }

    internal static TunedController Tune(Scenario scenario, CancellationToken cancellation)
    {
        double periodS = WaveScale.MidPeriodS(scenario);
        Knob[] knobs = [new("dwell_s", 4 * periodS, periodS, 64 * periodS, Ratio: 2), new("dither", 0.1, 0.0125, 0.4, Ratio: 2), new("gain", 0.2, 0.003125, 0.8, Ratio: 2)];
        return new PolicySweep(knobs, FinestStep: 1, TuningTicks, (run, values) => new ExtremumSeekingPolicy(run, values[0], values[1], values[2])).Run(scenario, cancellation);
    }

    private double ObjectiveW(in PolicyInput input) => _lossesToAddBack is { } drive
        ? (input.SensedPowerW * (input.SensedPowerW > 0 ? 1 / drive.GeneratingEfficiency : drive.MotoringEfficiency)) + (drive.CopperLossWPerN2 * input.ForceN * input.ForceN)
        : input.SensedPowerW;

    private (double, double) Dithered() => Moved(_dwell is 0 or 1 ? _dither : -_dither, _dwell is 0 or 3 ? _dither : -_dither);

    private void Climb()
    {
        double[] power = _powersW;
        double scale = _gain / (_dither * power.Sum(Math.Abs));
        if (double.IsFinite(scale))
        {
            _centre = Moved(
                Math.Clamp(scale * (power[0] + power[1] - power[2] - power[3]), -LongestMove, LongestMove),
                Math.Clamp(scale * (power[0] - power[1] - power[2] + power[3]), -LongestMove, LongestMove));
        }

        Array.Clear(power);
    }

    /// <summary>In units that give the power's logarithm the same curvature on any rig and along either gain.</summary>
    private (double, double) Moved(double damperMove, double springMove) => (
        Math.Clamp(_centre.DamperNSPerM * Math.Exp(2 * damperMove), _floatDampingNSPerM / 8, _greatestDamperNSPerM),
        Math.Max(_centre.SpringNPerM + (springMove * _omegaRadPerS * (_floatDampingNSPerM + _centre.DamperNSPerM)), _leastSpringNPerM));
}
