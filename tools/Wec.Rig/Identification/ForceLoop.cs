using System.Numerics;
using MathNet.Numerics;
using Wec.Core.Sensing;
using Wec.Core.Settings;

namespace Wec.Host.Identification;

/// <param name="SkewTicks">How far ahead the firmware extrapolates the measured force, which follows from drive_lag_s until a harvest refines it.</param>
internal sealed record LoopGains(double Kp, double KiPerS, double KdS, double FilterS, double SkewTicks)
{
    public static LoopGains Of(SettingValues settings) =>
        new(settings[Setting.PidKp], settings.Effective(Setting.PidKiPerS), settings[Setting.PidKdS], settings.Effective(Setting.PidFilterS), new Sensors(settings).ForceSkewTicks);
}

/// <param name="GainDb">How far all the gains may change together before the loop oscillates. Both margins are 0 if it does already.</param>
internal sealed record Margins(bool Stable, double GainDb, double PhaseDeg)
{
    public override string ToString() => Stable ? $"{GainDb:0.0} dB, {PhaseDeg:0} deg" : "unstable";
}

/// <summary>The firmware's discrete force loop on a fitted rig: its margins, and the gains that keep them.</summary>
internal sealed class ForceLoop
{
    private const double LeastGainMarginDb = 6;
    private const double LeastPhaseMarginDeg = 45;

    /// <summary>Of a resonance that the test could have missed. Friction and backlash also make one that it saw look better damped than it is.</summary>
    private const double WorstDampingRatio = 0.02;

    // As in the firmware's ForceTracker.
    private const double DerivativePole = 0.6;
    private const double FilterSteps = 256;

    /// <summary>The range within which the firmware's power audit moves the skew.</summary>
    private static readonly double[] SkewsTicks = [0, 0.6];

    /// <summary>The fault checks read the filtered error too, so a longer filter would dull them. Of equals the first is the quietest.</summary>
    private static readonly double[] FiltersS = [0.05, 0.04, 0.03, 0.02, 0.01];

    private readonly double _tickS;
    private readonly double _driveGain;
    private readonly double _skewTicks;
    private readonly double[] _omegas;

    /// <summary>Command to measured force. The fitted rig comes first, and then the same with each resonance that it may have.</summary>
    private readonly Complex[][] _plants;

    public ForceLoop(DriveFit drive, FloatFit body)
    {
        PathFit fit = drive.PathFit;
        (_tickS, _driveGain) = (fit.Path.TickS, drive.Gain.Value);
        _skewTicks = LoopGains.Of(new SettingValues { [Setting.TickRateHz] = (float)(1 / _tickS), [Setting.DriveLagS] = (float)drive.LagS.Value }).SkewTicks;
        _omegas = Generate.LogSpaced(1400, -2, Math.Log10(Math.PI / _tickS));

        // The rotor's inertia notches the force at the float's resonance. A command is in the next tick's sample.
        Complex[] common = [.. _omegas.Select(omega => fit.Gain.Value * Complex.FromPolarCoordinates(1, -omega * _tickS)
            / (1 - (Math.Max(0, drive.RotorShare.Value) * new Complex(body.StiffnessNPerM.Value, omega * body.DampingNSPerM.Value) * body.ResponseMPerN(omega / Math.Tau))))];
        DampingRatioAllowed = Math.Min(WorstDampingRatio, fit.DampingRatio?.Value ?? 1);
        IEnumerable<ForcePath> belts = PathFit.ResonancesHz(_tickS).Where(hz => hz > fit.LowestResonanceHz).Prepend(fit.LowestResonanceHz).Select(hz => fit.Path.With(new Resonance(hz, DampingRatioAllowed)));
        _plants = [.. belts.Prepend(fit.Path).Select(path => _omegas.Select((omega, i) => common[i] * path.Sampled(omega)).ToArray())];
    }

    public double DampingRatioAllowed { get; }

    public Margins Fitted(LoopGains gains) => Measure(Controller(gains), _plants[0]);

    public Margins Worst(LoopGains gains)
    {
        Margins[] all = [.. EveryCase(gains)];
        return new(all.All(margins => margins.Stable), all.Min(margins => margins.GainDb), all.Min(margins => margins.PhaseDeg));
    }

    /// <summary>The highest integral gain that keeps both margins in the worst case. The proportional gain is the default, or less if that allows more.</summary>
    public LoopGains Propose()
    {
        double[] integralsPerS = [.. Generate.LogSpaced(60, Math.Log10(SettingTable.Describe(Setting.PidKiPerS).Maximum), -1).Select(Round)];
        IEnumerable<LoopGains> candidates =
            from kiPerS in integralsPerS
            from share in (double[])[1, 0.4, 0]
            from filterS in FiltersS
            select new LoopGains(Round(share * SettingTable.Describe(Setting.PidKp).Default / _driveGain), kiPerS, 0, filterS, _skewTicks);
        return candidates.FirstOrDefault(KeepsMargins) ?? candidates.Last();

        static double Round(double value) => double.Parse($"{value:G3}", null);
    }

    /// <summary>By Nyquist's criterion, for a loop that is stable when open but for its integrator.</summary>
    private static Margins Measure(Complex[] controller, Complex[] plant)
    {
        (double gainDb, double phaseDeg, int turns) = (double.PositiveInfinity, 180, 0);
        Complex before = controller[0] * plant[0];
        for (int i = 1; i <= plant.Length; i++)
        {
            // Past the Nyquist frequency the locus goes on as its own mirror image.
            Complex loop = i < plant.Length ? controller[i] * plant[i] : Complex.Conjugate(before);
            if (before.Imaginary < 0 != loop.Imaginary < 0 || i == plant.Length)
            {
                double real = i < plant.Length ? double.Lerp(before.Real, loop.Real, before.Imaginary / (before.Imaginary - loop.Imaginary)) : loop.Real;
                gainDb = real < 0 ? Math.Min(gainDb, Math.Abs(20 * Math.Log10(-real))) : gainDb;
                turns += real < -1 ? (before.Imaginary < 0 ? 1 : -1) * (i < plant.Length ? 2 : 1) : 0;
            }

            if (before.Magnitude < 1 != loop.Magnitude < 1)
            {
                phaseDeg = Math.Min(phaseDeg, 180 - double.RadiansToDegrees(Math.Max(Math.Abs(before.Phase), Math.Abs(loop.Phase))));
            }

            before = loop;
        }

        return turns == 0 ? new(true, gainDb, phaseDeg) : new(false, 0, 0);
    }

    private bool KeepsMargins(LoopGains gains) => EveryCase(gains).All(margins => margins is { GainDb: >= LeastGainMarginDb, PhaseDeg: >= LeastPhaseMarginDeg });

    private IEnumerable<Margins> EveryCase(LoopGains gains) =>
        from skewTicks in SkewsTicks.Prepend(gains.SkewTicks)
        let controller = Controller(gains with { SkewTicks = skewTicks })
        from plant in _plants
        select Measure(controller, plant);

    /// <summary>The force's extrapolation, the error's filter, and then the PID.</summary>
    private Complex[] Controller(LoopGains gains)
    {
        double filter = Math.Round(FilterSteps * _tickS / (_tickS + gains.FilterS)) / FilterSteps;
        return Array.ConvertAll(_omegas, omega =>
        {
            Complex back = Complex.FromPolarCoordinates(1, -omega * _tickS);
            Complex derivative = gains.KdS / _tickS * (1 - DerivativePole) * (1 - back) / (1 - (DerivativePole * back));
            return (1 + (gains.SkewTicks * (1 - back))) * filter / (1 - ((1 - filter) * back)) * (gains.Kp + (gains.KiPerS * _tickS / (1 - back)) + derivative);
        });
    }
}
