using System.CommandLine;
using Wec.Cli.Output;
using Wec.Core.Link;
using Wec.Core.Settings;
using Wec.Host.Configuration;
using Wec.Host.Scenarios;

namespace Wec.Cli.Commands;

/// <summary>A command that changes settings, all at once or not at all, and says what changed.</summary>
internal abstract class ConfigChangeCommand(string name, string description, string[] examples) : BoardLinkCommand(name, description, examples)
{
    /// <param name="tellsKept">Whether to name the other settings that are not at their defaults.</param>
    protected int Change(ParseResult arguments, Dictionary<Setting, float> wanted, bool tellsKept = false) => Talk(arguments, client =>
    {
        Greet(client);
        SettingValues before = client.ReadSettings();
        Setting[] changed = [.. wanted.Keys.Where(setting => wanted[setting] != before[setting])];
        if (changed.Length > 0)
        {
            client.Edit(changed.Select(setting => (setting, wanted[setting])));
        }

        var after = new SettingValues();
        after.CopyFrom(before);
        Array.ForEach(changed, setting => after[setting] = wanted[setting]);
        Setting[] kept = [.. SettingText.All.Where(setting => !wanted.ContainsKey(setting) && before[setting] != SettingTable.Describe(setting).Default)];
        if (WantsJson(arguments))
        {
            JsonOutput.Print(FormatVersion, new
            {
                Changed = changed.ToDictionary(SettingText.Name, setting => new { From = before.Typed(setting), To = after.Typed(setting) }),
                Kept = kept.ToDictionary(SettingText.Name, after.Typed),
                Saved = false,
            });
            return ExitCode.Success;
        }

        Array.ForEach(changed, setting => Console.WriteLine($"{setting.Name()}: {before.ShowMarked(setting)} -> {after.ShowMarked(setting)}"));
        if (tellsKept && wanted.Count < SettingTable.Count)
        {
            Console.WriteLine($"The {SettingTable.Count - wanted.Count} settings that the file does not name keep the board's values"
                + (kept.Length == 0 ? ", which are the defaults." : $". Those not at their defaults: {string.Join(", ", kept.Select(setting => $"{setting.Name()} = {after.Show(setting)}"))}."));
        }

        Console.WriteLine(changed.Length == 0
            ? "Nothing changed: these values are already in force. Only 'wec config save' keeps them through a restart."
            : "In force now, but not saved: a restart undoes it. 'wec config save' keeps it.");
        return ExitCode.Success;
    });
}

/// <summary><c>wec config set</c>.</summary>
internal sealed class ConfigSetCommand : ConfigChangeCommand
{
    private readonly Argument<string[]> _assignments = new("NAME=VALUE") { Description = "One or more; NAME VALUE works too", Arity = ArgumentArity.OneOrMore };

    public ConfigSetCommand()
        : base("set", "Change settings, all at once or not at all, without saving them.", ["wec config set mode=damper damper_n_s_per_m=20 --port /dev/ttyUSB0", "wec config set auto_start true --port COM4"])
    {
        Add(_assignments);
        SetAction(arguments => Change(arguments, SettingWords.ParseAssignments(arguments.GetRequiredValue(_assignments))));
    }
}

/// <summary><c>wec config load</c>.</summary>
internal sealed class ConfigLoadCommand : ConfigChangeCommand
{
    private readonly Argument<string> _file = new("FILE") { Description = "A dump, a part of one, or a scenario" };

    public ConfigLoadCommand()
        : base("load", "Apply the settings that a file names, without saving them. The others, such as the calibration, keep the board's values.", ["wec config load rig.toml --port /dev/ttyUSB0"])
    {
        Add(_file);
        SetAction(arguments => Change(arguments, SettingsFile.Load(arguments.GetRequiredValue(_file)), tellsKept: true));
    }
}

/// <summary><c>wec config defaults</c>.</summary>
internal sealed class ConfigDefaultsCommand : ConfigChangeCommand
{
    private readonly Argument<string[]> _names = new("NAME") { Description = "Settings to restore [default: all, the calibration too]", Arity = ArgumentArity.ZeroOrMore };

    public ConfigDefaultsCommand()
        : base("defaults", "Return settings to their defaults, without saving them.", ["wec config defaults --port /dev/ttyUSB0", "wec config defaults pid_kp --port COM4"])
    {
        Add(_names);
        SetAction(arguments => Change(
            arguments,
            (arguments.GetValue(_names) is { Length: > 0 } names ? names.Select(SettingWords.Find).Distinct() : SettingText.All).ToDictionary(setting => setting, setting => SettingTable.Describe(setting).Default)));
    }
}

/// <summary><c>wec config save</c>.</summary>
internal sealed class ConfigSaveCommand : BoardLinkCommand
{
    public ConfigSaveCommand()
        : base("save", "Store the settings in the board's flash. The drive must be stopped.", ["wec config save --port /dev/ttyUSB0"]) =>
        SetAction(arguments => Talk(arguments, client =>
        {
            client.Command(FrameType.SaveSettings);
            if (WantsJson(arguments))
            {
                JsonOutput.Print(FormatVersion, new { Saved = true });
            }
            else
            {
                Console.WriteLine("Saved. The board boots with these settings from now on.");
            }

            return ExitCode.Success;
        }));
}
