using Wec.Cli.Commands;
using Wec.Core.Settings;
using Wec.Host.Configuration;
using Wec.Host.Scenarios;

namespace Wec.Cli.Output;

/// <summary>All that an edit did: what was asked for, what the board did to keep the hardware's scales, and what followed.</summary>
internal sealed class SettingsChange(SettingValues before, SettingValues after, IReadOnlyCollection<Setting> named)
{
    private IEnumerable<Setting> Changed => named.Where(setting => before[setting] != after[setting]);

    private IEnumerable<Setting> Adjusted => SettingText.All.Except(named).Where(setting => ScaleSettings.Includes(setting) && before[setting] != after[setting]);

    private IEnumerable<Setting> Pinned => Adjusted.Where(setting => !Moved(setting));

    private IEnumerable<Setting> Rescaled => Adjusted.Where(Moved);

    private IEnumerable<Setting> Derived => SettingText.All.Where(setting => before.IsDerived(setting) && after.IsDerived(setting) && Moved(setting));

    private IEnumerable<Setting> Kept => SettingText.All.Except(named).Except(Adjusted).Where(setting => before[setting] != SettingTable.Describe(setting).Default);

    public IEnumerable<string> Warnings() => ScaleSettings.DescribeChanges(before, after).Select(change => $"this changes {change}, which is right only if the hardware is so");

    public object ToJson() => new
    {
        Changed = Steps(Changed),
        Kept = Kept.ToDictionary(SettingText.Name, after.Typed),
        Saved = false,
        Pinned = Pinned.ToDictionary(SettingText.Name, after.Typed),
        Rescaled = Steps(Rescaled),
        Derived = Steps(Derived),
    };

    /// <param name="tellsKept">Whether to name the other settings that are not at their defaults.</param>
    public IEnumerable<string> Lines(bool tellsKept)
    {
        List<string> lines =
        [
            .. Changed.Select(setting => $"{setting.Name()}: {before.ShowMarked(setting)} -> {after.ShowMarked(setting)}"),
            .. Pinned.Select(setting => $"  {setting.Name()}: stays {after.Show(setting)} (pinned: it describes the hardware)"),
            .. Rescaled.Select(setting => $"  {setting.Name()}: {before.Show(setting)} -> {after.Show(setting)} (rescaled: the sensor reads as before)"),
            .. Derived.Select(setting => $"  {setting.Name()}: {before.Show(setting)} -> {after.ShowMarked(setting)}"),
        ];
        bool isEmpty = lines.Count == 0;
        if (tellsKept && SettingTable.Count - named.Count - Rescaled.Count() is > 0 and int others)
        {
            lines.Add($"The {others} settings that the file does not name keep the board's values"
                + (Kept.Any() ? $". Those not at their defaults: {string.Join(", ", Kept.Select(setting => $"{setting.Name()} = {after.Show(setting)}"))}." : ", which are the defaults."));
        }

        return lines.Append(isEmpty
            ? "Nothing changed: these values are already in force. Only 'wec config save' keeps them through a restart."
            : "In force now, but not saved: a restart undoes it. 'wec config save' keeps it.");
    }

    private bool Moved(Setting setting) => before.Effective(setting) != after.Effective(setting);

    private Dictionary<string, object> Steps(IEnumerable<Setting> settings) =>
        settings.ToDictionary(SettingText.Name, object (setting) => new { From = before.Typed(setting), To = after.Typed(setting) });
}
