using System.Text.Json.Nodes;
using Wec.HilTests.Support;

namespace Wec.HilTests.Cli;

[Collection(RealTime.Name)]
public sealed class ConfigAdoptTests : IDisposable
{
    private readonly TempFolder _folder = new();

    private string Port => _folder.PathOf("port");

    public void Dispose() => _folder.Dispose();

    [SkippableFact]
    public void A_wrong_model_is_learnt_shown_and_adopted_only_once_the_drive_is_stopped()
    {
        File.WriteAllText(_folder.PathOf("wrong.toml"), $"duration_s = 3000\n{SampleScenario.Text}[mismatch]\nmass = 1.3\ndamping = 1.4\n[controller]\nmode = \"auto\"\nwindows_s = [6, 9, 15]\n");
        using var board = new PtyBoard("--scenario", _folder.PathOf("wrong.toml"), "--speed", "100", "--link", Port);
        Assert.Contains("nothing is learnt yet", Run(1, "config", "adopt").Errors);

        Run(0, "arm");
        Eventually.True(() => Run(0, "monitor", "--duration", "1").Output.Split('\n').Count(line => line.Contains("(learnt), reactance +/- ")) > 30);
        Assert.Contains("while the drive is armed", Run(1, "config", "adopt").Errors);

        Run(0, "stop");
        JsonNode adopted = JsonNode.Parse(Run(0, "config", "adopt", "--json").Output);
        double Setting(string name) => (double)adopted["changed"][name]["to"];
        double TwoSpreads(string part) => 2 * (double)adopted[$"{part}_spread_n_s_per_m"];
        const double Frequency = Math.Tau / 1.4;
        Assert.Equal((5, false), ((double)adopted["entered"]["mass_kg"], (bool)adopted["saved"]));
        Assert.All(["damping", "reactance"], part => Assert.InRange(TwoSpreads(part), 0, 5));
        Assert.Equal(1.4 * 14, Setting("damping_n_s_per_m"), TwoSpreads("damping"));
        Assert.Equal((1.3 * 5 * Frequency) - (307 / Frequency), (Setting("mass_kg") * Frequency) - (Setting("stiffness_n_per_m") / Frequency), TwoSpreads("reactance"));
        Assert.Matches(@"idle \|.*\(as entered\)", Run(0, "monitor", "--duration", "1").Output);

        Run(0, "config", "set", "learn_rig=false");
        Assert.Contains("learning is off", Run(1, "config", "adopt").Errors);
    }

    private WecOutcome Run(int exitCode, params string[] arguments)
    {
        WecOutcome outcome = WecProcess.Run(_folder.Root, [.. arguments, "--port", Port]);
        Assert.True(outcome.ExitCode == exitCode, outcome.Output + outcome.Errors);
        return outcome;
    }
}
