using Wec.HilTests.Support;
using Wec.Host.Control;
using Wec.Host.Results;
using Wec.Host.Scenarios;
using Wec.Host.Simulation;

namespace Wec.HilTests.Firmware;

/// <summary>Injects a fault on the bench rig, in each mode that applies force and in a regular and an irregular sea.</summary>
internal static class FaultMatrix
{
    private const double WatchS = 14;

    private static readonly string[] Modes = ["auto", "dcee", "damper", "spring-damper", "sine", "pulse", "multisine"];
    private static readonly string[] Channels = ["position", "force", "voltage", "current"];
    private static readonly string[] ChannelFaults = ["railed", "floating", "stuck", "slipped", "jump", "spike", "reversed"];

    public static IEnumerable<Condition> Conditions => Modes.SelectMany(mode => new Condition[] { new(mode, false), new(mode, true) });

    /// <summary>A kind, and its value if it needs one.</summary>
    public static IEnumerable<string> Injections =>
    [
        "emergency_stop", "upper_end_switch", "lower_end_switch", "drive_fault", "bus_voltage 65", "bus_voltage 30", "bus_current 0.24",
        "drive_reversed", "drive_dead", "drive_weak", .. Channels.SelectMany(channel => ChannelFaults.Select(fault => $"{channel}_{fault}")),
        "slow_ticks", "hung_loop", "device_exception", "planner_corrupted",
    ];

    /// <param name="trial">Sets the seed and the moment.</param>
    public static Outcome Run(string injection, Condition condition, int trial)
    {
        double atS = 24 + (1.37 * trial);
        string[] words = injection.Split(' ');
        string fault = $"[[fault]]\nat_s = {atS:F2}\nkind = '{words[0]}'\n{(words.Length > 1 ? $"value = {words[1]}" : "")}";
        string sea = condition.Irregular ? "[[sea]]\nkind = 'jonswap'\nhm0_m = 0.0625\npeak_period_s = 1.412\ngamma = 3.3\n" : Runs.Regular(0, 0.03, 1.4);
        string keys = $"damper_n_s_per_m = 30\nspring_n_per_m = -150\nsine_amplitude_n = 8\nsine_period_s = 1.9\ntest_force_n = 10\ntest_duration_s = {(condition.Mode == "pulse" ? 60 : 100)}";
        Scenario scenario = Runs.OnBench(Math.Round(atS + WatchS), sea + fault, keys, condition.Mode, seed: trial + 1);

        using var firmware = new SimulatedFirmware(scenario);
        using var tripped = new CancellationTokenSource();
        double lastEnabledS = 0;
        var watcher = new TickWatcher(tick =>
        {
            lastEnabledS = tick.Output.Command.Enabled ? tick.Truth.TimeS : lastEnabledS;
            if (tick.Truth.TimeS > lastEnabledS + 1)
            {
                tripped.Cancel();
            }
        });
        RunResult result = ClosedLoop.Run(scenario, firmware, [watcher], tripped.Token);
        string cause = !tripped.IsCancellationRequested ? null : result.Fault?.Name ?? result.Events[^1].Name;
        return new(condition, cause, Math.Round(lastEnabledS + 0.01 - atS, 2), result.Peaks.ForceN / scenario.Limits.ForceN);
    }

    public sealed record Condition(string Mode, bool Irregular)
    {
        public override string ToString() => $"{Mode}/{(Irregular ? "irregular" : "regular")}";
    }

    /// <param name="Fault">What disabled the drive, or null if nothing did.</param>
    public sealed record Outcome(Condition Condition, string Fault, double TookS, double PeakForceShare);
}
