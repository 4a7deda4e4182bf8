using Wec.Core.Link;
using Wec.Core.Settings;
using Wec.HilTests.Support;
using Wec.Host.Commissioning;
using Wec.Host.Identification;
using Wec.Host.Link;
using Wec.Host.Link.Sharing;
using Wec.Host.Simulation;

namespace Wec.HilTests.Procedures;

public sealed class StoppedProcedureTests
{
    private const string Calm = "[[sea]]\nkind = 'calm'\n";

    public static IEnumerable<object[]> Stops =>
        from procedure in (string[])["doctor", "calibrate", "identify"]
        from atS in (double[])[1, 3.2, 5, 7, 9]
        select new object[] { procedure, atS };

    [Theory]
    [MemberData(nameof(Stops))]
    public void A_stop_from_another_client_ends_a_procedure_at_any_moment(string procedure, double atS)
    {
        using var folder = new TempFolder();
        using var rig = new WiredRig(Runs.OnBench(100, Calm));
        float ownMode = rig.Client.ReadSettings()[Setting.Mode];
        TimeSpan stopAt = rig.Elapsed + TimeSpan.FromSeconds(atS);
        bool sent = false;
        rig.Ticked += () =>
        {
            if (!sent && rig.Elapsed >= stopAt)
            {
                new BoardClient(rig).Post(FrameType.Stop, 0);
                sent = true;
            }

            Assert.False(rig.Board.Command.Enabled && rig.Elapsed > stopAt + TimeSpan.FromSeconds(0.1));
        };

        string outcome = procedure switch
        {
            "doctor" => Doctor.Examine(rig.Client, _ => true, default).Last(finding => finding.Verdict == Verdict.Failed).Seen,
            "calibrate" => Assert.Throws<RefusedException>(() => Wec.Host.Commissioning.DriveFit.Measure(rig.Client, default)).Message,
            _ => Assert.Throws<IdentificationException>(() => new MultisineTest(rig.Client, folder.Root, new(), _ => { }).Run(default)).Message,
        };

        Assert.Contains("a stop", outcome);
        SettingValues settings = rig.Client.ReadSettings();
        Assert.Equal((ownMode, 10), (settings[Setting.Mode], settings[Setting.TelemetryRateHz]));
    }

    [Fact]
    public void A_scenario_in_a_test_mode_runs_for_its_whole_length()
    {
        var scenario = Runs.OnBench(40, Calm, "test_force_n = 3\ntest_duration_s = 30", "multisine");
        double lastEnabledS = 0;

        ClosedLoop.Run(scenario, new TickWatcher(tick => lastEnabledS = tick.Output.Command.Enabled ? tick.Truth.TimeS : lastEnabledS));

        Assert.InRange(lastEnabledS, 30, 31);
    }

    [SkippableTheory]
    [InlineData("HUP", 130)]
    [InlineData("KILL", 137)]
    public void A_signal_to_identify_leaves_the_board_idle_with_its_own_settings(string signal, int exitCode)
    {
        using var folder = new TempFolder();
        using var board = new PtyBoard("--scenario", "bench", "--calm");
        using var port = new SharedPort(board.Port, Assert.Fail);
        var client = new BoardClient(port);
        float ownMode = client.ReadSettings()[Setting.Mode];
        using var identify = new WecProcess(folder.Root, "identify", "--yes", "--allow-waves", "--out", "rig", "--port", board.Port);
        Eventually.True(() => client.ReadStatus().Armed);

        identify.Signal(signal);

        Assert.Equal(exitCode, identify.Wait().ExitCode);
        Eventually.True(() => client.ReadSettings()[Setting.Mode] == ownMode);
        Assert.False(client.ReadStatus().Armed);
    }
}
