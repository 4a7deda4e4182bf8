using System.Text.Json.Nodes;
using Wec.HilTests.Support;
using Wec.Host.Control;
using Wec.Host.Hil;
using Wec.Host.Input;
using Wec.Host.Reporting;
using Wec.Host.Results;
using Wec.Host.Scenarios;
using Wec.Host.Simulation;

namespace Wec.HilTests.Reporting;

public sealed class RunReportTests : IDisposable
{
    private const string Windows = "[controller]\nwindows_s = [6, 9, 15]\n";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_curves_agree_with_the_summary_and_the_truth()
    {
        SeaResult sea = Simulate(SampleScenario.Lasting(200, Windows)).Seas[0];

        var page = new ShownPage(_folder.Root);
        double[] harvestW = page.Curve("Power against the bound", Palette.Blue);
        Assert.All(harvestW[^(harvestW.Length / 3)..], powerW => Assert.Equal(sea.SettledW.Value, powerW, tolerance: 0.01));
        Assert.Equal(sea.BoundW.Value, page.Curve("Power against the bound", Palette.Black)[0], tolerance: 0.006);
        Assert.Equal(1.4, page.Curve("Wave period", Palette.Black)[0], tolerance: 0.02);
        Assert.Equal(sea.EstimatedWave.AmplitudeM, page.Curve("Wave amplitude", Palette.Blue)[^1], tolerance: 0.0005);
        Assert.Equal(sea.Peaks.StrokeM, page.Curve("Position", Palette.Blue).Max(Math.Abs), tolerance: 0.002);
        Assert.Contains("A simulation has no loop timing", page.Html);
        Assert.DoesNotContain("optimum with foresight", page.Html);
    }

    [Fact]
    public void The_optimum_is_shown_where_it_differs_from_the_bound()
    {
        OptimumResult optimum = Simulate(ScenarioReader.Parse($"duration_s = 10\n{SampleScenario.Text.Replace("force_limit_n = 22", "force_limit_n = 3")}")).Optimum;

        Assert.Matches($"Run</td><td[^>]*>{Quantity.Scaled(optimum.PowerW, "W")}</td><td[^>]*>{Quantity.Percent(optimum.WholeShare)}<", new ShownPage(_folder.Root).Html);
    }

    [Fact]
    public void A_fault_is_named_and_timed()
    {
        Simulate(SampleScenario.Lasting(30, "[[fault]]\nat_s = 20\nkind = \"emergency_stop\""));

        var page = new ShownPage(_folder.Root);
        Assert.Equal("emergency_stop", page.Figure("Fault"));
        Assert.Matches("<td>fault</td><td class=\"n\">(10|9.9.) s</td>", page.Html);
    }

    [Theory]
    [InlineData(0, "This run has no trace")]
    [InlineData(100, "Close-up")]
    public void A_calm_sea_without_plans_has_a_page(double traceRateHz, string words)
    {
        Simulate(ScenarioReader.Parse($"duration_s = 2\n{SampleScenario.Rig}[[sea]]\nkind = \"calm\""), traceRateHz);

        var page = new ShownPage(_folder.Root);
        Assert.Equal("-", page.Figure("Share of the bound"));
        Assert.All([words, "No plans were recorded", ">calm<"], expected => Assert.Contains(expected, page.Html));
        Assert.DoesNotContain("NaN", page.Html);
    }

    [Fact]
    public void A_HIL_run_shows_its_link()
    {
        Simulate(SampleScenario.Lasting(2), link: new HilReport
        {
            Lockstep = false,
            Board = "<i>board",
            FirmwareVersion = "1",
            WallS = 2,
            Ticks = 201,
            Latency = new(2, 1.5, 8, 12.5),
            LateFrames = 7,
            LostFrames = 0,
            ResentFrames = 0,
            SequenceGaps = 0,
            DiscardedBytes = 0,
        });

        var page = new ShownPage(_folder.Root);
        Assert.Equal("7", page.Figure("Late frames"));
        Assert.All(["Hardware in the loop", "longest: 12.50 ms", "&lt;i&gt;board"], words => Assert.Contains(words, page.Html));
    }

    [Fact]
    public void A_cut_trace_and_a_missing_file_are_warned_of()
    {
        Simulate(SampleScenario.Lasting(10));
        Edit("trace.csv", text => text[..(text.IndexOf("\n5.01,", StringComparison.Ordinal) + 9)]);
        File.Delete(_folder.PathOf("plans.csv"));

        string html = new ShownPage(_folder.Root).Html;
        Assert.Contains("trace.csv ends at 5 s, and the run at 10 s", html);
        Assert.Contains("plans.csv is missing", html);
    }

    [Theory]
    [InlineData("trace.csv", "\n0.03,", "\nx,", "trace.csv:5:")]
    [InlineData("trace.csv", "\n0.03,", "\n0.03,,", "the row has 13 cells")]
    [InlineData("trace.csv", "\n0.03,", "\n0.01,", "time_s does not follow")]
    [InlineData("trace.csv", "position_m", "place", "the column position_m is missing")]
    [InlineData("summary.json", "\"result\": {", "\"result\": {{", "summary.json:9: is damaged")]
    [InlineData("summary.json", "\"format_version\": 1", "\"format_version\": 2", "format_version 2")]
    [InlineData("summary.json", "\"start_s\": 0", "\"start_s\": \"a\"", "result.seas[0].start_s is not a number")]
    [InlineData("summary.json", "\"simulated_s\"", "\"other\"", "result.simulated_s is missing")]
    public void Damage_is_named(string file, string good, string bad, string message)
    {
        Simulate(SampleScenario.Lasting(1));
        Edit(file, text => text.Replace(good, bad));

        Assert.Contains(message, Assert.Throws<InputException>(() => FolderReport.Build(_folder.Root)).Message);
    }

    [Theory]
    [InlineData("report nowhere", "no such folder")]
    [InlineData("report .", "has neither")]
    [InlineData("report . --out trace.csv", "--out must name an .html file")]
    public void A_wrong_folder_is_bad_input(string command, string message)
    {
        WecOutcome outcome = Wec(command);

        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(message, outcome.Errors);
        Assert.Empty(Directory.GetFileSystemEntries(_folder.Root));
    }

    [Fact]
    public void Sim_writes_the_same_page_as_report_and_never_leaves_a_stale_one()
    {
        File.WriteAllText(_folder.PathOf("s.toml"), $"duration_s = 30\n{SampleScenario.Text}{Windows}");
        string page = Path.Combine("a", "report.html");

        WecOutcome sim = Wec("sim s.toml --out a --json");
        Assert.Contains(page, sim.Errors);
        Assert.NotNull(JsonNode.Parse(sim.Output));
        string fromSim = File.ReadAllText(_folder.PathOf(page));

        Assert.Equal(0, Wec("sim s.toml --out a --force --no-report").ExitCode);
        Assert.False(File.Exists(_folder.PathOf(page)));

        Assert.Contains(page, Wec("report a").Output);
        Assert.Equal(fromSim, File.ReadAllText(_folder.PathOf(page)));
    }

    private WecOutcome Wec(string command) => WecProcess.Run(_folder.Root, command.Split(' '));

    private void Edit(string name, Func<string, string> change) => File.WriteAllText(_folder.PathOf(name), change(File.ReadAllText(_folder.PathOf(name))));

    private RunResult Simulate(Scenario scenario, double traceRateHz = 100, HilReport link = null)
    {
        TraceRate rate = TraceRate.Choose(scenario, traceRateHz);
        using var files = new ResultFolder(_folder.Root, rate, replace: false);
        using var firmware = new SimulatedFirmware(scenario);
        RunResult result = ClosedLoop.Run(scenario, firmware, [files], CancellationToken.None).WithOptimum(scenario);
        files.Finish(new RunSummary(scenario, rate, result) { Hil = link });
        return result;
    }
}
