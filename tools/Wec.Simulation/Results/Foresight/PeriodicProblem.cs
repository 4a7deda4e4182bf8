using System.Numerics;
using MathNet.Numerics;
using Wec.Emulator;
using Wec.Host.Scenarios;

namespace Wec.Host.Results.Foresight;

/// <param name="PowerW">No force within the limits gives more, converged or not. Null if none keeps the float within them.</param>
/// <param name="Residual">The larger of two shares: by which the best motion found misses that power, and by which it passes a limit.</param>
internal readonly record struct PeriodicOptimum(double? PowerW, double Residual);

/// <summary>
/// The most mean power that a force of any shape takes from a periodic wave force within the limits. This is a convex quadratic
/// programme. Its power separates by frequency and its limits by time, so ADMM alternates between the two.
/// </summary>
internal sealed class PeriodicProblem
{
    public const double Tolerance = 0.002;

    private const int IterationsPerCheck = 10;

    /// <summary>Of the optimum with no limits. A power near zero is resolved against this.</summary>
    private const double SmallestPowerShare = 0.01;

    private readonly Harmonic[] _harmonics;
    private readonly SignalLimit[] _limits;
    private readonly Complex[] _positionM;

    /// <param name="waveForceN">Even samples of one period. A power of two of them is fastest.</param>
    /// <param name="drive">Null to take the power at the load cell, or else it is taken at the motor's terminals.</param>
    public PeriodicProblem(double[] waveForceN, double periodS, FloatSpec body, DriveSpec? drive, RigLimits limits)
    {
        var transform = new RealTransform(waveForceN.Length);
        var waveN = new Complex[waveForceN.Length / 2];
        transform.Forward(waveForceN, waveN);
        _harmonics = [.. waveN.Select((forceN, bin) => Harmonic.Of(body, drive, Math.Tau * bin / periodS, forceN))];
        _positionM = [.. _harmonics.Select(harmonic => harmonic.FreeOptimumM)];
        int strongest = Enumerable.Range(1, waveN.Length - 1).MaxBy(bin => waveN[bin].Magnitude);
        _limits = [Limit(harmonic => harmonic.Force, limits.ForceN), Limit(_ => Harmonic.Position, limits.StrokeM), Limit(harmonic => harmonic.Velocity, limits.SpeedMPerS)];

        SignalLimit Limit(Func<Harmonic, Response> signal, double limit)
        {
            Response[] responses = [.. _harmonics.Select(harmonic => 1 / limit * signal(harmonic))];
            double curvatureW = 2 * _harmonics[strongest].Curvature / responses[strongest].Slope.MagnitudeSquared();
            return new SignalLimit(responses, curvatureW > 0 ? curvatureW : limits.ForceN * limits.SpeedMPerS, transform);
        }
    }

    public PeriodicOptimum Solve(int mostIterations = 2000)
    {
        double boundW = DualBoundW([], powerWeight: 1);
        double smallestW = Math.Max(double.Epsilon, SmallestPowerShare * Math.Abs(boundW));
        for (int iterations = 0; ; iterations += IterationsPerCheck)
        {
            double excess = _limits.Max(limit => limit.Check(_positionM));
            double powerW = _harmonics.Select((harmonic, bin) => Sides(bin) * harmonic.PowerW(_positionM[bin])).Sum();
            double residual = Math.Max(excess, Math.Abs(boundW - powerW) / Math.Max(smallestW, Math.Abs(boundW)));
            if (residual <= Tolerance || iterations >= mostIterations)
            {
                return new PeriodicOptimum(boundW, residual);
            }

            SignalLimit[] binding = [.. _limits.Where(limit => limit.Binds)];
            for (int i = 0; i < IterationsPerCheck; i++)
            {
                Iterate(binding);
            }

            // Farkas: if even a power of zero has a bound below zero, there is no motion within the limits.
            if (DualBoundW(binding, powerWeight: 0) < 0)
            {
                return new PeriodicOptimum(null, 0);
            }

            boundW = Math.Min(boundW, DualBoundW(binding, powerWeight: 1));
            Array.ForEach(binding, limit => limit.BalancePenalty());
        }
    }

    /// <summary>Every harmonic but the mean has a twin at the negative frequency.</summary>
    private static int Sides(int bin) => bin == 0 ? 1 : 2;

    private void Iterate(SignalLimit[] binding)
    {
        Complex[][] targets = Array.ConvertAll(binding, limit => limit.Target());
        for (int bin = 0; bin < _harmonics.Length; bin++)
        {
            (Complex pull, double stiffness) = (-_harmonics[bin].Gradient, 2 * _harmonics[bin].Curvature);
            for (int i = 0; i < binding.Length; i++)
            {
                (Complex slope, Complex offset) = binding[i].Responses[bin];
                pull += binding[i].PenaltyW * Complex.Conjugate(slope) * (targets[i][bin] - offset);
                stiffness += binding[i].PenaltyW * Harmonic.Dot(slope, slope);
            }

            _positionM[bin] = stiffness > 0 ? pull / stiffness : 0;
        }

        foreach (SignalLimit limit in binding)
        {
            limit.Follow(_positionM);
        }
    }

    /// <summary>The Lagrangian's maximum, which by weak duality no motion within the limits exceeds, whatever the multipliers.</summary>
    private double DualBoundW(SignalLimit[] binding, double powerWeight)
    {
        Complex[][] multipliersW = Array.ConvertAll(binding, limit => limit.MultipliersW());
        double boundW = binding.Sum(limit => limit.AllowanceW);
        for (int bin = 0; bin < _harmonics.Length; bin++)
        {
            (double curvature, Complex gradient, double constant) = (powerWeight * _harmonics[bin].Curvature, powerWeight * _harmonics[bin].Gradient, powerWeight * _harmonics[bin].Constant);
            for (int i = 0; i < binding.Length; i++)
            {
                gradient += Complex.Conjugate(binding[i].Responses[bin].Slope) * multipliersW[i][bin];
                constant += Harmonic.Dot(multipliersW[i][bin], binding[i].Responses[bin].Offset);
            }

            double slope = gradient.Magnitude;
            double sizeM = slope > 0 ? Math.Min(LargestCoefficientM(bin), slope / (2 * curvature)) : 0;
            boundW += Sides(bin) * ((sizeM * (slope - (curvature * sizeM))) - constant);
        }

        return boundW;
    }

    /// <summary>No coefficient of a signal exceeds its limit, which keeps the bound finite where there is no damping.</summary>
    private double LargestCoefficientM(int bin)
    {
        double largestM = double.PositiveInfinity;
        foreach (SignalLimit limit in _limits)
        {
            largestM = Math.Min(largestM, (1 + limit.Responses[bin].Offset.Magnitude) / limit.Responses[bin].Slope.Magnitude);
        }

        return largestM;
    }
}
