using Wec.Core.Settings;
using Wec.Host.Baselines.Mpc;
using Wec.Host.Baselines.Paper;
using Wec.Host.Input;
using Wec.Host.Scenarios;

namespace Wec.Host.Baselines;

/// <summary>The controllers that <c>wec compare</c> and <c>wec sim --controller</c> know by name.</summary>
public static class Contenders
{
    public static IReadOnlyList<Contender> All { get; } =
    [
        Firmware(Mode.Auto, "auto", "The firmware: the planned sinusoid while the sea is predictable, matched feedback when it is not"),
        Firmware(Mode.Dcee, "dcee", "The firmware: always the planned sinusoid"),
        new("paper-dcee", "The paper's DCEE: 5,000 plain particles on mean power alone", scenario => new PolicyController(scenario, new PaperDcee(scenario))),
        new("esc", "Extremum seeking over damping and stiffness, from the sensed power", ExtremumSeekingPolicy.Tune),
        new("mpc", "MPC that knows the coming wave exactly, over the paper's 25 steps of 0.01 s", MpcPolicy.Tuner(Horizon.Paper, dominantOnly: false)),
        new("mpc-long", "MPC that knows the coming wave exactly, over two periods", MpcPolicy.Tuner(Horizon.TwoPeriods, dominantOnly: false)),
        new("mpc-dominant", "MPC that knows the wave's dominant component, over the paper's 25 steps of 0.01 s", MpcPolicy.Tuner(Horizon.Paper, dominantOnly: true)),
        new("mpc-dominant-long", "MPC that knows the wave's dominant component, over two periods", MpcPolicy.Tuner(Horizon.TwoPeriods, dominantOnly: true)),
        new("bang-bang", "The best constant force against the velocity", BangBangPolicy.Tune),
        new("best-damper", "The best fixed damper, chosen with hindsight", SpringDamperPolicy.TuneDamper),
        new("best-spring-damper", "The best fixed spring-damper, chosen with hindsight", SpringDamperPolicy.Tune),
    ];

    /// <summary>Those that are not modes of the firmware.</summary>
    public static IReadOnlyList<string> BaselineNames { get; } = [.. All.Select(contender => contender.Name).Except(Setting.Mode.Choices())];

    /// <exception cref="InputException">There is none of that name.</exception>
    public static Contender Named(string name) =>
        All.FirstOrDefault(contender => contender.Name == name)
        ?? throw new InputException($"there is no controller '{name}' to compare; the controllers are {string.Join(", ", All.Select(contender => contender.Name))}");

    /// <exception cref="InputException">The scenario injects faults.</exception>
    public static void RefuseFaults(Scenario scenario)
    {
        if (scenario.Faults.Count > 0)
        {
            throw new InputException($"{scenario.Name} injects faults, and a baseline has no board or supervisor to meet them; remove the [[fault]] sections");
        }
    }

    private static Contender Firmware(Mode mode, string name, string description) => new(name, description, scenario =>
    {
        var settings = new SettingValues();
        settings.CopyFrom(scenario.Settings);
        settings[Setting.Mode] = (int)mode;
        return new MeteredFirmware(scenario with { Settings = settings });
    });
}
