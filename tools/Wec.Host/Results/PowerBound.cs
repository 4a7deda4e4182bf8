using System.Numerics;
using Wec.Emulator;
using Wec.Emulator.Seas;
using Wec.Host.Scenarios;

namespace Wec.Host.Results;

/// <summary>The most mean power that a sinusoidal force can take from a sea within the rig's limits.</summary>
public static class PowerBound
{
    /// <summary>Keeps a point that was computed to lie on a limit from failing it by rounding.</summary>
    private const double Allowance = 1 + 1e-9;

    /// <summary>Null where no sinusoid within the force limit keeps the stroke and speed within theirs.</summary>
    public static double? For(Sea sea, FloatSpec body, RigLimits limits, double copperLossWPerN2) => sea switch
    {
        { DominantPeriodS: null } => 0,
        RegularSea wave => ForRegular(wave, body, limits, copperLossWPerN2),
        _ => throw new NotSupportedException($"No bound is defined for {sea.GetType().Name}."),
    };

    /// <summary>
    /// Power falls with the square of the force phasor's distance from the free optimum. The force limit is one disc
    /// in that plane and the motion limits are another, so the answer is the nearest point of their overlap.
    /// </summary>
    private static double? ForRegular(RegularSea wave, FloatSpec body, RigLimits limits, double copperLossWPerN2)
    {
        double omega = Math.Tau / wave.PeriodS;
        double excitationN = body.ExcitationNPerM * wave.AmplitudeM;
        var impedance = new Complex(body.DampingNSPerM, (body.MassKg * omega) - (body.StiffnessNPerM / omega));
        double motionRadiusN = Math.Min(limits.SpeedMPerS, limits.StrokeM * omega) * impedance.Magnitude;
        double resistance = body.DampingNSPerM + (copperLossWPerN2 * impedance.Magnitude * impedance.Magnitude);
        Complex free = -excitationN * Complex.Conjugate(impedance) / (2 * resistance);

        double crossingReal = ((motionRadiusN * motionRadiusN) - (limits.ForceN * limits.ForceN) - (excitationN * excitationN)) / (2 * excitationN);
        double crossingImaginary = Math.Sqrt(Math.Max(0, (limits.ForceN * limits.ForceN) - (crossingReal * crossingReal)));
        Complex[] candidates =
        [
            NearestInDisc(free, 0, limits.ForceN),
            NearestInDisc(free, -excitationN, motionRadiusN),
            new(crossingReal, Math.CopySign(crossingImaginary, free.Imaginary)),
        ];

        return candidates
            .Where(force => force.Magnitude <= limits.ForceN * Allowance && (force + excitationN).Magnitude <= motionRadiusN * Allowance)
            .Max(force => (double?)MeanPowerW(force));

        double MeanPowerW(Complex force) =>
            -0.5 * ((force * Complex.Conjugate((excitationN + force) / impedance)).Real + (copperLossWPerN2 * force.Magnitude * force.Magnitude));
    }

    private static Complex NearestInDisc(Complex point, Complex centre, double radius) =>
        centre + ((point - centre) * Math.Min(1, radius / (point - centre).Magnitude));
}
