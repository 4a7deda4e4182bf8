using System.Text.Json.Nodes;
using Wec.HilTests.Support;

namespace Wec.HilTests.Cli;

public sealed class SimCommandTests : IDisposable
{
    private static readonly string[] ResultFiles = ["plans.csv", "summary.json", "trace.csv"];

    private readonly TempFolder _folder = new();

    public SimCommandTests()
    {
        File.WriteAllText(_folder.PathOf("short.toml"), $"duration_s = 60\n{SampleScenario.Text}[controller]\nwindows_s = [6, 9, 15]");
        File.WriteAllText(_folder.PathOf("long.toml"), $"duration_s = 1e8\n{SampleScenario.Text}");
        File.WriteAllText(_folder.PathOf("bad.toml"), SampleScenario.Text.Replace("mass_kg", "mas_kg"));
    }

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Piped_output_is_a_plain_table_with_the_defaults_used()
    {
        WecOutcome outcome = Wec("sim short.toml --out a/b");

        Assert.Equal(0, outcome.ExitCode);
        Assert.Matches(@"Defaults used: seed = 1;", outcome.Output);
        Assert.Matches(@"Sea +Harvested +Best +Share +Settled +Lock +Estimated wave +True wave *\r?\n +1 .* 321\.4 mW .* 0\.03 m 1\.40 s", outcome.Output);
        Assert.DoesNotMatch(@"[^\r\n -~]", outcome.Output + outcome.Errors);
        Assert.Contains("simulated 30 of 60 s", outcome.Errors);
        Assert.Equal(ResultFiles.Append("report.html").Order(), FilesIn("a/b"));
    }

    [Fact]
    public void An_electrical_harvest_in_an_irregular_sea_is_also_scored_against_its_own_optimum()
    {
        File.WriteAllText(
            _folder.PathOf("sea.toml"),
            $"duration_s = 20\n{SampleScenario.Rig}copper_loss_w_per_n2 = 0.0044\n[[sea]]\nkind = \"jonswap\"\nhm0_m = 0.06\npeak_period_s = 1.4\n[controller]\nobjective = \"electrical\"");

        WecOutcome outcome = Wec("sim sea.toml --out a --no-report");

        JsonNode result = JsonNode.Parse(Read("a/summary.json"))["result"];
        JsonNode optimum = result["seas"][0]["optimum"];
        Assert.Equal(["power_w", "whole_share", "settled_share", "solved_share", "residual", "converged"], optimum.AsObject().Select(key => key.Key));
        Near.Relative((double)result["harvested_energy_j"] / 20 / (double)optimum["power_w"], (double)result["optimum"]["whole_share"], 1e-9);
        Assert.Contains($"sea 1: optimum {1000 * (double)optimum["power_w"]:G4} mW", outcome.Output);
    }

    [Fact]
    public void Json_output_is_the_summary_file_and_records_the_options()
    {
        WecOutcome outcome = Wec("sim bench --out a --json --seed 7 --controller off --trace-rate 0.5");

        JsonNode summary = JsonNode.Parse(outcome.Output);
        Assert.Equal(Read("a/summary.json"), outcome.Output);
        Assert.Equal((1, 7, "off", 0.5), ((int)summary["format_version"], (int)summary["seed"], (string)summary["controller"], (double)summary["trace_rate_hz"]));
        Assert.Equal(14, (double)summary["emulator"]["body"]["damping_n_s_per_m"]);
        Assert.Equal(3, summary["result"]["seas"].AsArray().Count);
        Assert.Equal(0, (double)summary["result"]["peaks"]["force_reference_n"]);
    }

    [Fact]
    public void The_same_seed_gives_the_same_bytes_and_another_seed_does_not()
    {
        Wec("sim short.toml --out a --seed 3");
        Wec("sim short.toml --out b --seed 3");
        Wec("sim short.toml --out c --seed 4");

        Assert.All(ResultFiles, name => Assert.Equal(Read($"a/{name}"), Read($"b/{name}")));
        Assert.All(ResultFiles, name => Assert.NotEqual(Read($"a/{name}"), Read($"c/{name}")));
    }

    [Fact]
    public void Results_are_replaced_only_by_force_and_other_files_never()
    {
        File.WriteAllText(_folder.PathOf("trace.csv"), "precious");

        WecOutcome refused = Wec("sim short.toml --out .");
        Assert.Equal((2, "precious"), (refused.ExitCode, Read("trace.csv")));
        Assert.Contains("--force", refused.Errors);

        Assert.Equal(0, Wec("sim short.toml --out . --force").ExitCode);
        Assert.StartsWith("time_s,", Read("trace.csv"));
        Assert.Contains("short.toml", FilesIn("."));
    }

    [Theory]
    [InlineData("sim bad.toml --out a", "bad.toml:2: unknown key mas_kg")]
    [InlineData("sim bench", "--out")]
    [InlineData("sim bench --out short.toml", "--out must name a folder")]
    [InlineData("sim bench --out a --seed -1", "--seed must be a whole number from 0")]
    [InlineData("sim bench --out a --trace-rate 2,5", "--trace-rate must be a number, not '2,5'")]
    [InlineData("sim bench --out a --trace-rate NaN", "--trace-rate must be")]
    [InlineData("sim bench --out a --controller magic", "--controller must be one of off, dcee")]
    [InlineData("simulate", "simulate")]
    public void Bad_input_exits_with_2_and_writes_nothing(string arguments, string message)
    {
        WecOutcome outcome = Wec(arguments);

        Assert.Equal((2, ""), (outcome.ExitCode, outcome.Output));
        Assert.Contains(message, outcome.Errors);
        Assert.DoesNotContain("Exception", outcome.Errors);
        Assert.False(Directory.Exists(_folder.PathOf("a")));
    }

    [Fact]
    public void A_failure_to_write_exits_with_1()
    {
        Directory.CreateDirectory(_folder.PathOf("a/summary.json.partial"));

        WecOutcome outcome = Wec("sim short.toml --out a");

        Assert.Equal(1, outcome.ExitCode);
        Assert.Matches(@"error: .*summary\.json\.partial.*\s*$", outcome.Errors);
        Assert.Equal(["plans.csv.partial", "trace.csv.partial"], FilesIn("a"));
    }

    [Theory]
    [InlineData("--help")]
    [InlineData("sim --help")]
    public void Help_has_an_example(string arguments)
    {
        WecOutcome outcome = Wec(arguments);

        Assert.Equal(0, outcome.ExitCode);
        Assert.Contains("  wec sim bench --out", outcome.Output);
    }

    [SkippableFact]
    public void An_interrupted_run_leaves_whole_files()
    {
        Skip.If(OperatingSystem.IsWindows(), "Needs signals.");
        using var process = new WecProcess(_folder.Root, "sim", "long.toml", "--out", "a");
        Assert.True(SpinWait.SpinUntil(() => new FileInfo(_folder.PathOf("a/trace.csv.partial")) is { Exists: true, Length: > 0 }, TimeSpan.FromMinutes(1)));

        process.Interrupt();

        Assert.Equal(130, process.Wait().ExitCode);
        Assert.Equal(ResultFiles, FilesIn("a"));
        JsonNode result = JsonNode.Parse(Read("a/summary.json"))["result"];
        string[][] rows = [.. File.ReadLines(_folder.PathOf("a/trace.csv")).Select(line => line.Split(','))];
        Assert.False((bool)result["completed"]);
        Assert.Equal(rows[0].Length, rows[^1].Length);
        Assert.Equal((double)result["simulated_s"], (double)JsonNode.Parse(rows[^1][0]), 0.05);
    }

    private WecOutcome Wec(string arguments) => WecProcess.Run(_folder.Root, arguments.Split(' '));

    private string Read(string name) => File.ReadAllText(_folder.PathOf(name));

    private string[] FilesIn(string name) => [.. Directory.GetFiles(_folder.PathOf(name)).Select(Path.GetFileName).Order()];
}
