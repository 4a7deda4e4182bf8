using System.Text;
using Wec.Core.Settings;
using Wec.Emulator;
using Wec.Host.Input;
using Wec.Host.Link;
using Wec.Host.Scenarios;

namespace Wec.Host.Configuration;

/// <summary>A board's settings as a file: the part of a scenario that the firmware is told.</summary>
public static class SettingsFile
{
    /// <summary>Every setting as entered, so that loading the text restores the board exactly.</summary>
    public static string Write(SettingValues values, BoardIdentity board)
    {
        var text = new StringBuilder($"# Settings of {board.Board}, firmware {board.FirmwareVersion}. Restore them with 'wec config load'.\nformat_version = {ScenarioReader.FormatVersion}\n");
        foreach (IGrouping<string, Setting> section in SettingText.All.GroupBy(SettingsReader.SectionOf))
        {
            text.Append(null, $"\n[{section.Key}]\n");
            foreach (Setting setting in section)
            {
                string shown = values.Show(setting);
                string value = values.IsDerived(setting) ? $"0  # derived: {shown}" : SettingTable.Describe(setting).Kind == SettingKind.Choice ? $"\"{shown}\"" : shown;
                text.Append(null, $"{setting.Name()} = {value}\n");
            }
        }

        return text.ToString();
    }

    /// <summary>The settings that a file names, and no others. It may be a dump, a part of one, a scenario or a built-in scenario's name.</summary>
    /// <exception cref="InputException">With all that is wrong.</exception>
    public static Dictionary<Setting, float> Load(string pathOrName) => Parse(ScenarioReader.ReadText(pathOrName), pathOrName);

    /// <summary>The emulator's [drive], if a file that <see cref="Load"/> accepts has one.</summary>
    public static DriveSpec? FindDrive(string pathOrName)
    {
        var file = new TomlFile(ScenarioReader.ReadText(pathOrName), pathOrName);
        return file.Root.Has("drive") ? PlantReader.Read(file, file.Root.Section("sensors"), new SettingValues()).Drive : null;
    }

    /// <inheritdoc cref="Load"/>
    public static Dictionary<Setting, float> Parse(string text, string name)
    {
        var file = new TomlFile(text, name);
        ScenarioReader.CheckVersion(file);
        TomlSection sensors = file.Root.Section("sensors");
        var reader = new SettingsReader(file.Root.Section("rig"), sensors, file.Root.Section("controller"), wholeRig: false);
        if (file.Root.Has("sea"))
        {
            // Judged as the scenario that it is.
            ScenarioReader.Parse(text, name);
        }
        else
        {
            ScenarioReader.AcceptEmulatorKeys(file, sensors);
            file.CheckKeys();
        }

        file.ThrowIfErrors();
        Dictionary<Setting, float> given = SettingText.All.Where(reader.IsGiven).ToDictionary(setting => setting, setting => reader.Values[setting]);
        return given.Count > 0 ? given : throw new InputException($"{name}: names no setting in [rig], [sensors] or [controller]");
    }
}
