using System.Diagnostics;
using System.Text.Json.Nodes;
using Wec.Core.Link;
using Wec.Core.Safety;
using Wec.Core.Settings;
using Wec.HilTests.Support;
using Wec.Host.Link;
using Wec.Host.Link.Sharing;
using Wec.Host.Logging;

namespace Wec.HilTests.Cli;

[Collection(RealTime.Name)]
public sealed class BoardLinkCommandTests : IDisposable
{
    private readonly TempFolder _folder = new();

    private string Port => _folder.PathOf("port");

    private string LogFolder => _folder.PathOf("log");

    [SkippableFact]
    public void Every_command_works_beside_a_logger_which_records_what_they_do()
    {
        using PtyBoard board = StartBoard("--scenario", "bench", "--speed", "4");
        using WecProcess logger = StartLogger("--json");
        LogReader log = AwaitSamples();

        Assert.Equal("running", (string)Json("arm")["state"]);
        Assert.Contains("not saved", Succeed("config", "set", "mode=damper", "damper_n_s_per_m", "20").Output);
        Assert.Equal("error: the board refused: mass_kg cannot change while the drive is armed; stop it first", Fail(1, "config", "set", "mass_kg=6").Trim());
        JsonNode seen = JsonNode.Parse(Succeed("monitor", "--json", "--duration", "1.5").Output.Trim().Split('\n')[^1]);
        Assert.Equal("running", (string)seen["state"]);
        Assert.InRange((double)seen["mean_absorbed_power_w"], 0.01, 0.4);
        Assert.Equal("idle. The drive is disabled.", Succeed("stop").Output.Trim());
        Eventually.True(() => log.Samples().Last().Value.State == State.Idle);
        logger.Interrupt();
        WecOutcome outcome = logger.Wait();

        Assert.Equal((130, log.Samples().Count(), 0), (outcome.ExitCode, (int)JsonNode.Parse(outcome.Output)["samples"], (int)JsonNode.Parse(outcome.Output)["gaps"]));
        Assert.Equal([State.Idle, State.Running], log.Samples().Select(sample => sample.Value.State).Distinct());
        Assert.Equal([Mode.Dcee, Mode.Damper], log.Setups().Select(setup => (Mode)setup.Value.Values[Setting.Mode]));
        Assert.Equal(LogEventKind.LogEnded, log.Events().Last().Value.Kind);
    }

    [SkippableFact]
    public void A_killed_logger_loses_under_a_second_and_leaves_the_board_running_and_the_port_free()
    {
        using PtyBoard board = StartBoard("--scenario", "bench");
        Succeed("arm");
        using Process logger = WecProcess.Start(_folder.Root, ["log", "--port", Port, "--out", LogFolder]);
        LogReader log = AwaitSamples(15);
        DateTime killedUtc = DateTime.UtcNow;
        logger.Kill();
        logger.WaitForExit();

        Assert.InRange((killedUtc - log.Samples().Last().At.HostUtc).TotalSeconds, -0.5, 1);
        Assert.All(Directory.GetFiles(LogFolder, "*.csv"), path => Assert.EndsWith("\n", File.ReadAllText(path)));
        Assert.Contains("last state: running", Succeed("log", "--out", LogFolder, "--duration", "2").Output);
        Assert.Equal([1, 2], log.Samples().Select(sample => sample.At.Epoch).Distinct());
    }

    [SkippableFact]
    public void An_arm_that_was_given_up_is_not_carried_out_when_a_suspended_logger_resumes()
    {
        using PtyBoard board = StartBoard("--scenario", "bench", "--speed", "4");
        using WecProcess logger = StartLogger();
        LogReader log = AwaitSamples();
        logger.Signal("STOP");
        using (var guest = new SharedPort(Port, Assert.Fail))
        {
            Assert.Throws<NoAnswerException>(() => new BoardClient(guest) { Patience = TimeSpan.FromSeconds(0.3) }.Command(FrameType.Arm));
        }

        logger.Signal("CONT");
        Assert.Equal("idle", (string)Json("clear")["state"]);
        Assert.DoesNotContain(log.Events(), happened => happened.Value.Kind == LogEventKind.StateChanged);
    }

    [SkippableFact]
    public void The_logger_waits_for_the_port_and_reconnects_after_a_restart()
    {
        Skip.IfNot(OperatingSystem.IsLinux());
        using WecProcess logger = StartLogger();
        Eventually.True(() => LogReader.IsLog(LogFolder));
        LogReader log;
        using (StartBoard("--speed", "5"))
        {
            log = AwaitSamples(60);
            Assert.Contains("another 'wec log' is writing", Fail(2, "log", "--out", LogFolder));
        }

        using PtyBoard board = StartBoard();
        Eventually.True(() => log.Samples().Last().At.Epoch == 2);
        Succeed("stop");
        logger.Interrupt();

        Assert.Contains("Waiting for the board", logger.Wait().Errors);
        Assert.Equal(
            [LogEventKind.LinkLost, LogEventKind.LinkRestored, LogEventKind.BoardRestarted],
            log.Events().Select(happened => happened.Value.Kind).Where(kind => kind is >= LogEventKind.LinkLost and <= LogEventKind.BoardRestarted));
        Assert.Equal([1, 2], log.Setups().Select(setup => setup.At.Epoch));
    }

    [SkippableFact]
    public void Settings_are_dumped_loaded_and_saved_and_a_rig_file_keeps_the_calibration()
    {
        string flash = _folder.PathOf("flash");
        using (StartBoard("--flash", flash))
        {
            Succeed("config", "set", "force_zero_counts=2001.5", "position_gain=-1.0123");
            Assert.Contains("position_range_m is too far from the calibration", Fail(1, "config", "load", "paper"));
            Assert.Contains("force_zero_counts = 2001.5, position_gain = -1.0123", Succeed("config", "load", "bench").Output);
            Succeed("config", "dump", "backup.toml");
            Assert.Contains("already exists", Fail(2, "config", "dump", "backup.toml"));
            Assert.Equal(2048, (double)Json("config", "defaults")["changed"]["force_zero_counts"]["to"]);
            Succeed("config", "load", "backup.toml");
            Succeed("config", "save");
        }

        using (StartBoard("--flash", flash))
        {
            Assert.Equal(File.ReadAllText(_folder.PathOf("backup.toml")), Succeed("config", "dump").Output);
        }

        File.WriteAllBytes(Directory.GetFiles(flash).Single(), [1, 2, 3]);
        using (StartBoard("--flash", flash))
        {
            WecOutcome outcome = Succeed("config", "get", "mass_kg");
            Assert.Equal("mass_kg = 5", outcome.Output.Trim());
            Assert.Contains("saved settings were damaged", outcome.Errors);
        }
    }

    [SkippableFact]
    public void A_fault_refuses_arming_until_it_is_cleared()
    {
        using PtyBoard board = StartBoard("--speed", "10");

        // The rig at rest gives no force, whatever is asked of it.
        Succeed("config", "set", "mode=sine", "sine_amplitude_n=15");
        Run("arm");
        Eventually.True(() => Run("arm").Errors.Contains("a fault is latched; clear it first"));
        Assert.Matches(@"fault \d+, \w+: .* \| position", Succeed("monitor", "--duration", "1").Output);
        Assert.Equal("idle", (string)Json("clear")["state"]);
    }

    [SkippableFact]
    public void A_missing_or_busy_port_gets_a_plain_message()
    {
        string missing = Fail(1, "stop");
        Assert.Contains("there is no port", missing);
        Assert.Contains("use the emergency stop", missing);
        Assert.Contains("nothing was logged", Fail(1, "log", "--out", LogFolder, "--duration", "0.2"));

        using PtyBoard board = StartBoard();
        using SerialWire other = SerialWire.Open(Port);
        Assert.Contains("in use by another program", Fail(1, "log", "--out", LogFolder));
    }

    [Theory]
    [InlineData("log --out x --duration soon", "--duration must be a time")]
    [InlineData("log --out x --rotate-size 0", "--rotate-size must be")]
    [InlineData("config set mode=fast", "mode must be one of")]
    [InlineData("config load nothing.toml", "no such file")]
    public void Bad_input_is_refused_before_the_port_is_opened(string line, string expected) => Assert.Contains(expected, Fail(2, line.Split(' ')));

    [Fact]
    public void Settings_and_ports_are_listed_without_a_board()
    {
        Assert.Equal(SettingTable.Count, JsonNode.Parse(WecProcess.Run(_folder.Root, "config", "list", "--json", "--port", "").Output)["settings"].AsArray().Count);
        Assert.IsType<JsonArray>(JsonNode.Parse(WecProcess.Run(_folder.Root, "ports", "--json").Output)["ports"]);
        Assert.Contains("  wec config load rig.toml", WecProcess.Run(_folder.Root, "config", "--help").Output);
    }

    public void Dispose() => _folder.Dispose();

    private PtyBoard StartBoard(params string[] options) => new(["--link", Port, .. options]);

    private WecProcess StartLogger(params string[] options) => new(_folder.Root, ["log", "--port", Port, "--out", LogFolder, .. options]);

    private LogReader AwaitSamples(int count = 1)
    {
        Eventually.True(() => File.Exists(LogFormat.PathOf(LogFolder, LogTable.Samples, 1)) && new LogReader(LogFolder).Samples().Count() >= count);
        return new LogReader(LogFolder);
    }

    private WecOutcome Run(params string[] arguments) => WecProcess.Run(_folder.Root, [.. arguments, "--port", Port]);

    private WecOutcome Succeed(params string[] arguments)
    {
        WecOutcome outcome = Run(arguments);
        Assert.True(outcome.ExitCode == 0, outcome.Errors);
        return outcome;
    }

    private JsonNode Json(params string[] arguments) => JsonNode.Parse(Succeed([.. arguments, "--json"]).Output);

    private string Fail(int exitCode, params string[] arguments)
    {
        WecOutcome outcome = Run(arguments);
        Assert.Equal(exitCode, outcome.ExitCode);
        Assert.DoesNotContain("a fault in wec", outcome.Errors);
        return outcome.Errors;
    }
}
