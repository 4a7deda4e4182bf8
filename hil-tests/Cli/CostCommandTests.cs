using System.Text.Json.Nodes;
using Wec.HilTests.Support;
using Wec.Host.Cost;
using Wec.Host.Scenarios;
using Wec.Host.Simulation;

namespace Wec.HilTests.Cli;

public sealed class CostCommandTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public CostCommandTests()
    {
        File.WriteAllText(_folder.PathOf("short.toml"), $"duration_s = 60\n{SampleScenario.Text}[controller]\nwindows_s = [6, 9, 15]");
        File.WriteAllText(_folder.PathOf("tiny.toml"), $"duration_s = 1\n{SampleScenario.Text}");
    }

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Counting_covers_the_runs_own_ticks_and_changes_nothing()
    {
        CostReport report = FirmwareCost.Measure(_folder.PathOf("short.toml"));

        Assert.Equal(6001, report.Ticks);
        Assert.Equal(ClosedLoop.Run(ScenarioReader.Load(_folder.PathOf("short.toml"))).HarvestedEnergyJ, report.HarvestedEnergyJ);
        Assert.Equal(["Wec.Core", "Wec.Esp32"], report.Classes.Select(share => string.Join('.', share.Name.Split('.').Take(2))).Distinct().Order());
        Assert.DoesNotContain(report.Classes, share => share.Name == "Wec.Esp32.Thread");
    }

    [Fact]
    public void Json_is_repeatable_and_its_parts_add_up()
    {
        JsonNode json = JsonNode.Parse(Wec("cost short.toml --json --us-per-instruction 2").Output);
        CostReport again = FirmwareCost.Measure(_folder.PathOf("short.toml"));

        Assert.Equal(1, (int)json["format_version"]);
        Assert.Equal((again.TickMean, again.TickWorst, again.PlanTotal, again.HeapBytes), ((double)json["tick_mean"], (long)json["tick_worst"], (long)json["plan_total"], (long)json["heap_bytes"]));
        Assert.Equal(again.TickWorst * 0.002, (double)json["esp32_estimate"]["tick_worst_ms"], 9);
        foreach (string key in new[] { "tick_mean", "tick_worst", "plan_mean", "heap_bytes" })
        {
            Assert.Equal((double)json[key], json["namespaces"].AsArray().Sum(part => (double)part[key]), 1e-6);
            Assert.Equal((double)json[key], json["classes"].AsArray().Sum(part => (double)part[key]), 1e-6);
        }
    }

    [Fact]
    public void The_tables_call_the_time_an_estimate_and_a_short_run_is_flagged()
    {
        WecOutcome outcome = Wec("cost tiny.toml --methods");

        Assert.Equal(0, outcome.ExitCode);
        Assert.Matches(@"(?s)tick_mean .*an estimate, not a measurement: 3 us.*Not counted.*Wec\.Core\.Tracking.*Dearest methods.*The worst tick.*Application\.RunTick", outcome.Output);
        Assert.Contains("warning: the run is shorter than two planning periods", outcome.Errors);
    }

    [Theory]
    [InlineData("cost absent.toml", "absent.toml")]
    [InlineData("cost tiny.toml --us-per-instruction 0", "--us-per-instruction must be above 0")]
    [InlineData("cost tiny.toml --us-per-instruction NaN", "--us-per-instruction must be above 0")]
    public void Bad_input_is_named(string arguments, string expected)
    {
        WecOutcome outcome = Wec(arguments);

        Assert.Equal((2, ""), (outcome.ExitCode, outcome.Output));
        Assert.Contains(expected, outcome.Errors);
    }

    private WecOutcome Wec(string arguments) => WecProcess.Run(_folder.Root, arguments.Split(' '));
}
