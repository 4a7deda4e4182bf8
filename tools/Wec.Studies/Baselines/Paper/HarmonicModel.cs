using System.Numerics;
using Wec.Core.Settings;
using Wec.Host.Scenarios;

namespace Wec.Host.Baselines.Paper;

/// <summary>A sinusoid, <c>Re(Phasor exp(j Frequency (t - t0)))</c>, where t0 is the present.</summary>
internal readonly record struct Sinusoid(Complex Phasor, double Frequency)
{
    public Sinusoid After(double durationS) => this with { Phasor = Phasor * Complex.FromPolarCoordinates(1, Frequency * durationS) };
}

/// <summary>The paper's mean power of a harmonic force in a regular wave, in phasors, with its double-frequency terms kept.</summary>
internal sealed class HarmonicModel(Scenario scenario)
{
    private readonly double _massKg = scenario.Settings.Number(Setting.MassKg);
    private readonly double _dampingNSPerM = scenario.Settings.Number(Setting.DampingNSPerM);
    private readonly double _stiffnessNPerM = scenario.Settings.Number(Setting.StiffnessNPerM);
    private readonly double _excitationNPerM = scenario.Settings.Number(Setting.ExcitationNPerM);

    public RigLimits Limits { get; } = scenario.Limits;

    public double CopperLossWPerN2 { get; } = scenario.Settings.Number(Setting.CopperLossWPerN2);

    public bool IsElectrical { get; } = scenario.IsElectrical;

    public Complex Impedance(double frequency) => new(_dampingNSPerM, (_massKg * frequency) - (_stiffnessNPerM / frequency));

    /// <summary>The float's velocity in this wave with no force on it.</summary>
    public Sinusoid FreeVelocity(Sinusoid wave) => wave with { Phasor = _excitationNPerM * wave.Phasor / Impedance(wave.Frequency) };

    public Sinusoid ForcedVelocity(Sinusoid force) => force with { Phasor = force.Phasor / Impedance(force.Frequency) };

    /// <summary>The phasor G for which a force U of this frequency absorbs <c>-Re(U G) / 2</c> from the velocity, over the coming time.</summary>
    public static Complex Coupling(Sinusoid velocity, double forceFrequency, double durationS) =>
        (Complex.Conjugate(velocity.Phasor) * MeanTurn((forceFrequency - velocity.Frequency) * durationS))
        + (velocity.Phasor * MeanTurn((forceFrequency + velocity.Frequency) * durationS));

    public static double PowerW(Complex force, Complex coupling) => -0.5 * ((force.Real * coupling.Real) - (force.Imaginary * coupling.Imaginary));

    /// <summary>The best force for a wave, scaled back to the force limit.</summary>
    public Sinusoid Optimum(Sinusoid wave)
    {
        Complex impedance = Impedance(wave.Frequency);
        double loss = IsElectrical ? CopperLossWPerN2 * impedance.Magnitude * impedance.Magnitude : 0;
        Complex force = -_excitationNPerM * wave.Phasor * Complex.Conjugate(impedance) / (2 * (_dampingNSPerM + loss));
        return wave with { Phasor = force * Math.Min(1, Limits.ForceN / Math.Max(force.Magnitude, 1e-300)) };
    }

    public double BestPowerW(double amplitudeM) => Math.Pow(_excitationNPerM * amplitudeM, 2) / (8 * _dampingNSPerM);

    /// <summary>The wave amplitude whose best force is the force limit.</summary>
    public double DesignAmplitudeM(double frequency) => 2 * _dampingNSPerM * Limits.ForceN / (Impedance(frequency).Magnitude * _excitationNPerM);

    /// <summary>The most energy that the float holds while a force moves it.</summary>
    public double StoredEnergyJ(Sinusoid force) =>
        0.5 * Math.Pow(ForcedVelocity(force).Phasor.Magnitude, 2) * Math.Max(_massKg, _stiffnessNPerM / (force.Frequency * force.Frequency));

    /// <summary>The mean of exp(j x) for x from 0 to the angle: the paper's 0/0 at equal frequencies, written as a sinc.</summary>
    private static Complex MeanTurn(double angleRad)
    {
        (double sin, double cos) = Math.SinCos(angleRad / 2);
        return new Complex(cos, sin) * (Math.Abs(angleRad) < 1e-9 ? 1 : 2 * sin / angleRad);
    }
}
