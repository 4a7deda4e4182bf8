using System.Globalization;
using Wec.Core.Settings;
using Wec.Host.Input;
using Wec.Host.Scenarios;

namespace Wec.Host.Configuration;

/// <summary>Settings as words on a command line or in a table.</summary>
public static class SettingWords
{
    public const string DerivedWord = "derived";

    public static bool IsDerived(this SettingValues values, Setting setting) => values[setting] == 0 && SettingTable.Describe(setting).Kind == SettingKind.Derived;

    /// <summary>The value in force, with enough digits to read back exactly.</summary>
    public static string Show(this SettingValues values, Setting setting) => SettingTable.Describe(setting).Kind switch
    {
        SettingKind.Choice => setting.Choices().ElementAtOrDefault((int)values[setting]) ?? $"{values[setting]}",
        SettingKind.Switch => values[setting] != 0 ? "true" : "false",
        _ => values.Number(setting).ToString("R", CultureInfo.InvariantCulture).Replace('E', 'e'),
    };

    /// <summary>As <see cref="Show"/>, with a mark on a value that follows from the others.</summary>
    public static string ShowMarked(this SettingValues values, Setting setting) => values.Show(setting) + (values.IsDerived(setting) ? $" ({DerivedWord})" : "");

    public static string Allowed(this Setting setting) => SettingTable.Describe(setting).Kind switch
    {
        SettingKind.Choice => $"one of {string.Join(", ", setting.Choices())}",
        SettingKind.Switch => "true or false",
        _ => setting.Range().ToString(),
    };

    /// <exception cref="InputException">There is none of that name.</exception>
    public static Setting Find(string name) => SettingText.All.Cast<Setting?>().FirstOrDefault(setting => setting!.Value.Name() == name)
        ?? throw new InputException($"there is no setting '{TomlNode.Quote(name)}'; "
            + (Spelling.Nearest(name, SettingText.All.Select(SettingText.Name)) is { } meant ? $"did you mean {meant}?" : "'wec config list' shows them all"));

    /// <summary>Reads any mix of <c>name=value</c>, <c>name value</c> and <c>name = value</c>.</summary>
    /// <exception cref="InputException">A name or a value is wrong.</exception>
    public static Dictionary<Setting, float> ParseAssignments(IEnumerable<string> arguments)
    {
        Dictionary<Setting, float> changes = [];
        foreach (string[] pair in arguments.SelectMany(argument => argument.Split(['=', ' '], StringSplitOptions.RemoveEmptyEntries)).Chunk(2))
        {
            Setting setting = Find(pair[0]);
            if (pair.Length < 2 || setting.ParseUnchecked(pair[1]) is not { } value || !SettingTable.Describe(setting).Allows(value))
            {
                throw new InputException($"{pair[0]} must be {setting.Allowed()}{(pair.Length < 2 ? $"; give it as {pair[0]}=VALUE" : $", not '{TomlNode.Quote(pair[1])}'")}");
            }

            if (!changes.TryAdd(setting, value))
            {
                throw new InputException($"{pair[0]} is given twice");
            }
        }

        return changes.Count > 0 ? changes : throw new InputException("give at least one setting, as NAME=VALUE");
    }

    /// <summary>Null if the text is no value of the setting's kind. Its range is not checked.</summary>
    internal static float? ParseUnchecked(this Setting setting, string text) => (SettingTable.Describe(setting).Kind, text.ToLowerInvariant()) switch
    {
        (SettingKind.Choice, string name) when Array.IndexOf(setting.Choices(), name) is >= 0 and int index => index,
        (SettingKind.Switch, "true" or "on" or "yes") => 1,
        (SettingKind.Switch, "false" or "off" or "no") => 0,
        (SettingKind.Derived, DerivedWord) => 0,
        _ => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && (number == 0 || (float)number != 0) ? (float)number + 0f : null,
    };
}
