using System.Text.Json.Nodes;
using Wec.HilTests.Support;

namespace Wec.HilTests.Cli;

/// <summary>What the commands say and do about the hardware's scales, the limits and the bus.</summary>
[Collection(RealTime.Name)]
public sealed class ScaleCommandTests : IDisposable
{
    private readonly TempFolder _folder = new();

    private string Port => _folder.PathOf("port");

    public void Dispose() => _folder.Dispose();

    [SkippableFact]
    public void An_edit_prints_what_it_pinned_rescaled_and_derived_and_arming_names_the_limits()
    {
        using var board = new PtyBoard("--link", Port);

        string lowered = Succeed("config", "set", "force_limit_n=5").Output;
        Assert.Contains("force_range_n: stays 29.7 (pinned", lowered);
        Assert.Contains("force_slew_n_per_s: 1100 -> 250 (derived)", lowered);
        WecOutcome armed = Succeed("arm");
        Assert.Contains("Mode auto, objective mechanical. Limits: force 5 N, stroke 0.1 m, speed 0.8 m/s.", armed.Output);
        Assert.Contains("factory settings", armed.Errors);
        Succeed("stop");

        Assert.Contains("this changes the force sensor from 0.0145 to 0.0116 N a count", Succeed("config", "set", "force_gain=0.8").Errors);
        JsonNode widened = JsonNode.Parse(Succeed("config", "set", "force_range_n=59.4", "--json").Output);
        Assert.Equal((0.4, 29.7), ((double)widened["rescaled"]["force_gain"]["to"], (double)widened["pinned"]["drive_full_scale_n"]));
        Assert.Equal("", Succeed("arm").Errors);
    }

    [SkippableFact]
    public void A_limit_edited_in_a_dump_moves_no_scale_and_a_larger_rigs_file_says_which_it_moves()
    {
        using var board = new PtyBoard("--link", Port);
        File.WriteAllText(_folder.PathOf("lower.toml"), Succeed("config", "dump").Output.Replace("force_limit_n = 22", "force_limit_n = 5"));
        File.WriteAllText(_folder.PathOf("limit.toml"), "[rig]\nforce_limit_n = 60");

        Assert.Contains("force_range_n is 29.7", WecProcess.Run(_folder.Root, "config", "load", "limit.toml", "--port", Port).Errors);
        WecOutcome lowered = Succeed("config", "load", "lower.toml");
        Assert.Contains("force_limit_n: 22 -> 5", lowered.Output);
        Assert.Equal("", lowered.Errors);

        // Release 0.1.0 left the drive's scale out of a rig file.
        Succeed("config", "defaults");
        Assert.Contains("the drive from 29.7 to 81 N", Succeed("config", "load", Repository.PathOf("hil-tests/Released/f611948/rig.toml")).Errors);
    }

    [SkippableFact]
    public void A_test_mode_cannot_be_set_and_a_backup_that_holds_one_loads_with_mode_off()
    {
        using var board = new PtyBoard("--link", Port);
        File.WriteAllText(_folder.PathOf("backup.toml"), "[rig]\nmass_kg = 9\n[controller]\nmode = \"multisine\"\ntest_force_n = 3");

        WecOutcome refused = WecProcess.Run(_folder.Root, "config", "set", "mode=pulse", "mass_kg=9", "--port", Port);
        Assert.Equal(2, refused.ExitCode);
        Assert.Contains("wec doctor", refused.Errors);
        WecOutcome loaded = Succeed("config", "load", "backup.toml", "--json");
        Assert.Contains("mode multisine", loaded.Errors);
        JsonNode changed = JsonNode.Parse(loaded.Output)["changed"];
        Assert.Equal(("off", 9, 3), ((string)changed["mode"]["to"], (double)changed["mass_kg"]["to"], (double)changed["test_force_n"]["to"]));
        Succeed("config", "save");
    }

    [SkippableFact]
    public void The_monitor_warns_of_a_harvest_that_draws_from_the_bus()
    {
        File.WriteAllText(_folder.PathOf("long.toml"), $"duration_s = 9000\n{SampleScenario.Rig}copper_loss_w_per_n2 = 0.0044\n[controller]\nwindows_s = [6, 9, 15]\nperiod_range_s = [0.7, 3]\n{Runs.Regular(0, 0.035, 1.7)}");
        using var board = new PtyBoard("--scenario", _folder.PathOf("long.toml"), "--speed", "40", "--link", Port);
        Succeed("arm");

        Eventually.True(() => Succeed("monitor", "--json", "--duration", "2") is var seen && seen.Output.Contains("\"draws_from_bus\":true") && seen.Errors.Contains("set objective to electrical"));
    }

    private WecOutcome Succeed(params string[] arguments)
    {
        WecOutcome outcome = WecProcess.Run(_folder.Root, [.. arguments, "--port", Port]);
        Assert.True(outcome.ExitCode == 0, outcome.Errors);
        return outcome;
    }
}
