using System.Text.Json.Nodes;
using Wec.HilTests.Support;

namespace Wec.HilTests.Cli;

public sealed class CompareCommandTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void It_prints_a_table_writes_both_files_and_keeps_them_unless_forced()
    {
        const string Line = "compare bench --out a --controllers best-damper,dcee --seeds 2 --duration 6m";
        WecOutcome outcome = Wec(Line);

        Assert.Equal(0, outcome.ExitCode);
        Assert.Matches(@"(?s)360 s, mechanical harvest, seeds 1 to 2.*\ndcee .*\+/-.*\nbest-damper ", outcome.Output);
        Assert.Contains("<svg", File.ReadAllText(_folder.PathOf("a/report.html")));
        JsonNode json = JsonNode.Parse(File.ReadAllText(_folder.PathOf("a/compare.json")));
        JsonNode firmware = json["controllers"][1];
        Assert.Equal((1, "dcee", 3), ((int)json["format_version"], (string)firmware["name"], firmware["runs"][1]["convergence_s"].AsArray().Count));
        Assert.True((double)firmware["energy_j"]["deviation"] > 0);
        Assert.True((double)firmware["planner_cost_s_per_s"]["mean"] > 0);

        Assert.Contains("already exists", Wec(Line).Errors);
        Assert.Equal(firmware["energy_j"].ToJsonString(), JsonNode.Parse(Wec($"{Line} --force --json").Output)["controllers"][1]["energy_j"].ToJsonString());
    }

    [Fact]
    public void Sim_runs_a_baseline_under_its_name()
    {
        File.WriteAllText(_folder.PathOf("short.toml"), $"duration_s = 30\n{SampleScenario.Text}");
        JsonNode summary = JsonNode.Parse(Wec("sim short.toml --out a --controller mpc-long --json").Output);

        Assert.Equal("mpc-long", (string)summary["controller"]);
        Assert.InRange((double)summary["result"]["settled_share"], 0.97, 1.02);
    }

    [Theory]
    [InlineData("compare bench --out a --controllers dcee,magic", "no controller 'magic'")]
    [InlineData("compare bench --out a --seeds 0", "--seeds must be from 1")]
    [InlineData("compare bench --out a --duration 1d", "can only shorten")]
    [InlineData("compare bench --out a --duration 0.001", "too short")]
    [InlineData("compare faulty.toml --out a", "injects faults")]
    [InlineData("sim faulty.toml --out a --controller esc", "injects faults")]
    public void Bad_input_is_named_and_writes_nothing(string line, string cause)
    {
        File.WriteAllText(_folder.PathOf("faulty.toml"), $"duration_s = 30\n{SampleScenario.Text}\n[[fault]]\nkind = \"emergency_stop\"\nat_s = 5\n");
        WecOutcome outcome = Wec(line);

        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(cause, outcome.Errors);
        Assert.False(Directory.Exists(_folder.PathOf("a")));
    }

    private WecOutcome Wec(string line) => WecProcess.Run(_folder.Root, line.Split(' '));
}
