using Wec.Core.Settings;
using Wec.Host.Input;

namespace Wec.Host.Scenarios;

/// <summary>Reads what the firmware is told: [rig], the ranges in [sensors], and [controller].</summary>
internal sealed class SettingsReader
{
    private static readonly Setting[] RequiredInRig =
    [
        Setting.MassKg, Setting.DampingNSPerM, Setting.StiffnessNPerM, Setting.ExcitationNPerM,
        Setting.ForceLimitN, Setting.StrokeLimitM, Setting.SpeedLimitMPerS,
    ];

    private static readonly Setting[] Losses = [Setting.CopperLossWPerN2, Setting.GeneratingEfficiency, Setting.MotoringEfficiency];

    private static readonly Setting[] InSensors = [Setting.PositionRangeM, Setting.ForceRangeN, Setting.PowerRangeW, Setting.BusVoltageV];

    /// <summary>Lists in [controller] that set several settings at once.</summary>
    private static readonly (string Key, Setting[] Members)[] Lists =
    [
        ("windows_s", [Setting.FirstWindowS, Setting.SecondWindowS, Setting.PlanPeriodS]),
        ("period_range_s", [Setting.PeriodMinS, Setting.PeriodMaxS]),
    ];

    /// <summary>Settings that only some modes read.</summary>
    private static readonly (Setting Setting, string[] Modes)[] ModeBound =
    [
        (Setting.DamperNSPerM, ["damper", "spring-damper"]),
        (Setting.SpringNPerM, ["spring-damper"]),
        (Setting.SineAmplitudeN, ["sine"]),
        (Setting.SinePeriodS, ["sine"]),
        (Setting.SinePhaseRad, ["sine"]),
    ];

    private readonly TomlSection _controller;
    private readonly Dictionary<Setting, (TomlSection Section, string Key)> _sources = [];

    /// <param name="wholeRig">Whether the file must describe the rig in full, as it must for the emulator.</param>
    public SettingsReader(TomlSection rig, TomlSection sensors, TomlSection controller, bool wholeRig = true)
    {
        _controller = controller;

        // The table's default is the bench motor's, which would be absurd on any other rig.
        Values[Setting.CopperLossWPerN2] = 0;
        foreach ((string key, Setting[] members) in Lists)
        {
            ReadList(key, members);
        }

        foreach (Setting setting in SettingText.All)
        {
            Read(SectionOf(setting) switch { "rig" => rig, "sensors" => sensors, _ => controller }, setting, wholeRig && RequiredInRig.Contains(setting));
        }
    }

    public SettingValues Values { get; } = new();

    public static string SectionOf(Setting setting) =>
        RequiredInRig.Contains(setting) || Losses.Contains(setting) ? "rig" : InSensors.Contains(setting) ? "sensors" : "controller";

    public bool IsGiven(Setting setting) => _sources[setting].Section.Has(_sources[setting].Key);

    public void ApplyRun(long seed, string? controller)
    {
        if (!IsGiven(Setting.PlannerSeed))
        {
            Values[Setting.PlannerSeed] = seed % ((long)Setting.PlannerSeed.Range().Maximum + 1);
        }

        if (controller is not null)
        {
            string[] modes = Setting.Mode.Choices();
            Values.Choose(Setting.Mode, modes.Contains(controller)
                ? controller
                : throw new InputException($"--controller must be one of {string.Join(", ", modes)}, not '{TomlNode.Quote(controller)}'"));
        }
    }

    /// <summary>Reports a broken rule at the line of the setting that it names first, among those that the file gives.</summary>
    public void CheckRules()
    {
        if (SettingRules.FindConflict(Values) is not { } conflict)
        {
            return;
        }

        Setting[] named = [.. conflict.Split(' ', ':', ',').SelectMany(word => SettingText.All.Where(setting => setting.Name() == word))];
        string values = string.Join(", ", named.Select(setting => $"{setting.Name()} = {Show(setting)}{(IsGiven(setting) ? "" : " by default")}"));
        (TomlSection section, string key) = named.OrderByDescending(IsGiven).Select(setting => _sources[setting]).FirstOrDefault((_controller, ""));
        string list = Lists.Any(candidate => candidate.Key == key) ? $"{key}: " : "";
        section.Error(key, $"{list}{conflict} ({values})");
    }

    public void WarnOfUnusedSettings()
    {
        string mode = Values.ChoiceName(Setting.Mode);
        foreach ((Setting setting, string[] modes) in ModeBound.Where(bound => Values[bound.Setting] != SettingTable.Describe(bound.Setting).Default && !bound.Modes.Contains(mode)))
        {
            _controller.Warn(setting.Name(), $"{setting.Name()} has no effect in mode {mode}; it is for mode {string.Join(" or ", modes)}");
        }
    }

    /// <summary>The defaults that size the sensors and the search. The summary file has every setting.</summary>
    public IEnumerable<string> DescribeDefaults()
    {
        Setting[] losses = Values.ChoiceName(Setting.Objective) == "electrical" ? Losses : [Setting.CopperLossWPerN2];
        foreach (Setting setting in losses.Concat(InSensors).Where(setting => !IsGiven(setting)))
        {
            yield return $"{setting.Name()} = {Show(setting)}";
        }

        foreach ((string key, Setting[] members) in Lists.Where(list => !list.Members.All(IsGiven)))
        {
            yield return $"{key} = [{string.Join(", ", members.Select(Show))}]";
        }
    }

    private string Show(Setting setting) => Values.Typed(setting) is double number ? NumberRange.Show(number) : $"{Values.Typed(setting)}".ToLowerInvariant();

    private void Read(TomlSection section, Setting setting, bool required)
    {
        string key = setting.Name();
        if (!_sources.TryAdd(setting, (section, key)) && section.Has(key))
        {
            section.Error(key, $"{key} is also set by {_sources[setting].Key}; keep one of them");
        }

        SettingKind kind = SettingTable.Describe(setting).Kind;
        if (kind == SettingKind.Choice)
        {
            Values.Choose(setting, section.Choice(key, setting.Choices()) ?? Values.ChoiceName(setting));
        }
        else if (kind == SettingKind.Switch)
        {
            Values[setting] = (section.Switch(key) ?? Values[setting] != 0) ? 1 : 0;
        }
        else
        {
            Values[setting] = (float)(section.Number(key, setting.Range(), required) ?? Values[setting]);
        }
    }

    private void ReadList(string key, Setting[] members)
    {
        string expected = $"a list of {members.Length} numbers, [{string.Join(", ", members.Select(SettingText.Name))}]";
        foreach ((Setting setting, double value) in members.Zip(_controller.Numbers(key, members.Length, expected) ?? []))
        {
            _sources[setting] = (_controller, key);
            if (setting.Range().Contains(value))
            {
                Values[setting] = (float)value;
            }
            else
            {
                _controller.Error(key, $"{key}: {setting.Name()} must be {setting.Range()}, not {NumberRange.Show(value)}");
            }
        }
    }
}
