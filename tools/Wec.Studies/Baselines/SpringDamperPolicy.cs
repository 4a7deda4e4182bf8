using System.Numerics;
using Wec.Host.Scenarios;

namespace Wec.Host.Baselines;

/// <summary><c>-damper v - spring x</c>, on the true motion.</summary>
public sealed class SpringDamperPolicy(double damperNSPerM, double springNPerM) : IForcePolicy
{
    /// <summary>The share of the float's stiffness that a negative spring may cancel.</summary>
    internal const double MostCancelledShare = 0.99;

    internal const long TuningTicks = 200_000;
    internal const double FinestStep = 1.0 / 16;

    public double ForceN(in PolicyInput input) => (-damperNSPerM * input.VelocityMPerS) - (springNPerM * input.PositionM);

    internal static TunedController TuneDamper(Scenario scenario, CancellationToken cancellation)
    {
        Knob damper = Damper(WaveScale.Of(scenario).BestLoadNSPerM(WaveScale.LossWPerN2(scenario)).Magnitude);
        return new PolicySweep([damper], FinestStep, TuningTicks, (_, gains) => new SpringDamperPolicy(gains[0], 0)).Run(scenario, cancellation);
    }

    internal static TunedController Tune(Scenario scenario, CancellationToken cancellation)
    {
        WaveScale wave = WaveScale.Of(scenario);
        Complex load = wave.BestLoadNSPerM(WaveScale.LossWPerN2(scenario));
        double springNPerM = -wave.OmegaRadPerS * load.Imaginary;
        double stepNPerM = Math.Max(Math.Abs(springNPerM) / 4, wave.OmegaRadPerS * load.Real / 2);
        var spring = new Knob("spring_n_per_m", springNPerM, -MostCancelledShare * scenario.Rig.Body.StiffnessNPerM, double.MaxValue, Increment: stepNPerM);
        return new PolicySweep([Damper(load.Real), spring], FinestStep, TuningTicks, (_, gains) => new SpringDamperPolicy(gains[0], gains[1])).Run(scenario, cancellation);
    }

    private static Knob Damper(double startNSPerM) => new("damper_n_s_per_m", startNSPerM, 0, double.MaxValue, Ratio: 2);
}
