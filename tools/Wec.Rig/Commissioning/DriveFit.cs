using MathNet.Numerics;
using Wec.Core.Settings;
using Wec.Host.Link;

namespace Wec.Host.Commissioning;

/// <param name="ResidualN">The measured force less the fitted one.</param>
public sealed record FittedPulse(double CommandN, double ForceN, double ResidualN);

/// <summary>The drive's newtons at 90% duty, from pulses read by the calibrated force sensor.</summary>
/// <param name="LossN">What every pulse falls short by, whatever its size: friction, or a dead band.</param>
public sealed record DriveFit(float FullScaleN, double LossN, IReadOnlyList<FittedPulse> Pulses)
{
    private const double WorstResidualShare = 0.05;

    /// <exception cref="CommissioningException">The rig is not ready, or the pulses give no scale.</exception>
    public static DriveFit Measure(BoardClient client, CancellationToken cancellation) => Measure(client, _ => { }, cancellation);

    /// <param name="tell">Is told of each step before it begins.</param>
    public static DriveFit Measure(BoardClient client, Action<string> tell, CancellationToken cancellation)
    {
        tell("Checking the sensors at rest");
        SettingValues settings = client.ReadSettings();
        Finding? failure = BoardChecks.Readiness(client.ReadStatus()) is { Verdict: Verdict.Failed } unready
            ? unready
            : InputChecks.Of(InputSurvey.TakeSettled(client, cancellation), settings).FirstOrDefault(finding => finding.Verdict == Verdict.Failed);
        return failure is null
            ? Of(PulseLadder.Climb(client, settings, pair => pair.ForceSign < 0, tell, cancellation), settings)
            : throw new CommissioningException($"no pulses were sent: {failure.Check}: {failure.Seen}. {failure.Advice}");
    }

    public static DriveFit Of(IReadOnlyList<PulsePair> pairs, SettingValues settings)
    {
        if (pairs[^1].ForceSign < 0)
        {
            throw new CommissioningException("the force opposes the command; 'wec doctor' tells whether the drive or the sensor is reversed");
        }

        // The smallest pulses may not break the float free of friction.
        Pulse[] pulses = [.. pairs.Where(pair => pair.ForceSign > 0 && !pair.CutShort).TakeLast(4).SelectMany(pair => (Pulse[])[pair.Up, pair.Down])];
        if (pulses.Length < 4)
        {
            throw new CommissioningException("fewer than two sizes of pulse gave a clear force; check the drive with 'wec doctor', or clamp the float if it travels too far");
        }

        (double interceptN, double slope) = Fit.Line([.. pulses.Select(pulse => Math.Abs(pulse.CommandN))], [.. pulses.Select(pulse => Math.Abs(pulse.ForceN.Change))]);
        FittedPulse[] fitted = [.. pulses.Select(pulse => new FittedPulse(pulse.CommandN, pulse.ForceN.Change, pulse.ForceN.Change - (slope * pulse.CommandN) - (Math.Sign(pulse.CommandN) * interceptN)))];
        double worstN = fitted.Max(pulse => Math.Abs(pulse.ResidualN));
        if (slope <= 0 || worstN > WorstResidualShare * fitted.Max(pulse => Math.Abs(pulse.ForceN)))
        {
            throw new CommissioningException($"the force is not in proportion to the duty: a pulse is off by {worstN:G3} N; check that the drive is in current mode and not limiting, and that the water is calm");
        }

        float fullScaleN = (float)(slope * settings.Effective(Setting.DriveFullScaleN));
        return fullScaleN >= settings[Setting.ForceLimitN]
            ? new DriveFit(fullScaleN, -interceptN, fitted)
            : throw new CommissioningException($"the drive gives only {fullScaleN:G4} N at 90% duty, less than force_limit_n; lower that limit or raise the drive's gain, and calibrate it again");
    }
}
