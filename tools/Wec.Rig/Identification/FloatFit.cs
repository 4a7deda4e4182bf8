using System.Numerics;
using Wec.Core.Tracking;

namespace Wec.Host.Identification;

/// <summary>Position over the force that the float felt, at one tone.</summary>
public readonly record struct ToneResponse(double FrequencyHz, Complex MPerN);

/// <summary>
/// Mass, damping and stiffness, by maximum likelihood over the spectrum with noise in both signals. Motion that differs
/// between the record's ends adds a polynomial to the spectrum, which is fitted too, so the float need not have settled.
/// </summary>
public sealed class FloatFit
{
    /// <summary>The prior spread of a delay that hides within a tick.</summary>
    private const double HiddenDelayTicks = 0.3;

    private readonly MultisineRecord _record;
    private readonly PathFit _drive;
    private readonly Line[] _lines;
    private readonly double[] _scales;
    private readonly double[] _best;

    /// <exception cref="IdentificationException">No float moves as the record does.</exception>
    public FloatFit(MultisineRecord record, DriveFit drive)
        : this(record, drive.PathFit)
    {
    }

    internal FloatFit(MultisineRecord record, PathFit drive)
    {
        (_record, _drive) = (record, drive);
        Complex[] positions = record.Spectrum(record.Samples.Select(sample => sample.PositionM));
        Complex[] forces = record.Spectrum(record.Samples.Select(sample => sample.ForceN)), commands = record.Spectrum(record.Samples.Select(sample => sample.ForceReferenceN));
        _lines = [.. Enumerable.Range(1, Math.Min(positions.Length / 2, (Multisine.Harmonics[^1] + 1) * record.PeriodCount)).Select(bin => new Line(
            Math.Tau * bin / (record.PeriodCount * record.PeriodS), positions[bin], forces[bin], commands[bin], bin % record.PeriodCount == 0 ? bin / record.PeriodCount : null))];
        Line[] tones = [.. _lines.Where(line => line.IsTone)];

        // Weighting by the motion keeps the tones at which the float hardly moves from spoiling the start.
        double[] start = [.. LeastSquares.Regress(
            [.. tones.SelectMany(tone => new double[][] { [-tone.Omega * tone.Omega * Power(tone.Position), 0, Power(tone.Position)], [0, tone.Omega * Power(tone.Position), 0] })],
            [.. tones.Select(tone => Felt(tone, 0) * Complex.Conjugate(tone.Position)).SelectMany(cross => new[] { cross.Real, cross.Imaginary })]).Select(estimate => estimate.Value)];
        RequirePositive(start[0], start[2]);
        double natural = Math.Sqrt(start[2] / start[0]);
        double forceN = tones.Average(tone => tone.Force.Magnitude) / 100;
        _scales = [start[0], start[0] * natural, start[2], HiddenDelayTicks * record.TickS, forceN, forceN / natural, forceN / natural / natural / 10];
        Estimate[] fit = LeastSquares.Minimise(
            p => [p[3], .. _lines.Select(line => Weighted(line, p)).SelectMany(error => new[] { error.Real, error.Imaginary })],
            [1, start[1] / _scales[1], 1, 0, 0, 0, 0]);
        _best = [.. fit.Select(estimate => estimate.Value)];
        RequirePositive(_best[..3]);

        // The estimates rest on the tones, so a misfit there must not be diluted by the quiet lines between.
        double widening = Math.Sqrt(Math.Max(1, tones.Average(tone => Power(Weighted(tone, _best))) / _lines.Average(line => Power(Weighted(line, _best)))));
        Estimate Scaled(int index) => (fit[index] with { Uncertainty = widening * fit[index].Uncertainty }).Times(_scales[index]);
        (MassKg, DampingNSPerM, StiffnessNPerM, HiddenDelayS) = (Scaled(0), Scaled(1), Scaled(2), Scaled(3));
        Tones = [.. tones.Select(tone => new ToneResponse(tone.Omega / Math.Tau, tone.Position / Forcing(tone, _best)))];
        Misfit = Unexplained(line => line.Harmonic is not null);
        Disturbance = Unexplained(line => line.Harmonic is null);
    }

    public Estimate MassKg { get; }

    public Estimate DampingNSPerM { get; }

    public Estimate StiffnessNPerM { get; }

    /// <summary>How much later the float felt the force than the drive's fit says.</summary>
    public Estimate HiddenDelayS { get; }

    public IReadOnlyList<ToneResponse> Tones { get; }

    /// <summary>Motion that repeats with the multisine and that neither the model nor noise explains, as a share of the RMS.</summary>
    public double Misfit { get; }

    /// <summary>The same for motion that does not repeat, as that from waves.</summary>
    public double Disturbance { get; }

    public Complex ResponseMPerN(double frequencyHz) => 1 / Stiffness(Math.Tau * frequencyHz, _best);

    private static double Power(Complex value) => value.Magnitude * value.Magnitude;

    private static void RequirePositive(params double[] values)
    {
        if (!values.All(value => value > 0 && double.IsFinite(value)))
        {
            throw new IdentificationException("no float with a positive mass, damping and stiffness moves like this; check that it is free and the water calm, and check the signs with 'wec doctor'");
        }
    }

    private Complex Felt(Line line, double hiddenDelayS) => line.Force + (_drive.Skew(line.Omega, hiddenDelayS) * line.Command);

    private Complex Stiffness(double omega, double[] p) => new((p[2] * _scales[2]) - (p[0] * _scales[0] * omega * omega), p[1] * _scales[1] * omega);

    private Complex Forcing(Line line, double[] p) =>
        Felt(line, p[3] * _scales[3]) + new Complex((p[4] * _scales[4]) + (p[6] * _scales[6] * line.Omega * line.Omega), p[5] * _scales[5] * line.Omega);

    private double NoiseN(Line line, double[] p) => double.Hypot(_drive.ScatterN, Stiffness(line.Omega, p).Magnitude * _record.PositionNoiseM);

    private Complex Weighted(Line line, double[] p) => ((Stiffness(line.Omega, p) * line.Position) - Forcing(line, p)) / NoiseN(line, p);

    private double Unexplained(Func<Line, bool> chosen) => Math.Sqrt(
        Math.Max(0, _lines.Where(chosen).Sum(line => (Power(Weighted(line, _best)) - 2) * Power(NoiseN(line, _best) / Stiffness(line.Omega, _best))))
        / _lines.Sum(line => Power(line.Position)));

    /// <param name="Harmonic">Of the multisine's period, if the line is one.</param>
    private sealed record Line(double Omega, Complex Position, Complex Force, Complex Command, int? Harmonic)
    {
        public bool IsTone => Harmonic is { } harmonic && Multisine.Harmonics.Contains(harmonic);
    }
}
