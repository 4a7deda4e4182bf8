using System.Numerics;
using Wec.Emulator;

namespace Wec.Host.Results.Foresight;

/// <summary>A signal's Fourier coefficient, as a function of the position's.</summary>
internal readonly record struct Response(Complex Slope, Complex Offset)
{
    public static Response operator +(Response left, Response right) => new(left.Slope + right.Slope, left.Offset + right.Offset);

    public static Response operator *(Complex gain, Response response) => new(gain * response.Slope, gain * response.Offset);

    public Complex At(Complex positionM) => (Slope * positionM) + Offset;
}

/// <summary>The rig at one frequency. With <c>X</c> the position's coefficient, the power given up is <c>Curvature |X|^2 + Re(Gradient conj X) + Constant</c>.</summary>
internal readonly record struct Harmonic(Response Force, Response Velocity, double Curvature, Complex Gradient, double Constant)
{
    public static Response Position => new(1, 0);

    /// <summary>Where no limit binds. A frequency that meets no damping has no best motion, and is left still.</summary>
    public Complex FreeOptimumM => Curvature > 0 ? -Gradient / (2 * Curvature) : 0;

    /// <param name="drive">Null to take the power at the load cell.</param>
    public static Harmonic Of(FloatSpec body, DriveSpec? drive, double omegaRadPerS, Complex waveForceN)
    {
        var derivative = new Complex(0, omegaRadPerS);
        var force = new Response(omegaRadPerS > 0 ? derivative * body.ImpedanceNSPerM(omegaRadPerS) : body.StiffnessNPerM, -waveForceN);
        Response velocity = derivative * Position;
        Complex beltMobility = drive?.Drivetrain?.Belt is { } belt ? derivative / (belt.StiffnessNPerM + (derivative * belt.DampingNSPerM)) : 0;
        Response rotorVelocity = velocity + (beltMobility * force);
        Response motor = force + (derivative * (drive?.Drivetrain?.RotorMassKg ?? 0) * rotorVelocity);

        // The motor's terminal voltage, as the velocity that would induce it.
        Response terminal = rotorVelocity + ((drive?.CopperLossWPerN2 ?? 0) * motor);
        return new Harmonic(
            force,
            velocity,
            Math.Max(0, Dot(motor.Slope, terminal.Slope)),
            (Complex.Conjugate(motor.Slope) * terminal.Offset) + (Complex.Conjugate(terminal.Slope) * motor.Offset),
            Dot(motor.Offset, terminal.Offset));
    }

    public static double Dot(Complex left, Complex right) => (left.Real * right.Real) + (left.Imaginary * right.Imaginary);

    public double PowerW(Complex positionM) => -(Dot(positionM, (Curvature * positionM) + Gradient) + Constant);
}
