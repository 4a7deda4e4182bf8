using MathNet.Numerics.Statistics;
using Wec.Core.Link;
using Wec.Core.Safety;
using Wec.Core.Settings;
using Wec.Emulator;
using Wec.Host.Link;
using Wec.Host.Logging;
using Wec.Host.Scenarios;

namespace Wec.Host.Identification;

/// <param name="Level">The share of the stroke, speed or force limit to reach, whichever comes first.</param>
public sealed record MultisineOptions(double Level = 0.5, int Periods = 3, bool AllowWaves = false);

/// <summary>Shakes the float in calm water and logs it. However it ends, it stops the drive and restores the settings.</summary>
public sealed class MultisineTest(BoardClient client, string folder, MultisineOptions options, Action<string> tell)
{
    private const double ProbeShare = 0.15;
    private const double MostGrowth = 5;
    private const int MostProbes = 3;
    private const double CalmStrokeShare = 0.01;
    private const int CalmTries = 6;
    private const int FastPeriods = 3;

    /// <summary>Of the main test's force, since a tone on a belt's resonance comes back many times as large.</summary>
    private const double FastShare = 0.6;

    /// <summary>The mean change of force in a tick, over the force limit: half of what the board takes for an oscillation.</summary>
    private const double MostRippleShare = 1.0 / 12;

    /// <summary>Friction hides a resonance from a weak probe, so the fast multisine grows by small steps.</summary>
    private static readonly double[] FastProbeShares = [0.2, 0.45];

    /// <summary>For the fades, and for frames that straddle the start and the end.</summary>
    private const double MarginS = (2 * MultisineRecord.FadeS) + 0.5;

    /// <exception cref="IdentificationException">The water is not calm, or the test was cut short.</exception>
    public void Run(CancellationToken cancellation)
    {
        BoardStatus status = client.ReadStatus();
        if (status.State != State.Idle)
        {
            throw new IdentificationException(status.Armed ? "the drive is armed; run 'wec stop' first" : $"the board has a fault: {FaultTable.Describe(status.Fault)}. Mend it and run 'wec clear'");
        }

        SettingValues settings = client.ReadSettings();
        using var lease = new BoardLease(client);
        using var recorder = new TestRecorder(client, lease, folder, cancellation);
        try
        {
            client.Edit([(Setting.TelemetryRateHz, 100)]);
            if (!options.AllowWaves)
            {
                AwaitCalm(lease, recorder, settings);
            }

            // The main test comes last, which is where a reader of the log looks for it.
            double forceN = Size(lease, recorder, settings);
            ShakeFast(lease, recorder, settings, FastShare * forceN);
            Shake(lease, recorder, settings, forceN, options.Periods);
        }
        catch (RefusedException refusal) when (lease.HasEnded)
        {
            throw new IdentificationException(refusal.Message);
        }

        lease.End();
    }

    private void AwaitCalm(BoardLease lease, TestRecorder recorder, SettingValues settings)
    {
        tell("Checking that the water is calm");
        double watchS = Math.Max(3, 4 * settings.OwnPeriodS());
        double mostM = CalmStrokeShare * settings.Number(Setting.StrokeLimitM);
        double motionM = 0;
        for (int attempt = 0; attempt < CalmTries; attempt++)
        {
            recorder.Pass(watchS);
            double[] positionsM = lease.KeepDuring(() => new LogReader(folder).Samples().TakeLast((int)(watchS * settings[Setting.TickRateHz])).Select(sample => sample.Value.PositionM).ToArray());

            // Neighbouring samples share the motion and not the noise.
            motionM = Math.Sqrt(Math.Max(0, positionsM[1..].Covariance(positionsM[..^1])));
            if (motionM <= mostM)
            {
                return;
            }
        }

        throw new IdentificationException($"the water is not calm: the float moves by {motionM:G2} m RMS, and {mostM:G2} m is the most. Stop the wave maker and wait, or add --allow-waves");
    }

    private double Size(BoardLease lease, TestRecorder recorder, SettingValues settings)
    {
        RigLimits limits = settings.Limits();
        FloatSpec body = settings.Body();

        // By the board's own idea of the rig, with one tone, a quarter of the peak, right on the resonance.
        double metresPerNewton = (1 / body.StiffnessNPerM) + (0.25 / (body.DampingNSPerM * Math.Sqrt(body.StiffnessNPerM / body.MassKg)));
        double forceN = Math.Min(ProbeShare, options.Level) * Math.Min(limits.ForceN, limits.StrokeM / metresPerNewton);
        for (int probe = 0; probe < MostProbes; probe++)
        {
            MultisineRecord record = Shake(lease, recorder, settings, forceN, periods: 1);
            double reached = new[]
            {
                record.Peak(sample => sample.PositionM) / limits.StrokeM,
                record.VelocitiesMPerS.Max(Math.Abs) / limits.SpeedMPerS,
                Math.Max(forceN, record.Peak(sample => sample.ForceN)) / limits.ForceN,
                Math.Sqrt(record.Peak(sample => sample.BusPowerW) / settings.Number(Setting.PowerRangeW)),
            }.Max();
            double growth = options.Level / reached;
            forceN *= Math.Min(growth, MostGrowth);
            if (growth <= MostGrowth)
            {
                break;
            }
        }

        return forceN;
    }

    /// <summary>At the shortest period the tones reach 20 Hz, where delay, lag and a belt can be told apart.</summary>
    private void ShakeFast(BoardLease lease, TestRecorder recorder, SettingValues settings, double mostN)
    {
        var fast = new SettingValues();
        fast.CopyFrom(settings);
        fast[Setting.MultisinePeriodS] = SettingTable.Describe(Setting.MultisinePeriodS).Minimum;
        if (settings.Effective(Setting.MultisinePeriodS) <= fast[Setting.MultisinePeriodS])
        {
            return;
        }

        tell("Looking for the drivetrain's resonance");
        client.Edit([(Setting.MultisinePeriodS, fast[Setting.MultisinePeriodS])]);
        double limitN = settings.Number(Setting.ForceLimitN);
        double safeN = mostN;
        foreach (double share in FastProbeShares)
        {
            double forceN = Math.Min(safeN, share * mostN);
            MultisineRecord record = Shake(lease, recorder, fast, forceN, periods: 1);
            double rippleN = record.Samples.Zip(record.Samples.Skip(1), (before, after) => Math.Abs(after.ForceN - before.ForceN)).Average();
            double growth = Math.Min(MostRippleShare * limitN / rippleN, options.Level / Math.Max(record.Peak(sample => sample.ForceN) / limitN, record.Peak(sample => sample.PositionM) / settings.Number(Setting.StrokeLimitM)));
            safeN = Math.Min(mostN, growth * forceN);
        }

        Shake(lease, recorder, fast, safeN, FastPeriods);
        client.Edit([(Setting.MultisinePeriodS, settings[Setting.MultisinePeriodS])]);
    }

    private MultisineRecord Shake(BoardLease lease, TestRecorder recorder, SettingValues settings, double forceN, int periods)
    {
        double durationS = Math.Min((periods * settings.Number(Setting.MultisinePeriodS)) + MarginS, SettingTable.Describe(Setting.TestDurationS).Maximum);
        tell($"Multisine of {forceN:G3} N for {durationS:0} s");
        client.Edit([(Setting.Mode, (int)Mode.Multisine), (Setting.TestForceN, (float)forceN), (Setting.TestDurationS, (float)durationS)]);
        recorder.Pass(0.5);
        lease.Arm();
        double tookS = recorder.AwaitDisarming(durationS, elapsedS => tell($"  {elapsedS} of {durationS:0} s"));
        int revision = client.ReadStatus().SettingsRevision;
        lease.Confirm();
        return tookS < durationS - MultisineRecord.FadeS
            ? throw new IdentificationException("the test ended early: the float passed its stroke limit. Check the rig with 'wec doctor', or try a smaller --level")
            : lease.KeepDuring(() => MultisineRecord.Find(folder, revision)) ?? throw new IdentificationException("the link lost samples in every period of the multisine; check the cable and test again");
    }
}
