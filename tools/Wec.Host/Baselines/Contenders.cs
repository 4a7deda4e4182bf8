using Wec.Core.Settings;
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
    ];

    /// <summary>Those that are not modes of the firmware.</summary>
    public static IReadOnlyList<string> BaselineNames { get; } = [.. All.Select(contender => contender.Name).Except(Setting.Mode.Choices())];

    /// <exception cref="InputException">There is none of that name.</exception>
    public static Contender Named(string name) =>
        All.FirstOrDefault(contender => contender.Name == name)
        ?? throw new InputException($"there is no controller '{name}' to compare; the controllers are {string.Join(", ", All.Select(contender => contender.Name))}");

    private static Contender Firmware(Mode mode, string name, string description) => new(name, description, scenario =>
    {
        var settings = new SettingValues();
        settings.CopyFrom(scenario.Settings);
        settings[Setting.Mode] = (int)mode;
        return new MeteredFirmware(scenario with { Settings = settings });
    });
}
