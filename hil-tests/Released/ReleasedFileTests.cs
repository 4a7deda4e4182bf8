using System.Text.Json.Nodes;
using Wec.Core.Settings;
using Wec.HilTests.Reporting;
using Wec.HilTests.Support;
using Wec.Host.Configuration;
using Wec.Host.Logging;
using Wec.Host.Scenarios;

namespace Wec.HilTests.Released;

/// <summary>Opens what release 0.1.0 wrote, and expects the values in the README beside those files.</summary>
public sealed class ReleasedFileTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public ReleasedFileTests()
    {
        string source = Repository.PathOf("hil-tests/Released/f611948");
        foreach (string path in Directory.GetFiles(source, "*", SearchOption.AllDirectories))
        {
            string copy = _folder.PathOf(Path.GetRelativePath(source, path));
            Directory.CreateDirectory(Path.GetDirectoryName(copy));
            File.WriteAllBytes(copy, File.ReadAllBytes(path));
        }
    }

    private string Port => _folder.PathOf("port");

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_field_log_reads_whole_and_reports_its_figures()
    {
        var log = new LogReader(_folder.PathOf("field-log"));
        var page = new ShownPage(_folder.PathOf("field-log"));

        Assert.Equal((455, 2, 47, 1), (log.Samples().Count(), log.Plans().Count(), log.Statuses().Count(), log.Setups().Count()));
        Assert.Equal(4, log.Events().Count(happened => happened.Value.Kind == LogEventKind.FramesLost));
        Assert.Contains("47.9 s and 455 samples", page.Html);
        Assert.Equal(("4.46 J", "42.24 N", "2.2 s"), (page.Figure("Energy to the bus"), page.Figure("Peak force"), page.Figure("Time without data")));
    }

    [Fact]
    public void The_field_log_replays()
    {
        JsonNode logged = Json("replay", "field-log", "--out", "replay")["replay"]["logged"];

        Assert.Equal(86.814, (double)logged["absorbed_j"], 3);
        Assert.Equal(1.7955, (double)logged["settled_w"], 4);
    }

    [Fact]
    public void The_results_report_their_figures()
    {
        var page = new ShownPage(_folder.PathOf("sim"));

        Assert.Equal(("38.58 J", "69.8%"), (page.Figure("Harvested"), page.Figure("Share of the bound")));
        Assert.Contains("1 of its 3 plans as locked", page.Html);
    }

    // A later controller may harvest more than the release's did, up to the bound, but not much less.
    [Fact]
    public void The_scenario_harvests_as_well_as_it_did_and_keeps_its_columns()
    {
        JsonNode result = Json("sim", "scenario.toml", "--out", "again", "--trace-rate", "25")["result"];

        Assert.InRange((double)result["harvested_energy_j"], 0.97 * 38.58, (double)result["bound_energy_j"]);
        Assert.Equal(38.58 / 0.698, (double)result["bound_energy_j"], tolerance: 0.05);
        Assert.All(["plans.csv", "trace.csv"], name => Assert.StartsWith(Header($"sim/{name}") + ",", Header($"again/{name}") + ","));
    }

    [Fact]
    public void The_rig_file_harvests_as_well_as_it_did()
    {
        JsonNode sea = Json("sim", "rig.toml", "--out", "rig-sim", "--trace-rate", "0")["result"]["seas"][0];

        Assert.InRange((double)sea["harvested_w"], 0.97 * 0.3867, (double)sea["bound_w"]);
    }

    [Fact]
    public void A_new_log_starts_with_the_released_columns() => Assert.All(Enum.GetValues<LogTable>(), table => Assert.StartsWith(
        Header(LogFormat.PathOf("field-log", table, 1)) + ",", string.Join(',', LogFormat.StampColumns.Concat(LogFormat.Columns(table))) + ","));

    [SkippableFact]
    public void The_backup_the_calibration_and_the_rig_file_load_on_a_board()
    {
        using var board = new PtyBoard("--link", Port);

        Succeed("config", "load", "backup.toml", "--port", Port);
        Assert.Equal("force_gain = -1.24951", Succeed("config", "get", "force_gain", "--port", Port).Output.Trim());

        WecOutcome fit = Succeed("calibrate", "fit", "--dry-run", "--points", "calibration.toml", "--port", Port);
        Assert.Contains("position: zero 1928.13 counts, gain 1.33345 ", fit.Output);
        Assert.Contains("force: zero 2108.11 counts, gain -1.24951 ", fit.Output);
        Assert.Contains("voltage: zero 0.61 counts, gain 1.11138 ", fit.Output);
        Assert.Contains("current: zero 2048.24 counts, gain 1.25097 ", fit.Output);
        Assert.Contains("two points", fit.Errors);

        // The backup holds the same mass and stiffness, so they are changed first.
        Succeed("config", "set", "mass_kg=15", "stiffness_n_per_m=600", "--port", Port);
        Succeed("config", "load", "rig.toml", "--port", Port);
        JsonNode settings = Json("config", "get", "--port", Port)["settings"];
        Assert.Equal((17.986, 689.31), ((double)settings["mass_kg"], (double)settings["stiffness_n_per_m"]));
    }

    [SkippableFact]
    public void A_board_boots_from_the_flash_with_the_settings_of_the_backup()
    {
        using var board = new PtyBoard("--flash", _folder.PathOf("flash"), "--link", Port);
        Dictionary<Setting, float> dumped = SettingsFile.Parse(Succeed("config", "dump", "--port", Port).Output, "dump");
        Dictionary<Setting, float> backup = SettingsFile.Load(_folder.PathOf("backup.toml"));

        Assert.Equal((17.986f, -1.24951f, 72.82535f), (dumped[Setting.MassKg], dumped[Setting.ForceGain], dumped[Setting.DriveFullScaleN]));
        Assert.Equal(81, backup.Count);
        Assert.All(SettingText.All, setting => Assert.Equal(backup.GetValueOrDefault(setting, SettingTable.Describe(setting).Default), dumped[setting]));
    }

    private string Header(string name) => File.ReadLines(_folder.PathOf(name)).First();

    private WecOutcome Succeed(params string[] arguments)
    {
        WecOutcome outcome = WecProcess.Run(_folder.Root, arguments);
        Assert.True(outcome.ExitCode == 0, outcome.Errors);
        return outcome;
    }

    private JsonNode Json(params string[] arguments) => JsonNode.Parse(Succeed([.. arguments, "--json"]).Output);
}
