using Wec.Core.Settings;
using Wec.Host.Scenarios;

namespace Wec.Host.Link;

/// <param name="RehearsedTickUs">The worst tick, as the board measured it at boot.</param>
public sealed record BoardIdentity(string FirmwareVersion, string Board, int SettingCount, int RehearsedTickUs, SettingsSource BootSettings)
{
    /// <summary>What the user should know before trusting this board's settings.</summary>
    public IEnumerable<string> Warnings()
    {
        if (BootSettings == SettingsSource.SavedWithOneSlotLost)
        {
            yield return "the board booted with one settings slot damaged, so it may hold the settings from before the last save; check them with 'wec config get', then 'wec config save'";
        }
        else if (BootSettings == SettingsSource.DefaultsAfterDamage)
        {
            yield return "the board's saved settings were damaged, so it booted with the defaults and no calibration; restore them with 'wec config load', then 'wec config save'";
        }

        if (SettingCount > SettingTable.Count)
        {
            yield return $"firmware {FirmwareVersion} has {SettingCount - SettingTable.Count} settings that this wec cannot show or record; update wec";
        }
        else if (SettingCount < SettingTable.Count)
        {
            yield return $"the board's firmware is older than this wec and lacks {string.Join(", ", SettingText.All.Skip(SettingCount).Select(SettingText.Name))}, so they have no effect; 'wec flash' updates it";
        }
    }
}
