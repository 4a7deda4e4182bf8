using System.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.Statistics;

namespace Wec.Host.Identification;

/// <summary>The <see cref="ForcePath"/> that best explains the measured force, and how far the data leave it open.</summary>
internal sealed class PathFit
{
    private const int MostDelayTicks = 6;
    private const double LongestLagS = 0.2;

    /// <summary>Below this share of the RMS speed the float may be stuck, or its direction misjudged.</summary>
    private const double SlidingShare = 0.4;

    // In chi-squared: what a belt must gain to be believed, and how much worse than the best a path may fit and not be ruled out.
    private const double EvidenceForBelt = 25;
    private const double PlausibleExcess = 9;

    /// <summary>A resonance whose frequency is less sure than this share is given only as a bound.</summary>
    private const double MostResonanceUncertainty = 0.05;

    private static readonly double[] DampingRatios = [0.02, 0.07, 0.25];

    private readonly double[] _terms;

    /// <summary>The path without a lag that is too short to show.</summary>
    private readonly ForcePath _shown;

    public PathFit(MultisineRecord record)
    {
        Tones = new ForceTones(record);
        Candidate rigid = Refine(Search(record.TickS, [null]));
        Candidate[] scan = [.. ResonancesHz(record.TickS).Select(hz => Search(record.TickS, [.. DampingRatios.Select(ratio => new Resonance(hz, ratio))]))];

        // Samples show a resonance and its aliases almost alike, so the one below the Nyquist frequency stands unless it is ruled out.
        Candidate[] belts = [.. scan.GroupBy(candidate => candidate.Path.Belt!.Value.FrequencyHz * record.TickS > 0.5).Select(side => Refine(side.MinBy(candidate => candidate.ChiSquared)!))];
        double least = belts.Append(rigid).Min(candidate => candidate.ChiSquared);
        double variance = Math.Max(1, least / ((2 * Tones.Tones.Length) - ForceTones.MotionTerms - 4));
        bool IsPlausible(Candidate candidate) => candidate.ChiSquared <= least + (PlausibleExcess * variance);
        Candidate best = rigid.ChiSquared <= least + (EvidenceForBelt * variance) ? rigid : belts.First(IsPlausible);
        Candidate[] open = [.. scan.Concat(belts).Where(candidate => IsPlausible(candidate) || candidate.ChiSquared <= best.ChiSquared), best];

        (Path, _terms) = (best.Path, Tones.Regress(best.Path));
        Estimate[] fit = Minimise(Path);
        (Gain, PerPositionNPerM) = (fit[0], fit[1]);
        LagS = ReadLag(fit[2]);
        _shown = LagS.Value > 0 ? Path : new ForcePath(Path.TickS, Path.DelayTicks, 0, Path.Belt);
        DelayS = new Estimate(Path.DelayTicks * record.TickS, record.TickS * open.Max(candidate => Math.Abs(candidate.Path.DelayTicks - Path.DelayTicks)) / 2);
        LowestResonanceHz = Math.Min(0.5 / record.TickS, open.Min(candidate => candidate.Path.Belt?.FrequencyHz) ?? double.PositiveInfinity);
        if (Path.Belt is { } belt)
        {
            LowestResonanceHz = Math.Min(LowestResonanceHz, belt.FrequencyHz * Math.Max(0.5, 1 - (3 * fit[3].Uncertainty)));
            if (fit[3].Uncertainty <= MostResonanceUncertainty)
            {
                (ResonanceHz, DampingRatio) = (new Estimate(1, fit[3].Uncertainty).Times(belt.FrequencyHz), new Estimate(1, fit[4].Uncertainty).Times(belt.DampingRatio));
            }
        }

        // The first half second goes to the path's unknown start.
        double leastMPerS = SlidingShare * record.VelocitiesMPerS.RootMeanSquare();
        Sliding = [.. Enumerable.Range(0, record.Samples.Count).Where(i => i * record.TickS > 0.5 && Math.Abs(record.VelocitiesMPerS[i]) >= leastMPerS)];
        CommandedN = [.. Path.Follow([.. record.Samples.Select(sample => sample.ForceReferenceN)]).Select(forceN => Gain.Value * forceN)];
        double[] restN = [.. Sliding.Select(i => record.Samples[i].ForceN - CommandedN[i] - (PerPositionNPerM.Value * record.Samples[i].PositionM))];
        ScatterN = Math.Sqrt(LeastSquares.Residuals([.. Sliding.Select(i => new[] { record.VelocitiesMPerS[i], Math.Sign(record.VelocitiesMPerS[i]), 1 })], restN).Average(errorN => errorN * errorN));
    }

    public ForceTones Tones { get; }

    public ForcePath Path { get; }

    /// <summary>Measured force per command, above the float's resonance and below the belt's: the drive's gain less the rotor's share.</summary>
    public Estimate Gain { get; }

    /// <summary>The float's stiffness times the rotor's share of all the moving mass.</summary>
    public Estimate PerPositionNPerM { get; }

    public Estimate LagS { get; }

    public Estimate DelayS { get; }

    /// <summary>Null where a rigid coupling fits as well, or the tones are too low to place it.</summary>
    public Estimate? ResonanceHz { get; }

    public Estimate? DampingRatio { get; }

    /// <summary>The data rule out a resonance below this, which is at most the Nyquist frequency.</summary>
    public double LowestResonanceHz { get; }

    /// <summary>The samples at which the direction of friction is known.</summary>
    public int[] Sliding { get; }

    /// <summary>The part of each sample's force that follows the command.</summary>
    public double[] CommandedN { get; }

    /// <summary>RMS of the measured force about the model.</summary>
    public double ScatterN { get; }

    /// <summary>Force per command at each tone, less what goes with the motion.</summary>
    public IEnumerable<(double FrequencyHz, Complex Response)> Measured => Tones.Tones.Select(tone => (tone.Omega / Math.Tau, tone.ForceLessMotion(_terms) / tone.Command));

    /// <summary>Those that are tried. Beyond them a resonance only repeats its aliases, more weakly.</summary>
    public static double[] ResonancesHz(double tickS) => Generate.LogSpaced(64, Math.Log10(3), Math.Log10(1 / tickS));

    /// <summary>What the float felt less what was sampled, per newton of a sample's command, which was issued a tick before it.</summary>
    /// <param name="hiddenDelayS">A delay within the tick, which samples at the end of each step cannot show.</param>
    public Complex Skew(double omegaRadPerS, double hiddenDelayS) =>
        Gain.Value * ((_shown.Felt(omegaRadPerS) * Complex.FromPolarCoordinates(1, -omegaRadPerS * hiddenDelayS)) - Path.Sampled(omegaRadPerS));

    private Estimate ReadLag(Estimate parameter)
    {
        if (Path.Belt is not null)
        {
            return new Estimate(Path.LagS, parameter.Uncertainty * Path.TickS);
        }

        double lowS = ForcePath.LagOf(parameter.Value - (2 * parameter.Uncertainty), Path.TickS);
        double highS = ForcePath.LagOf(Math.Max(0, parameter.Value) + (2 * parameter.Uncertainty), Path.TickS);
        return lowS > 0 ? new Estimate(Path.LagS, (highS - lowS) / 4) : new Estimate(0, highS / 2);
    }

    /// <summary>The best of these couplings over every delay, each at its best lag.</summary>
    private Candidate Search(double tickS, Resonance?[] belts)
    {
        return Enumerable.Range(0, MostDelayTicks + 1).SelectMany(ticks => belts.Select(belt => AtBestLag(ticks, belt))).MinBy(candidate => candidate.ChiSquared)!;

        // A pattern search, since most of these paths are far off and need no precision.
        Candidate AtBestLag(int ticks, Resonance? belt)
        {
            Candidate At(double lagS) => Score(new ForcePath(tickS, ticks, Math.Exp(-tickS / lagS), belt));
            double lagS = Math.Sqrt(LongestLagS * tickS / 30);
            Candidate best = At(lagS);
            double roughly = 100 * Tones.Tones.Length;
            for (double factor = 5; factor > (best.ChiSquared < roughly || belt is null ? 1.02 : 1.4); factor = Math.Sqrt(factor))
            {
                (Candidate shorter, Candidate longer) = (At(lagS / factor), At(lagS * factor));
                (best, lagS) = shorter.ChiSquared < Math.Min(best.ChiSquared, longer.ChiSquared) ? (shorter, lagS / factor) : longer.ChiSquared < best.ChiSquared ? (longer, lagS * factor) : (best, lagS);
            }

            return best;
        }
    }

    private Candidate Score(ForcePath path) => new(path, Tones.ChiSquared(path));

    private Candidate Refine(Candidate start)
    {
        Candidate refined = Score(Vary(start.Path, [.. Minimise(start.Path).Select(estimate => estimate.Value)]));
        return refined.ChiSquared < start.ChiSquared ? refined : start;
    }

    /// <summary>Gives the gain, the term in position, the lag's parameter and, with a belt, the logarithms of the factors on its frequency and damping.</summary>
    private Estimate[] Minimise(ForcePath start)
    {
        double[] terms = Tones.Regress(start);
        double[] scales = [1, .. Enumerable.Range(0, ForceTones.MotionTerms).Select(term =>
            Tones.Tones.Sum(tone => tone.Motion[term].Magnitude) is > 0 and var size ? Tones.Tones.Sum(tone => tone.Command.Magnitude) / size : 1)];
        double[] shape = start.Belt is null ? [start.LagPole] : [start.LagS / start.TickS, 0, 0];
        Estimate[] fit = LeastSquares.Minimise(
            p => Tones.Residuals(Vary(start, [0, 0, .. p[terms.Length..]]), [.. scales.Select((scale, index) => scale * p[index])]),
            [.. terms.Select((term, index) => term / scales[index]), .. shape]);
        return [fit[0], fit[1].Times(scales[1]), .. fit[terms.Length..]];
    }

    /// <summary>A rigid path shows its lag only as the pole. Through a belt even a lag within the tick shifts the ringing.</summary>
    private static ForcePath Vary(ForcePath start, double[] p) => start.Belt is { } belt
        ? new(start.TickS, start.DelayTicks, Math.Exp(-1 / Math.Abs(p[2])), new(belt.FrequencyHz * Math.Exp(Math.Clamp(p[3], -1, 1)), Math.Clamp(belt.DampingRatio * Math.Exp(p[4]), 0.005, 0.7)))
        : new(start.TickS, start.DelayTicks, p[2]);

    private sealed record Candidate(ForcePath Path, double ChiSquared);
}
