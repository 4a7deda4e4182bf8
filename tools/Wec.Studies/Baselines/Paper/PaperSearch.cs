using System.Numerics;

namespace Wec.Host.Baselines.Paper;

/// <summary>The paper's Algorithm 2: 54 moves, each scored over hypothetical measurements that reweigh every particle.</summary>
internal sealed class PaperSearch(HarmonicModel model, PlainParticleFilter filter, Random random, double horizonS, Func<double, double> deviationW)
{
    /// <summary>M, which the paper does not give.</summary>
    private const int Hypotheses = 20;

    /// <summary>Power says nothing at zero force, where the cost as published would stay.</summary>
    private const double LeastForceShare = 0.15;

    private readonly double[] _powersW = new double[filter.Waves.Length];

    public (Sinusoid Force, double ExpectedPowerW) Choose(Sinusoid present)
    {
        (Sinusoid mean, double amplitudeSpreadM, double phaseSpreadRad, double frequencySpread) = filter.Estimate();
        int[] hypotheses = filter.Draw(Hypotheses);
        Sinusoid[] velocities = [.. filter.Waves.Select(model.FreeVelocity)];
        double greatestPowerW = 2 * model.BestPowerW(mean.Phasor.Magnitude + amplitudeSpreadM);

        // The paper's own steps are the least; at 20 N a plan they need 14 hours to reach its force limit.
        double amplitudeStepN = model.Limits.ForceN * Math.Max(20.0 / 21000, 0.5 * amplitudeSpreadM / mean.Phasor.Magnitude);
        double phaseStepRad = Math.Clamp(phaseSpreadRad, 0.002, 1);
        double frequencyStep = Math.Max(0.1 * frequencySpread, 0.025 / horizonS);
        IEnumerable<Sinusoid> moves =
            from gain in new[] { 1, 0.2 + (2.8 * random.NextDouble()) }
            from frequency in Enumerable.Range(-1, 3)
            from phase in Enumerable.Range(-1, 3)
            from amplitude in Enumerable.Range(-1, 3)
            select new Sinusoid(
                Complex.FromPolarCoordinates(Math.Max(0, present.Phasor.Magnitude + (gain * amplitude * amplitudeStepN)), present.Phasor.Phase + (gain * phase * phaseStepRad)),
                Math.Max(0.05 * mean.Frequency, present.Frequency + (gain * frequency * frequencyStep)));

        // The posterior's optimum joins the moves: for its mean, and for one particle, since a mean of several modes is none of them.
        Sinusoid[] optima = [model.Optimum(mean), model.Optimum(filter.Waves[hypotheses[random.Next(Hypotheses)]])];
        (Sinusoid Force, double ExpectedPowerW, double Cost) best = (optima[0], 0, double.PositiveInfinity);
        foreach (IGrouping<double, Sinusoid> group in moves.Concat(optima).Select(WithinForceLimit).GroupBy(move => move.Frequency))
        {
            Complex[] couplings = [.. velocities.Select(velocity => HarmonicModel.Coupling(velocity, group.Key, horizonS))];
            foreach (Sinusoid move in group.Where(move => KeepsMotionLimits(move, mean)))
            {
                (double powerW, double cost) = Score(move, couplings, hypotheses, greatestPowerW);
                best = cost < best.Cost ? (move, powerW, cost) : best;
            }
        }

        return (best.Force, best.ExpectedPowerW);
    }

    private Sinusoid WithinForceLimit(Sinusoid move) => move with
    {
        Phasor = Complex.FromPolarCoordinates(Math.Clamp(move.Phasor.Magnitude, LeastForceShare * model.Limits.ForceN, model.Limits.ForceN), move.Phasor.Phase),
    };

    private bool KeepsMotionLimits(Sinusoid move, Sinusoid wave) =>
        (model.ForcedVelocity(move).Phasor + model.FreeVelocity(wave).Phasor).Magnitude <= Math.Min(model.Limits.SpeedMPerS, model.Limits.StrokeM * move.Frequency);

    private (double PowerW, double Cost) Score(Sinusoid move, Complex[] couplings, int[] hypotheses, double greatestPowerW)
    {
        double[] weights = filter.Weights;
        double ownW = HarmonicModel.PowerW(move.Phasor, HarmonicModel.Coupling(model.ForcedVelocity(move), move.Frequency, horizonS))
            - (model.IsElectrical ? 0.5 * model.CopperLossWPerN2 * Math.Pow(move.Phasor.Magnitude, 2) : 0);
        double expectedW = 0;
        for (int i = 0; i < couplings.Length; i++)
        {
            _powersW[i] = ownW + HarmonicModel.PowerW(move.Phasor, couplings[i]);
            expectedW += weights[i] * _powersW[i];
        }

        double cost = 0;
        foreach (int hypothesis in hypotheses)
        {
            double measuredW = _powersW[hypothesis];
            double sharpness = -0.5 / Math.Pow(deviationW(measuredW), 2);
            (double total, double sum, double squares) = (0, 0, 0);
            for (int i = 0; i < _powersW.Length; i++)
            {
                double errorW = _powersW[i] - measuredW;
                double weight = weights[i] * Math.Exp(sharpness * errorW * errorW);
                total += weight;
                sum += weight * errorW;
                squares += weight * errorW * errorW;
            }

            // Weighted means, where the paper prints sums and squared weights.
            double shiftW = sum / total;
            cost += Math.Pow(greatestPowerW - measuredW - shiftW, 2) + (squares / total) - (shiftW * shiftW);
        }

        return (expectedW, cost / hypotheses.Length);
    }
}
