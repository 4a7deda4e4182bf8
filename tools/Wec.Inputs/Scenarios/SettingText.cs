using System.Globalization;
using Wec.Core.Settings;
using Wec.Host.Input;

namespace Wec.Host.Scenarios;

/// <summary>The firmware's settings, which are all floats, as people read and write them.</summary>
public static class SettingText
{
    public static IEnumerable<Setting> All => Enumerable.Range(0, SettingTable.Count).Select(number => (Setting)number);

    public static string Name(this Setting setting) => SettingTable.Describe(setting).Name;

    /// <summary>The names that a choice allows.</summary>
    public static string[] Choices(this Setting setting)
    {
        SettingInfo info = SettingTable.Describe(setting);
        return [.. info.Choices.Split('|').Where((_, index) => info.Allows(index))];
    }

    public static string ChoiceName(this SettingValues values, Setting setting) => SettingTable.Describe(setting).Choices.Split('|')[(int)values[setting]];

    /// <summary>The value in force.</summary>
    public static double Number(this SettingValues values, Setting setting) => Widen(values.Effective(setting));

    /// <summary>The value in force, as a string, a bool or a double according to its kind.</summary>
    public static object Typed(this SettingValues values, Setting setting) => SettingTable.Describe(setting).Kind switch
    {
        SettingKind.Choice => values.ChoiceName(setting),
        SettingKind.Switch => values[setting] != 0,
        _ => values.Number(setting),
    };

    public static RigLimits Limits(this SettingValues values) => new(values.Number(Setting.ForceLimitN), values.Number(Setting.StrokeLimitM), values.Number(Setting.SpeedLimitMPerS));

    public static bool IsElectrical(this SettingValues values) => values.ChoiceName(Setting.Objective) == "electrical";

    internal static void Choose(this SettingValues values, Setting setting, string name) =>
        values[setting] = Array.IndexOf(SettingTable.Describe(setting).Choices.Split('|'), name);

    internal static NumberRange Range(this Setting setting)
    {
        SettingInfo info = SettingTable.Describe(setting);
        return new NumberRange(Widen(info.Minimum), Widen(info.Maximum), info.Kind == SettingKind.Whole) { ZeroDerives = info.Kind == SettingKind.Derived };
    }

    /// <summary>By way of its shortest decimal form, so that 0.1f gives 0.1 and not 0.10000000149.</summary>
    private static double Widen(float value) => double.Parse(value.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}
