using System.Text.Json.Nodes;
using Wec.Core.Link;
using Wec.Core.Safety;
using Wec.Core.Settings;
using Wec.HilTests.Support;
using Wec.Host.Link;

namespace Wec.HilTests.Hil;

[Collection(RealTime.Name)]
public sealed class HilCommandTests : IDisposable
{
    private readonly TempFolder _folder = new();

    private JsonNode Summary => JsonNode.Parse(File.ReadAllText(_folder.PathOf("out/summary.json")));

    public void Dispose() => _folder.Dispose();

    [SkippableFact]
    public void In_real_time_at_100_Hz_it_locks_on_the_bench_sea()
    {
        using var board = new PtyBoard();
        File.WriteAllText(_folder.PathOf("s.toml"), File.ReadAllText(Path.Combine(Repository.Root, "scenarios", "bench.toml")).Replace("duration_s = 3000", "duration_s = 18"));

        WecOutcome outcome = WecProcess.Run(_folder.Root, "hil", "s.toml", "--port", board.Port, "--out", "out");

        Assert.Equal(0, outcome.ExitCode);
        Assert.Contains("in real time: 1801 ticks", outcome.Output);
        Assert.Null(Summary["result"]["fault"]);
        Assert.InRange((double)Summary["result"]["seas"][0]["time_to_lock_s"], 1, 18);
        Assert.InRange((double)Summary["hil"]["wall_s"], 17.9, 100);
        Assert.InRange((double)Summary["hil"]["latency"]["median_ms"], 1, 40);
    }

    [SkippableFact]
    public void Ctrl_C_keeps_the_results_so_far_and_frees_the_board()
    {
        using var board = new WatchedBoard();
        using WecProcess hil = StartLongRun(board.Port);
        Listening.Until(() => board.ArmedLooks > 100);

        hil.Interrupt();

        Assert.Equal(130, hil.Wait().ExitCode);
        Assert.False((bool)Summary["result"]["completed"]);
        Assert.Equal((false, State.Idle), (board.Firmware.InHil, board.Firmware.Supervisor.State));
    }

    [SkippableFact]
    public void A_killed_host_leaves_the_board_safe_and_on_its_own_settings()
    {
        using var board = new WatchedBoard();
        using (StartLongRun(board.Port, "--lockstep"))
        {
            Listening.Until(() => board.ArmedLooks > 1000);
        }

        Assert.True(board.Firmware.InHil);
        Listening.Until(() => !board.Firmware.InHil);

        using var wire = SerialWire.Open(board.Port);
        var client = new BoardClient(wire);
        Assert.Equal((int)State.Idle, client.Ask(StatusField.State));
        Assert.Equal((int)Mode.Auto, client.ReadSettings()[Setting.Mode]);
        Assert.False(board.Stirred);
    }

    [SkippableFact]
    public void An_unplug_is_a_plain_error_and_no_result()
    {
        using var board = new PtyBoard();
        using WecProcess hil = StartLongRun(board.Port);
        Listening.Until(() => File.Exists(_folder.PathOf("out/trace.csv.partial")));

        board.Dispose();

        WecOutcome outcome = hil.Wait();
        Assert.Equal(1, outcome.ExitCode);
        Assert.EndsWith($"error: the port {board.Port} has gone; check the adapter and its cable\n", outcome.Errors);
        Assert.False(File.Exists(_folder.PathOf("out/summary.json")));
    }

    [SkippableFact]
    public void A_harvesting_board_refuses_the_test_and_goes_on_harvesting()
    {
        using var board = new PtyBoard("--scenario", "bench");
        using (var before = SerialWire.Open(board.Port))
        {
            new BoardClient(before).Command(FrameType.Arm);
        }

        WecOutcome outcome = WecProcess.Run(_folder.Root, "hil", "bench", "--port", board.Port, "--out", "out");

        Assert.Equal((1, "error: the board refused to start a test: the drive is armed; stop it first\n"), (outcome.ExitCode, outcome.Errors));
        Assert.False(Directory.Exists(_folder.PathOf("out")));
        using var after = SerialWire.Open(board.Port);
        Assert.Equal((int)State.Running, new BoardClient(after).Ask(StatusField.State));
    }

    [Theory]
    [InlineData("hung_loop", 2, "\"hung_loop\" happens inside the board")]
    [InlineData("drive_dead", 1, "there is no port")]
    public void Nothing_is_written_for_a_fault_of_the_board_or_a_missing_port(string kind, int exitCode, string complaint)
    {
        File.WriteAllText(_folder.PathOf("s.toml"), $"{SampleScenario.Text}[[fault]]\nat_s = 1\nkind = \"{kind}\"");

        WecOutcome outcome = WecProcess.Run(_folder.Root, "hil", "s.toml", "--port", _folder.PathOf("absent"), "--out", "out");

        Assert.Equal(exitCode, outcome.ExitCode);
        Assert.Contains(complaint, outcome.Errors);
        Assert.False(Directory.Exists(_folder.PathOf("out")));
    }

    private WecProcess StartLongRun(string port, params string[] options)
    {
        File.WriteAllText(_folder.PathOf("s.toml"), $"duration_s = 1e6\n{SampleScenario.Text}{HilRuns.Damper}");
        return new WecProcess(_folder.Root, ["hil", "s.toml", "--port", port, "--out", "out", .. options]);
    }
}
