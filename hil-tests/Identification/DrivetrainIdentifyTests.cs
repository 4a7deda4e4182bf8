using Wec.Core.Link;
using Wec.Core.Settings;
using Wec.HilTests.Support;
using Wec.Host.Commissioning;
using Wec.Host.Identification;
using Wec.Host.Link;
using Wec.Host.Scenarios;
using Wec.Host.Simulation;
using Xunit.Abstractions;

namespace Wec.HilTests.Identification;

public sealed class DrivetrainIdentifyTests(ITestOutputHelper output)
{
    [Theory]
    [InlineData(0, 0, 0)]
    [InlineData(1, 0, 2)]
    [InlineData(1, 15, 0)]
    [InlineData(1, 15, 2)]
    [InlineData(1, 30, 2)]
    [InlineData(1, 70, 1)]
    public void Finds_rotor_belt_and_delay_and_proposes_gains_whose_margin_is_real(double rotorKg, double beltHz, int delayTicks)
    {
        RigFit fit = Identify(Bench(rotorKg, beltHz, delayTicks));
        Scenario file = ScenarioReader.Parse(RigFile.Write(fit));

        Near.Relative(5, file.Rig.Body.MassKg, 0.01);
        Near.Relative(14, file.Rig.Body.DampingNSPerM, 0.01);
        Near.Relative(1.1, fit.Drive.Gain.Value, 0.005);
        Assert.Equal(rotorKg, file.Settings[Setting.RotorMassKg], 0.03);
        Assert.Equal(rotorKg, file.Rig.Drive.Drivetrain?.RotorMassKg ?? 0, 0.03);
        Assert.Equal(0.003, file.Settings[Setting.DriveLagS], 0.0003);
        Assert.Equal((0.01f * delayTicks, delayTicks), (file.Settings[Setting.DriveDelayS], file.Rig.Drive.DelayTicks));
        Assert.Equal(beltHz, fit.Drive.PathFit.ResonanceHz?.Value ?? 0, 0.02 * beltHz);
        Assert.Equal(beltHz > 0, file.Rig.Drive.Drivetrain?.Belt is not null);
        Assert.InRange(fit.Drive.PathFit.LowestResonanceHz, beltHz > 0 ? Math.Min(0.95 * beltHz, 50) : 40, beltHz > 0 ? beltHz : 50);
        Assert.True(fit.Loop.Worst(fit.Proposed) is { GainDb: >= 6, PhaseDeg: >= 45 });
        Assert.Empty(fit.FindWarnings());

        double marginDb = fit.Loop.Fitted(fit.Proposed).GainDb;
        double PeakN(double raisedDb) => PeakForceN(Bench(rotorKg, beltHz, delayTicks, frictionN: 0, noiseCounts: 2), fit.Proposed, raisedDb);
        Assert.InRange(PeakN(0), 1, 1.15);

        // On the other rigs the margin reaches beyond the range of pid_ki_per_s.
        if (delayTicks == 2 || beltHz == 15)
        {
            Assert.InRange(PeakN(marginDb - 3), 1, 1.3);
            Assert.True(PeakN(marginDb + 1.5) > 4);
        }
    }

    [Fact]
    public void Backlash_lowers_the_resonance_is_warned_of_and_leaves_the_proposed_loop_quiet()
    {
        Scenario Rig() => Bench(1, 30, 1, backlashM: 0.0002);

        RigFit fit = Identify(Rig());

        Near.Relative(1, fit.Drive.RotorMassKg.Value, 0.05);
        Assert.Equal(1, fit.Drive.DelayTicks);
        Assert.InRange(fit.Drive.PathFit.ResonanceHz.Value.Value, 17, 20);
        Assert.Contains(fit.FindWarnings(), warning => warning.Contains("look for backlash", StringComparison.Ordinal));
        Assert.InRange(PeakForceN(Rig(), fit.Proposed, 0), 1, 2);
    }

    [Fact]
    public void A_log_without_the_fast_multisine_claims_less()
    {
        RigFit fit = Identify(Bench(1, 30, 1), mainTestOnly: true);

        Assert.Null(fit.Drive.PathFit.ResonanceHz);
        Assert.InRange(fit.Drive.PathFit.LowestResonanceHz, 3, 30);
    }

    [Fact]
    public void A_stop_during_the_fast_multisine_restores_the_period()
    {
        using var folder = new TempFolder();
        using var rig = new WiredRig(Bench(0, 0, 0));
        bool sent = false;
        rig.Ticked += () =>
        {
            if (!sent && rig.Supervisor.Armed && rig.Board.Application.Firmware.Settings[Setting.MultisinePeriodS] == 3)
            {
                sent = true;
                new BoardClient(rig).Post(FrameType.Stop, 0);
            }
        };

        Assert.Throws<IdentificationException>(() => new MultisineTest(rig.Client, folder.Root, new(), _ => { }).Run(default));

        Assert.Equal(0, rig.Client.ReadSettings()[Setting.MultisinePeriodS]);
    }

    [Fact]
    public void A_rig_with_every_flaw_is_checked_calibrated_and_identified()
    {
        Scenario calm = ScenarioReader.Parse(File.ReadAllText(Repository.PathOf("scenarios/tank.toml")).Split("[[sea]]")[0] + "[[sea]]\nkind = 'calm'\n");
        using (var rig = new WiredRig(calm))
        {
            Assert.DoesNotContain(Doctor.Examine(rig.Client, _ => true, default), finding => finding.Verdict is Verdict.Failed or Verdict.Skipped);
            Near.Relative(0.95 * 54, Wec.Host.Commissioning.DriveFit.Measure(rig.Client, default).FullScaleN, 0.04);
        }

        RigFit fit = Identify(calm);

        Near.Relative(2, fit.Drive.RotorMassKg.Value, 0.1);
        Near.Relative(13.8, fit.Body.MassKg.Value, 0.04);
        Assert.Equal(2, fit.Drive.DelayTicks);
    }

    private static Scenario Bench(double rotorKg, double beltHz, int delayTicks, double backlashM = 0, double frictionN = 0.1, double noiseCounts = 15) => ScenarioReader.Parse($"""
        duration_s = 30
        [rig]
        mass_kg = 5
        damping_n_s_per_m = 14
        stiffness_n_per_m = 307
        excitation_n_per_m = 200
        force_limit_n = 22
        stroke_limit_m = 0.1
        speed_limit_m_per_s = 0.8
        [drive]
        gain_error = 0.1
        lag_s = 0.003
        friction_n = {frictionN}
        delay_ticks = {delayTicks}
        [sensors]
        noise_counts = {noiseCounts}
        [drivetrain]
        rotor_mass_kg = {rotorKg}
        {(beltHz > 0 ? $"belt_resonance_hz = {beltHz}\nbacklash_m = {backlashM}" : "")}
        [[sea]]
        kind = "calm"
        """);

    /// <summary>In the second half of a run that asks for a slow sine of 1 N. It is infinite if the board trips.</summary>
    private static double PeakForceN(Scenario scenario, LoopGains gains, double raisedDb)
    {
        SettingValues settings = scenario.Settings;
        (settings[Setting.Mode], settings[Setting.SineAmplitudeN], settings[Setting.SinePeriodS]) = ((int)Mode.Sine, 1, 5);
        double factor = Math.Pow(10, raisedDb / 20);
        (settings[Setting.PidKp], settings[Setting.PidKiPerS], settings[Setting.PidFilterS]) = ((float)(factor * gains.Kp), (float)(factor * gains.KiPerS), (float)gains.FilterS);
        double peakN = 0;
        ClosedLoop.Run(scenario, new TickWatcher(tick =>
            peakN = tick.Truth.TimeS < 15 ? 0 : tick.Output.Command.Enabled ? Math.Max(peakN, Math.Abs(tick.Truth.ForceN)) : double.PositiveInfinity));
        return peakN;
    }

    private RigFit Identify(Scenario scenario, bool mainTestOnly = false)
    {
        using var folder = new TempFolder();
        using var rig = new WiredRig(scenario);
        new MultisineTest(rig.Client, folder.Root, new(), _ => { }).Run(default);
        var record = MultisineRecord.Read(folder.Root);
        record.Fast = mainTestOnly ? null : record.Fast;
        var fit = new RigFit(record);
        output.WriteLine(string.Join("; ", fit.Rows.Concat(LoopSummary.Rows(fit)).Select(row => string.Join(' ', row)).Append(LoopSummary.Resonance(fit))));
        return fit;
    }
}
