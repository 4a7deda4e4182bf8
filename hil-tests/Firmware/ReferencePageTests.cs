using Wec.Core.Safety;
using Wec.Core.Settings;
using Wec.Device;
using Wec.Host.Scenarios;

namespace Wec.HilTests.Firmware;

/// <summary>The pages that derive from the firmware's tables.</summary>
public class ReferencePageTests
{
    private const string TableHead = "| No. | Setting | Values | Default | Meaning |\n|---|---|---|---|---|\n";

    [Fact]
    public void The_settings_page_is_the_settings_table()
    {
        string path = Repository.PathOf("docs/settings.md");
        string page = File.ReadAllText(path);
        string expected = page[..page.IndexOf(TableHead, StringComparison.Ordinal)] + TableHead + string.Concat(SettingText.All.Select(Row));
        if (Environment.GetEnvironmentVariable("WEC_UPDATE_DOCS") == "1")
        {
            File.WriteAllText(path, expected);
        }

        Assert.True(expected == File.ReadAllText(path), "docs/settings.md is out of date; run the tests once with WEC_UPDATE_DOCS=1");
    }

    [Fact]
    public void Each_fault_has_a_troubleshooting_entry()
    {
        string page = File.ReadAllText(Repository.PathOf("docs/faults.md"));

        Assert.All(Enum.GetValues<Fault>().Skip(1), fault => Assert.Contains($"| {(int)fault} | `{FaultTable.Describe(fault).Split(':')[0]}` |", page));
    }

    private static string Row(Setting setting)
    {
        SettingInfo info = SettingTable.Describe(setting);
        string values = info.Kind switch
        {
            SettingKind.Choice => string.Join(", ", setting.Choices()),
            SettingKind.Switch => "true, false",
            _ => $"{info.Minimum:g7} to {info.Maximum:g7}",
        };
        string byDefault = info.Kind == SettingKind.Derived ? "derived" : $"{new SettingValues().Typed(setting)}".ToLowerInvariant();
        return $"| {(int)setting} | `{info.Name}`{(SettingTable.IsLive(setting) ? " (live)" : "")} | {values} | {byDefault} | {info.Help} |\n";
    }
}
