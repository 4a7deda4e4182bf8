using System.CommandLine;
using Wec.Cli.Output;
using Wec.Core.Link;
using Wec.Core.Settings;
using Wec.Host.Configuration;
using Wec.Host.Input;
using Wec.Host.Link;
using Wec.Host.Scenarios;

namespace Wec.Cli.Commands;

/// <summary>A command that changes settings, all at once or not at all, and says what changed.</summary>
internal abstract class ConfigChangeCommand(string name, string description, string[] examples) : BoardLinkCommand(name, description, examples)
{
    protected int Change(ParseResult arguments, Dictionary<Setting, float> given, bool isFile = false) => Talk(arguments, client =>
    {
        Greet(client);
        SettingValues before = client.ReadSettings();
        return Apply(client, before, isFile ? ScaleSettings.FitToBoard(given, before) : given, WantsJson(arguments), tellsKept: isFile);
    });

    /// <param name="more">Further keys for the JSON.</param>
    protected static int Apply(BoardClient client, SettingValues before, Dictionary<Setting, float> wanted, bool json, bool tellsKept = false, object? more = null)
    {
        SettingValues after = wanted.Any(pair => pair.Value != before[pair.Key]) ? Edit(client, wanted, before) : before;
        var change = new SettingsChange(before, after, wanted.Keys);
        if (json)
        {
            JsonOutput.Print(FormatVersion, change.ToJson(), more ?? new { });
        }
        else
        {
            Console.WriteLine(string.Join(Environment.NewLine, change.Lines(tellsKept)));
        }

        Messages.Warn(change.Warnings());
        return ExitCode.Success;
    }

    /// <summary>A test mode would be a lease that lapses once this command exits, and the next arm would then start a harvest.</summary>
    protected static string? FindTestMode(Dictionary<Setting, float> given) =>
        given.TryGetValue(Setting.Mode, out float mode) && new SettingValues { [Setting.Mode] = mode } is var values && values.IsTest() ? values.Show(Setting.Mode) : null;

    /// <summary>Gives the settings as the board then has them.</summary>
    private static SettingValues Edit(BoardClient client, Dictionary<Setting, float> wanted, SettingValues before)
    {
        // A scale is sent even if it is unchanged, since the board pins or rescales those that an edit leaves out.
        client.Edit(wanted.Where(pair => pair.Value != before[pair.Key] || ScaleSettings.Includes(pair.Key)).Select(pair => (pair.Key, pair.Value)));
        try
        {
            return client.ReadSettings();
        }
        catch (IOException error)
        {
            throw new IOException($"{error.Message}\nthe board took the change, but its settings could not be read back; 'wec config get' shows them", error);
        }
    }
}

/// <summary><c>wec config set</c>.</summary>
internal sealed class ConfigSetCommand : ConfigChangeCommand
{
    private readonly Argument<string[]> _assignments = new("NAME=VALUE") { Description = "One or more; NAME VALUE works too", Arity = ArgumentArity.OneOrMore };

    public ConfigSetCommand()
        : base("set", "Change settings, all at once or not at all, without saving them.", ["wec config set mode=damper damper_n_s_per_m=20 --port /dev/ttyUSB0", "wec config set auto_start true --port COM4"])
    {
        Add(_assignments);
        SetAction(Run);
    }

    private int Run(ParseResult arguments)
    {
        Dictionary<Setting, float> given = SettingWords.ParseAssignments(arguments.GetRequiredValue(_assignments));
        return FindTestMode(given) is string test
            ? throw new InputException($"mode {test} is a test, which lasts only while its program runs; use 'wec doctor', 'wec calibrate drive' or 'wec identify', or a scenario in 'wec sim' or 'wec hil'. Nothing has changed")
            : Change(arguments, given);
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
        SetAction(Run);
    }

    private int Run(ParseResult arguments)
    {
        string path = arguments.GetRequiredValue(_file);
        Dictionary<Setting, float> given = SettingsFile.Load(path);
        if (FindTestMode(given) is string test)
        {
            given[Setting.Mode] = (int)Mode.Off;
            Messages.Warn($"{path} has mode {test}, a test that a board does not keep, so mode off takes its place; to harvest, run 'wec config set mode=auto'");
        }

        return Change(arguments, given, isFile: true);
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
