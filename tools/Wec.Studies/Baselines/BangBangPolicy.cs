using Wec.Host.Scenarios;

namespace Wec.Host.Baselines;

/// <summary>
/// A constant force against the velocity. Where that force stops the float, a sampled switch would chatter and spend energy,
/// so it gives what an infinitely fast one averages to: just the force that holds the float still.
/// </summary>
public sealed class BangBangPolicy(Scenario scenario, double amplitudeN) : IForcePolicy
{
    private readonly double _massKg = scenario.Rig.Body.MassKg;
    private readonly double _tickS = scenario.Seconds(1);
    private readonly double _lagS = scenario.Rig.Drive.LagS;
    private PolicyInput _last;

    public double ForceN(in PolicyInput input)
    {
        double lastTickN = _lagS > 0 ? (input.ForceN + _last.ForceN) / 2 : input.ForceN;
        double waterN = (_massKg * (input.VelocityMPerS - _last.VelocityMPerS) / _tickS) - lastTickN;
        double stoppingS = 3 * (_tickS + _lagS);
        _last = input;
        return Math.Clamp(-waterN - (_massKg * input.VelocityMPerS / stoppingS), -amplitudeN, amplitudeN);
    }

    internal static TunedController Tune(Scenario scenario, CancellationToken cancellation)
    {
        double limitN = scenario.Limits.ForceN;
        var amplitude = new Knob("amplitude_n", Math.Min(limitN, WaveScale.Of(scenario).ExcitationN / 2), 0, limitN, Ratio: 2);
        return new PolicySweep([amplitude], SpringDamperPolicy.FinestStep, SpringDamperPolicy.TuningTicks, (run, values) => new BangBangPolicy(run, values[0])).Run(scenario, cancellation);
    }
}
