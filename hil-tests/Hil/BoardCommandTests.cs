using System.Diagnostics;
using System.Text.Json.Nodes;
using Wec.Core.Link;
using Wec.Core.Safety;
using Wec.Core.Settings;
using Wec.HilTests.Support;
using Wec.Host.Link;

namespace Wec.HilTests.Hil;

[Collection(RealTime.Name)]
public sealed class BoardCommandTests : IDisposable
{
    /// <summary>The board looks at its port in every step of 10 ms.</summary>
    private const double NoticesHangUpS = 0.05;

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [SkippableFact]
    public void It_serves_one_client_after_another_and_never_runs_ahead_of_the_wall_clock()
    {
        var clock = Stopwatch.StartNew();
        using var board = new PtyBoard();
        for (int turn = 0; turn < 3; turn++)
        {
            using var wire = SerialWire.Open(board.Port);
            var client = new BoardClient(wire);

            Assert.Equal("esp32-devkitc", client.Hello().Board);
            Assert.Equal((int)State.Idle, client.Ask(StatusField.State));
            Assert.InRange(client.Next(frame => frame.TimeMs > 300 * turn).TimeMs, 0, clock.ElapsedMilliseconds);
        }
    }

    [SkippableFact]
    public void With_a_scenario_it_boots_disarmed_on_its_settings_and_harvests_past_the_last_sea_once_armed()
    {
        File.WriteAllText(_folder.PathOf("s.toml"), $"duration_s = 5\n{SampleScenario.Text}[controller]\ntick_rate_hz = 50");
        using var board = new PtyBoard("--scenario", _folder.PathOf("s.toml"), "--speed", "100");
        using var wire = SerialWire.Open(board.Port);
        var client = new BoardClient(wire);

        Assert.Equal(50, client.ReadSettings()[Setting.TickRateHz]);
        Assert.Equal((int)State.Idle, client.Ask(StatusField.State));
        uint armedMs = client.Command(FrameType.Arm).TimeMs;
        for (uint waitedMs = 5000; waitedMs <= 60_000; waitedMs += 5000)
        {
            // In short stretches, so that a slow PC does not run out the patience of one wait.
            client.Next(frame => frame.TimeMs > armedMs + waitedMs);
        }

        Frame plan = client.Next(frame => frame.Type == FrameType.Plan);

        Near.Relative(1.4, Reports.ReadPlan(plan, 0).WavePeriodS, 0.01);
        Near.Relative(6.0 * 6 / (8 * 14), Reports.ReadPlan(plan, 0).MeasuredPowerW, 0.2);
        Assert.Equal(0, client.Ask(StatusField.MissedTicks));
    }

    [SkippableFact]
    public void A_client_that_does_not_read_holds_nothing_up_and_leaves_no_backlog()
    {
        using var board = new PtyBoard("--scenario", "bench", "--speed", "1000");
        uint leftMs;
        using (var wire = SerialWire.Open(board.Port))
        {
            leftMs = new BoardClient(wire).Command(FrameType.Hello).TimeMs;

            // A terminal holds about 100 s of telemetry.
            LetRun(board, 150);
        }

        // A plain file, because a SerialWire would discard a backlog by itself.
        LetRun(board, NoticesHangUpS);
        using var port = new FileStream(board.Port, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
        var frames = new List<Frame>();
        byte[] bytes = new byte[512];
        port.ReadExactly(bytes);
        new FrameParser(frames.Add).Feed(bytes);

        Assert.InRange(frames[0].TimeMs, leftMs + 150_000, uint.MaxValue);
    }

    [SkippableFact]
    public void A_restart_is_an_unplug_and_a_replug_that_keeps_only_saved_settings()
    {
        string link = _folder.PathOf("port");
        string[] options = ["--scenario", "bench", "--flash", _folder.PathOf("flash"), "--link", link];
        using (var first = new PtyBoard(options))
        {
            using var wire = SerialWire.Open(link);
            var client = new BoardClient(wire);
            client.Edit([(Setting.ForceLimitN, 15)]);
            client.Command(FrameType.SaveSettings);
            client.Edit([(Setting.ForceLimitN, 16)]);
            first.Dispose();

            Assert.Contains("has gone", Assert.Throws<IOException>(() => client.Next(_ => false)).Message);
            Assert.Throws<IOException>(() => wire.Write([1]));
        }

        using var second = new PtyBoard(options);
        using var again = SerialWire.Open(link);
        Assert.Equal(15, new BoardClient(again).ReadSettings()[Setting.ForceLimitN]);
    }

    [SkippableFact]
    public void A_port_that_cannot_be_opened_says_why()
    {
        using var board = new PtyBoard("--scenario", "bench");
        File.WriteAllText(_folder.PathOf("file"), "kept");
        static PortProblem ProblemOf(string port) => Assert.Throws<PortException>(() => SerialWire.Open(port)).Problem;

        Assert.Equal(PortProblem.Missing, ProblemOf(_folder.PathOf("absent")));
        Assert.Equal(PortProblem.Missing, ProblemOf(""));
        Assert.Equal(PortProblem.Unusable, ProblemOf(_folder.Root));
        Assert.Equal(PortProblem.Unusable, ProblemOf(_folder.PathOf("file")));
        using (SerialWire.Open(board.Port))
        {
            Assert.Equal(PortProblem.Busy, ProblemOf(board.Port));
        }

        using var other = new System.IO.Ports.SerialPort(board.Port);
        LetRun(board, NoticesHangUpS);
        other.Open();
        Assert.Equal(PortProblem.Busy, ProblemOf(board.Port));
    }

    [SkippableTheory]
    [InlineData("add --pty")]
    [InlineData("--speed must be", "--pty", "--speed", "0")]
    [InlineData("no such file", "--pty", "--scenario", "absent")]
    [InlineData("already exists", "--pty", "--link", "file")]
    [InlineData("cannot make the link", "--pty", "--link", "absent/port")]
    [InlineData("--flash must name a folder", "--pty", "--flash", "file")]
    public void Bad_options_are_refused_and_nothing_is_lost(string complaint, params string[] options)
    {
        Skip.IfNot(OperatingSystem.IsLinux());
        File.WriteAllText(_folder.PathOf("file"), "kept");

        WecOutcome outcome = WecProcess.Run(_folder.Root, ["board", .. options]);

        Assert.Equal((2, ""), (outcome.ExitCode, outcome.Output));
        Assert.Contains(complaint, outcome.Errors);
        Assert.Equal("kept", File.ReadAllText(_folder.PathOf("file")));
    }

    /// <summary>Waits by the board's own clock without touching its port. It fails only if that clock stands still.</summary>
    private static void LetRun(PtyBoard board, double durationS)
    {
        double TimeS() => (double)JsonNode.Parse(board.Tell("truth")["ok ".Length..])["time_s"];
        double nowS = TimeS();
        for (double endS = nowS + durationS; nowS < endS; nowS = TimeS())
        {
            Eventually.True(() => TimeS() > nowS);
            Thread.Sleep(10);
        }
    }
}
