using System.Text.Json.Nodes;
using Wec.Core.Link;
using Wec.Core.Settings;
using Wec.HilTests.Support;
using Wec.Host.Configuration;
using Wec.Host.Input;
using Wec.Host.Link;
using Wec.Host.Logging;
using Wec.Host.Replay;
using Wec.Host.Scenarios;
using Wec.Host.Simulation;
using Xunit.Abstractions;

namespace Wec.HilTests.Replay;

public sealed class ReplayTests(ITestOutputHelper output) : IDisposable
{
    private const double DurationS = 400;
    private const string Regular = "[[sea]]\nkind = \"regular\"\namplitude_m = 0.03\nperiod_s = 1.4\n";
    private const string Irregular = "[[sea]]\nkind = \"jonswap\"\nhm0_m = 0.06\npeak_period_s = 1.4\n";

    private readonly TempFolder _folder = new();

    [Theory]
    [InlineData(Regular, "dcee")]
    [InlineData(Irregular, "auto")]
    public void GivesTheTrueEnergyUnderTheLogsSettingsAndUnderOthers(string sea, string mode)
    {
        double trueJ = Log(Runs.OnBench(DurationS, sea, mode: mode));

        ReplayComparison own = Replay(new());
        ReplayComparison damped = Replay(new(), "mode=damper", "damper_n_s_per_m=10");

        double dampedJ = ClosedLoop.Run(Runs.OnBench(DurationS, sea, "damper_n_s_per_m = 10", "damper")).HarvestedEnergyJ;
        output.WriteLine($"true {trueJ:G5} J, and {dampedJ:G5} J with the damper");
        Near.Relative(trueJ, own.Logged.AbsorbedJ, 0.05);
        Near.Relative(trueJ, own.Replayed.AbsorbedJ, 0.05);
        Near.Relative(dampedJ, damped.Replayed.AbsorbedJ, 0.05);
        Assert.InRange(dampedJ / trueJ, 0, 0.7);
    }

    [Theory]
    [InlineData(Regular, "dcee")]
    [InlineData(Irregular, "auto")]
    public void BridgesGaps(string sea, string mode)
    {
        double trueJ = Log(Runs.OnBench(DurationS, sea, mode: mode));
        string path = LogFormat.PathOf(_folder.Root, LogTable.Samples, 1);
        File.WriteAllLines(path, [.. File.ReadAllLines(path).Where((_, line) => line % 300 is < 200 or >= 215)]);

        ReplayComparison replay = Replay(new());

        Assert.Equal(13 * 1.5, replay.BridgedS, 0.01);
        Near.Relative(trueJ, replay.Replayed.AbsorbedJ, 0.05);
    }

    [Fact]
    public void ChoosesAmongEpochsAndSettingsAndDropsTheCalibration()
    {
        Log(Runs.OnBench(40, Regular, mode: "off"));
        Log(Runs.OnBench(100, Regular, "position_zero_counts = 2060", "damper"), changeAtS: 30);

        var longest = new LogReplay(_folder.Root, new(), new Dictionary<Setting, float> { [Setting.PidKp] = 0.1f });
        var across = new LogReplay(_folder.Root, new(2, 10, 60), new Dictionary<Setting, float>());

        Assert.Equal(70, longest.Scenario.DurationS, 2.0);
        Assert.Equal(20, longest.Scenario.Settings[Setting.DamperNSPerM]);
        Assert.Equal(2048, longest.Scenario.Settings[Setting.PositionZeroCounts]);
        Assert.Equal(across.Scenario.Rig, longest.Scenario.Rig);
        Assert.Contains(longest.Scenario.Warnings, warning => warning.Contains("left out"));
        Assert.Equal(50, across.Scenario.DurationS, 0.3);
        Assert.Contains(across.Scenario.Warnings, warning => warning.Contains("settings change 1 time"));
        Assert.Equal(1, Replay(new(Epoch: 1)).Epoch);
        Assert.Contains("epoch 2 from", Assert.Throws<InputException>(() => Replay(new(Epoch: 3))).Message);
    }

    [Fact]
    public void TheCommandWritesTheFilesOfASimulation()
    {
        Log(Runs.OnBench(60, Regular, mode: "damper"));

        WecOutcome outcome = WecProcess.Run(_folder.Root, "replay", ".", "--out", "out", "--set", "damper_n_s_per_m=5", "--json");

        Assert.Equal(0, outcome.ExitCode);
        JsonNode replay = JsonNode.Parse(outcome.Output)["replay"];
        Assert.Equal("damper_n_s_per_m", (string)replay["changed"][0]);
        Assert.InRange((double)replay["replayed"]["absorbed_j"] / (double)replay["logged"]["absorbed_j"], 0.1, 0.5);
        Assert.All("summary.json plans.csv trace.csv report.html".Split(' '), name => Assert.True(File.Exists(_folder.PathOf($"out/{name}"))));
    }

    public void Dispose() => _folder.Dispose();

    private ReplayComparison Replay(LogSpan span, params string[] changes)
    {
        var replay = new LogReplay(_folder.Root, span, changes.Length == 0 ? [] : SettingWords.ParseAssignments(changes));
        ReplayComparison comparison = replay.Compare(ClosedLoop.Run(replay.Scenario));
        output.WriteLine($"{comparison}");
        return comparison;
    }

    /// <summary>Logs the scenario as <c>wec log</c> does, and gives the energy truly absorbed.</summary>
    private double Log(Scenario scenario, double changeAtS = double.PositiveInfinity)
    {
        using var rig = new WiredRig(scenario);
        using var writer = new LogWriter(_folder.Root, Rotation.Default, TimeProvider.System);
        using var end = new CancellationTokenSource();
        var other = new BoardClient(rig.Board);
        other.Post(FrameType.Arm, 0);
        rig.Ticked += () =>
        {
            if (rig.Truth.TimeS == changeAtS)
            {
                other.Post(FrameType.BeginEdit, 0);
                other.Post(FrameType.EditSetting, (int)Setting.DamperNSPerM, BitConverter.SingleToInt32Bits(20));
                other.Post(FrameType.ApplyEdit, 0);
            }

            if (rig.Truth.TimeS >= scenario.DurationS)
            {
                end.Cancel();
            }
        };
        new BoardWatcher(() => rig, writer, output.WriteLine, TimeProvider.System, writer.Earlier).Run(null, end.Token);
        return rig.Truth.AbsorbedEnergyJ;
    }
}
