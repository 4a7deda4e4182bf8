using System.Text.Json.Nodes;
using Wec.HilTests.Support;
using Wec.Host.Results;
using Wec.Host.Scenarios;
using Xunit.Abstractions;

namespace Wec.HilTests.Commissioning;

/// <summary>From a box of parts to harvest, through the real commands, on a rig of which the firmware knows nothing.</summary>
[Collection(RealTime.Name)]
public sealed class BringUpTests(ITestOutputHelper output) : IDisposable
{
    private const double WavePeriodS = 1.4;

    // The float, each gain and each mid-scale zero are 30% from the firmware's defaults, and the current sensor is reversed.
    private const string UnknownRig = SampleScenario.Text + """
        [mismatch]
        mass = 1.3
        damping = 0.7
        stiffness = 1.3

        [drive]
        gain_error = 0.3
        lag_s = 0.003
        friction_n = 0.1

        [sensors]
        noise_counts = 4
        noise_fraction = 0.01
        adc_bend_counts = 200
        position_offset_counts = 615
        position_sensitivity = 0.7
        force_offset_counts = -615
        force_sensitivity = 0.7
        voltage_offset_counts = -150
        voltage_sensitivity = 0.7
        current_offset_counts = -615
        current_sensitivity = -1.3
        """;

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [SkippableFact]
    public void An_unknown_rig_is_checked_calibrated_and_identified_and_then_harvests_near_the_bound()
    {
        File.WriteAllText(_folder.PathOf("unknown.toml"), UnknownRig);
        using var board = new PtyBoard("--scenario", _folder.PathOf("unknown.toml"), "--factory-settings", "--calm", "--speed", "40");

        // The bus reads too low to arm on, and once that is mended the pulses find the reversed sensor.
        Assert.Equal(["voltage_sensor"], Failures(Wec(board, 1, "doctor", "--yes")));
        TakePoints(board, "voltage", "voltage", "voltage off", 24, 40, 56);
        Wec(board, 0, "calibrate", "fit");
        Assert.Equal(["current_sign"], Failures(Wec(board, 1, "doctor", "--yes")));

        TakePoints(board, "position", "hold", "release", -0.09, -0.04, 0, 0.035, 0.06, 0.08, 0.1);
        TakePoints(board, "force", "weight", "weight off", -19.6, 0, 19.6);
        TakePoints(board, "current", "current", "current off", -0.15, 0, 0.15);
        Wec(board, 0, "calibrate", "fit");
        Near.Relative(1.3 * 29.7, (double)Wec(board, 0, "calibrate", "drive", "--yes")["drive_full_scale_n"]!, 0.02);
        Assert.True((bool)Wec(board, 0, "doctor", "--yes")["complete"]!);

        Scenario truth = ScenarioReader.Parse(UnknownRig);
        JsonNode found = Wec(board, 0, "identify", "--out", "identified", "--yes");
        foreach ((string key, double trueValue) in new[] { ("mass_kg", truth.Rig.Body.MassKg), ("damping_n_s_per_m", truth.Rig.Body.DampingNSPerM), ("stiffness_n_per_m", truth.Rig.Body.StiffnessNPerM) })
        {
            output.WriteLine($"{key}: {found[key]} for {trueValue:G4}");
            Near.Relative(trueValue, (double)found[key]!, 0.05);
        }

        Wec(board, 0, "config", "load", Path.Combine("identified", "rig.toml"));
        Do(board, "waves on");
        Wec(board, 0, "arm");
        (double startS, double startJ) = EnergyAfter(board, EnergyAfter(board, 0).TimeS + 200);
        (double endS, double endJ) = EnergyAfter(board, startS + (200 * WavePeriodS));
        double share = (endJ - startJ) / (endS - startS) / PowerBound.For(truth.Seas[0].Sea, truth.Rig.Body, truth.Limits, copperLossWPerN2: 0)!.Value;
        output.WriteLine($"settled harvest: {share:P1} of the bound");

        // The top allows for the energy stored in the float at the two ends.
        Assert.InRange(share, 0.99, 1.02);
    }

    [SkippableFact]
    public void Without_a_terminal_nothing_prompts_and_nothing_moves()
    {
        using var board = new PtyBoard("--scenario", "bench", "--calm", "--speed", "40");

        Assert.False((bool)Wec(board, 0, "doctor")["complete"]!);
        Assert.Equal(2, WecProcess.Run(_folder.Root, "calibrate", "--port", board.Port).ExitCode);
        Assert.Equal(2, WecProcess.Run(_folder.Root, "calibrate", "drive", "--port", board.Port).ExitCode);
        Assert.Equal(0, EnergyAfter(board, 0).EnergyJ);
    }

    [SkippableFact]
    public void The_doctor_fails_a_board_that_misses_its_ticks()
    {
        File.WriteAllText(_folder.PathOf("slow.toml"), SampleScenario.Text + "[[fault]]\nkind = \"slow_ticks\"\nat_s = 0");
        using var board = new PtyBoard("--scenario", _folder.PathOf("slow.toml"), "--calm", "--speed", "40");

        Assert.Equal(["loop_timing"], Failures(Wec(board, 1, "doctor", "--yes")));
    }

    private static IEnumerable<string> Failures(JsonNode report) =>
        report["findings"]!.AsArray().Where(finding => (string)finding!["verdict"] == "failed").Select(finding => (string)finding!["check"]);

    private static string Do(PtyBoard board, string line)
    {
        string answer = board.Tell(line);
        Assert.StartsWith("ok ", answer, StringComparison.Ordinal);
        return answer[3..];
    }

    private static (double TimeS, double EnergyJ) EnergyAfter(PtyBoard board, double timeS)
    {
        while (true)
        {
            JsonNode truth = JsonNode.Parse(Do(board, "truth"))!;
            if ((double)truth["time_s"]! >= timeS)
            {
                return ((double)truth["time_s"]!, (double)truth["absorbed_energy_j"]!);
            }

            Thread.Sleep(50);
        }
    }

    private void TakePoints(PtyBoard board, string channel, string action, string ending, params double[] values)
    {
        foreach (double value in values)
        {
            Do(board, $"{action} {value}");
            Wec(board, 0, "calibrate", "point", channel, $"{value}");
        }

        Do(board, ending);
    }

    private JsonNode Wec(PtyBoard board, int exitCode, params string[] arguments)
    {
        WecOutcome outcome = WecProcess.Run(_folder.Root, [.. arguments, "--port", board.Port, "--json"]);
        Assert.True(outcome.ExitCode == exitCode, $"wec {string.Join(' ', arguments)} ended with {outcome.ExitCode}:\n{outcome.Errors}{outcome.Output}");
        return JsonNode.Parse(outcome.Output)!;
    }
}
