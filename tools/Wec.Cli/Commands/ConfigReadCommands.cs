using System.CommandLine;
using Wec.Cli.Output;
using Wec.Core.Settings;
using Wec.Host.Configuration;
using Wec.Host.Input;
using Wec.Host.Link;
using Wec.Host.Scenarios;

namespace Wec.Cli.Commands;

/// <summary><c>wec config list</c>.</summary>
internal sealed class ConfigListCommand : BoardLinkCommand
{
    public ConfigListCommand()
        : base("list", "Describe every setting. With a port, show the board's values too.", ["wec config list", "wec config list --port /dev/ttyUSB0 --json"]) =>
        SetAction(arguments => !HasPort(arguments) ? Print(null, WantsJson(arguments)) : Talk(arguments, client =>
        {
            Greet(client);
            return Print(client.ReadSettings(), WantsJson(arguments));
        }));

    private static int Print(SettingValues? board, bool json)
    {
        var defaults = new SettingValues();
        if (json)
        {
            JsonOutput.Print(FormatVersion, new
            {
                Settings = SettingText.All.Select(setting => new
                {
                    Name = setting.Name(),
                    Value = board?.Typed(setting),
                    Default = defaults.IsDerived(setting) ? 0 : defaults.Typed(setting),
                    Allowed = setting.Allowed(),
                    ChangesWhileArmed = SettingTable.IsLive(setting),
                    SettingTable.Describe(setting).Help,
                }),
            });
            return ExitCode.Success;
        }

        foreach (Setting setting in SettingText.All)
        {
            Console.WriteLine($"{setting.Name()}{(board is null ? "" : $" = {board.ShowMarked(setting)}")}");
            Console.WriteLine($"    {SettingTable.Describe(setting).Help}");
            Console.WriteLine($"    Takes {setting.Allowed()}. Default: {(defaults.IsDerived(setting) ? SettingWords.DerivedWord : defaults.Show(setting))}.{(SettingTable.IsLive(setting) ? " Can change while armed." : "")}");
        }

        return ExitCode.Success;
    }
}

/// <summary><c>wec config get</c>.</summary>
internal sealed class ConfigGetCommand : BoardLinkCommand
{
    private readonly Argument<string[]> _names = new("NAME") { Description = "Settings to show [default: all]", Arity = ArgumentArity.ZeroOrMore };

    public ConfigGetCommand()
        : base("get", "Show the values in force.", ["wec config get --port /dev/ttyUSB0", "wec config get mode force_limit_n --port COM4 --json"])
    {
        Add(_names);
        SetAction(Run);
    }

    private int Run(ParseResult arguments)
    {
        Setting[] wanted = arguments.GetValue(_names) is { Length: > 0 } names ? [.. names.Select(SettingWords.Find).Distinct()] : [.. SettingText.All];
        return Talk(arguments, client =>
        {
            BoardIdentity board = Greet(client);
            SettingValues values = client.ReadSettings();
            if (WantsJson(arguments))
            {
                JsonOutput.Print(FormatVersion, new
                {
                    board.Board,
                    board.FirmwareVersion,
                    BootSettings = board.BootSettings.Text(),
                    Settings = wanted.ToDictionary(SettingText.Name, values.Typed),
                    Derived = wanted.Where(values.IsDerived).Select(SettingText.Name),
                });
            }
            else
            {
                Array.ForEach(wanted, setting => Console.WriteLine($"{setting.Name()} = {values.ShowMarked(setting)}"));
            }

            return ExitCode.Success;
        });
    }
}

/// <summary><c>wec config dump</c>.</summary>
internal sealed class ConfigDumpCommand : BoardLinkCommand
{
    private readonly Argument<string?> _file = new("FILE") { Description = "Where to write [default: standard output]", Arity = ArgumentArity.ZeroOrOne };
    private readonly Option<bool> _force = new("--force") { Description = "Replace the file if it exists" };

    public ConfigDumpCommand()
        : base("dump", "Write every setting, calibration included, as TOML for 'wec config load'.", ["wec config dump rig.toml --port /dev/ttyUSB0"], jsonHelp: null)
    {
        Add(_file);
        Add(_force);
        SetAction(Run);
    }

    private int Run(ParseResult arguments)
    {
        string? path = arguments.GetValue(_file) is { Length: > 0 } and not "-" and string given ? given : null;
        if (path is not null)
        {
            OutputFile.Check(path, arguments.GetValue(_force));
        }

        return Talk(arguments, client =>
        {
            BoardIdentity board = Greet(client);
            string text = SettingsFile.Write(ScaleSettings.Pinned(client.ReadSettings()), board);
            if (path is null)
            {
                Console.Write(text);
            }
            else
            {
                OutputFile.Write(path, text);
                Console.Error.WriteLine($"Wrote {SettingTable.Count} settings in {path}");
            }

            return ExitCode.Success;
        });
    }
}
