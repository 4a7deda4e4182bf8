using System.Numerics;
using Wec.Emulator;
using Wec.Emulator.Hydrodynamics;
using Wec.Emulator.Seas;
using Wec.Host.Scenarios;

namespace Wec.Host.Results;

/// <summary>The most mean power that a sinusoidal force can take from a regular sea within the rig's limits.</summary>
public sealed class PowerBound
{
    /// <summary>Keeps a point that was computed to lie on a limit from failing it by rounding.</summary>
    private const double Allowance = 1 + 1e-9;
    private const int GridReach = 16;
    private const int GridHalvings = 30;

    private readonly double _excitationN;
    private readonly Complex _impedance;
    private readonly double _forceRadiusN;
    private readonly double _motionRadiusN;
    private readonly double _copperLossWPerN2;
    private readonly Complex _rotorImpedance;
    private readonly Complex _beltMobility;

    private PowerBound(RegularSea wave, FloatSpec body, RigLimits limits, double copperLossWPerN2, DrivetrainSpec? drivetrain)
    {
        double omega = Math.Tau / wave.PeriodS;
        _excitationN = body.ExcitationNPerM * wave.AmplitudeM;
        _impedance = body.ImpedanceNSPerM(omega);
        _forceRadiusN = limits.ForceN;
        _motionRadiusN = Math.Min(limits.SpeedMPerS, limits.StrokeM * omega) * _impedance.Magnitude;
        _copperLossWPerN2 = copperLossWPerN2;
        _rotorImpedance = new Complex(0, omega * (drivetrain?.RotorMassKg ?? 0));
        _beltMobility = drivetrain?.Belt is { } belt ? 1 / new Complex(belt.DampingNSPerM, -belt.StiffnessNPerM / omega) : 0;
    }

    /// <summary>Null where no sinusoid within the force limit keeps the stroke and speed within theirs.</summary>
    public static double? For(Sea sea, FloatSpec body, RigLimits limits, double copperLossWPerN2, double generatingEfficiency = 1, double motoringEfficiency = 1) =>
        For(sea, body, limits, new DriveSpec(limits.ForceN) { CopperLossWPerN2 = copperLossWPerN2, GeneratingEfficiency = generatingEfficiency, MotoringEfficiency = motoringEfficiency });

    /// <summary>The most that reaches the bus through this drive's rotor, belt, winding and converter.</summary>
    internal static double? For(Sea sea, FloatSpec body, RigLimits limits, DriveSpec drive) => body.EquivalentSea(sea) switch
    {
        { DominantPeriodS: null } => 0,
        RegularSea wave => new PowerBound(wave, body, limits, drive.CopperLossWPerN2, drive.Drivetrain).BestW(drive.GeneratingEfficiency, drive.MotoringEfficiency),
        _ => throw new ArgumentException($"{sea.GetType().Name} has no best sinusoid.", nameof(sea)),
    };

    private static Complex NearestInDisc(Complex point, Complex centre, double radius) =>
        centre + ((point - centre) * Math.Min(1, radius / (point - centre).Magnitude));

    /// <summary>Through a lossless converter, power falls with the square of the force phasor's distance from the free optimum.</summary>
    private double? BestW(double generating, double motoring)
    {
        if (NearestAllowed(FreeOptimum()) is not { } best)
        {
            return null;
        }

        if (generating * motoring == 1)
        {
            return MotorPowerW(best);
        }

        // Unequal efficiencies leave no closed form, so a shrinking grid goes on from the lossless optimum.
        int[] offsets = [.. Enumerable.Range(-GridReach, (2 * GridReach) + 1)];
        double spacingN = Math.Max(best.Magnitude, _excitationN) / GridReach;
        for (int halving = 0; halving < GridHalvings; halving++, spacingN /= 2)
        {
            best = offsets.SelectMany(real => offsets.Select(imaginary => NearestAllowed(best + (spacingN * new Complex(real, imaginary))) ?? best))
                .MaxBy(force => BusPowerW(force, generating, motoring));
        }

        return BusPowerW(best, generating, motoring);
    }

    /// <summary>The rotor's velocity and the motor's force are both linear in the force on the float, so the power is a quadratic.</summary>
    private Complex FreeOptimum()
    {
        Complex velocitySlope = (1 / _impedance) + _beltMobility;
        Complex forceSlope = 1 + (_rotorImpedance * velocitySlope);
        double curvature = (forceSlope * Complex.Conjugate(velocitySlope + (_copperLossWPerN2 * forceSlope))).Real;
        Complex gradient = (Complex.Conjugate(forceSlope) * RotorVelocity(0)) + (MotorForce(0) * Complex.Conjugate(velocitySlope + (2 * _copperLossWPerN2 * forceSlope)));
        return -gradient / (2 * curvature);
    }

    /// <summary>The force limit is one disc in the plane of force phasors, and the motion limits are another.</summary>
    private Complex? NearestAllowed(Complex wanted)
    {
        double crossingReal = ((_motionRadiusN * _motionRadiusN) - (_forceRadiusN * _forceRadiusN) - (_excitationN * _excitationN)) / (2 * _excitationN);
        double crossingImaginary = Math.Sqrt(Math.Max(0, (_forceRadiusN * _forceRadiusN) - (crossingReal * crossingReal)));
        Complex[] candidates =
        [
            NearestInDisc(wanted, 0, _forceRadiusN),
            NearestInDisc(wanted, -_excitationN, _motionRadiusN),
            new(crossingReal, Math.CopySign(crossingImaginary, wanted.Imaginary)),
        ];

        return candidates
            .Where(force => force.Magnitude <= _forceRadiusN * Allowance && (force + _excitationN).Magnitude <= _motionRadiusN * Allowance)
            .Cast<Complex?>()
            .MinBy(force => (force!.Value - wanted).Magnitude);
    }

    private Complex RotorVelocity(Complex force) => ((_excitationN + force) / _impedance) + (_beltMobility * force);

    private Complex MotorForce(Complex force) => force + (_rotorImpedance * RotorVelocity(force));

    /// <summary>The motor's terminal voltage, as the velocity that would induce it.</summary>
    private Complex TerminalVelocity(Complex force) => RotorVelocity(force) + (_copperLossWPerN2 * MotorForce(force));

    private double MotorPowerW(Complex force) => -0.5 * (MotorForce(force) * Complex.Conjugate(TerminalVelocity(force))).Real;

    /// <summary>The motor's power swings about its mean at twice the wave's frequency, and the part below zero is drawn from the bus.</summary>
    private double BusPowerW(Complex force, double generating, double motoring)
    {
        double meanW = MotorPowerW(force);
        double swingW = 0.5 * MotorForce(force).Magnitude * TerminalVelocity(force).Magnitude;
        double drawnW = swingW <= Math.Abs(meanW)
            ? Math.Max(0, -meanW)
            : (Math.Sqrt((swingW * swingW) - (meanW * meanW)) - (meanW * Math.Acos(meanW / swingW))) / Math.PI;
        return (generating * (meanW + drawnW)) - (drawnW / motoring);
    }
}
