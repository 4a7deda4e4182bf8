using System.Text.RegularExpressions;
using Wec.Core;
using Wec.Core.Link;
using Wec.Core.Numerics;
using Wec.Core.Safety;
using Wec.Core.Sensing;
using Wec.Core.Settings;
using Wec.Core.Tracking;
using Wec.Host.Link;
using Wec.Host.Logging;
using Wec.Host.Scenarios;

namespace Wec.HilTests.Link;

public sealed class ProtocolPageTests
{
    internal static readonly string Page = File.ReadAllText(Repository.PathOf("docs/protocol.md"));

    [Fact]
    public void Its_tables_match_the_enums()
    {
        RequireTable<FrameType>("Commands", type => type >= FrameType.Hello);
        RequireTable<FrameType>("Reports", type => type < FrameType.Hello);
        RequireTable<Outcome>("Outcomes");
        RequireTable<PlanField>("Plans");
        RequireTable<StatusField>("Status");
        RequireTable<EventKind>("Events");
        RequireTable<HilOutputField>("HIL output");
        RequireTable<State>("States");
        RequireTable<Limits>("Limits");
        RequireTable<Switches>("Switches");
        RequireTable<SettingsSource>("Settings' source");
        RequireTable<SettingKind>("Setting kinds");
    }

    [Fact]
    public void Its_samples_are_the_table_of_fields()
    {
        Assert.Equal(Enumerable.Range(0, (int)SampleField.Count), Sample.Fields.Select(field => (int)field.Field));
        Assert.Matches(
            $"---\\|\n{string.Concat(Sample.Fields.Select(field => Regex.Escape($"| {(int)field.Field} | `{field.Name}` | `{field.Scale.Name()}` | {field.Meaning}") + ".*\n"))}\n",
            Page);
        Assert.Contains(string.Join(", ", Reports.HelloScales.Select(setting => $"`{setting.Name()}`")), Page);
    }

    [Fact]
    public void Its_constants_are_the_firmwares()
    {
        Assert.Contains($"Version {Protocol.Version}. The link is the board's COM2 at {Protocol.BaudRate} baud", Page);
        Assert.Contains($"at most {Protocol.LongestCommandWords} in a command and {Protocol.LongestReportWords} in a report", Page);
        Assert.Contains($"in which {Protocol.SampleOne} is the scale", Page);
    }

    [Fact]
    public void Its_scale_of_the_duty_is_the_firmwares()
    {
        var settings = new SettingValues { [Setting.ForceRangeN] = 32, [Setting.DriveFullScaleN] = 40 };

        int duty = new ForceTracker(settings, new RigModel(settings)).UpdateOpenLoop(Fixed.One / 4);

        Assert.Contains("`drive_full_scale_n (duty - 5000) / 4000`", Page);
        Assert.Equal(32 / 4, 40 * (duty - 5000) / 4000.0);
    }

    [Fact]
    public void Every_event_has_its_name_in_the_log_and_a_line_in_the_manual()
    {
        string manual = Page + File.ReadAllText(Repository.PathOf("docs/logging.md"));
        Assert.All(Enum.GetValues<EventKind>(), kind => Assert.Equal(kind.Text(), ((LogEventKind)kind).Text()));
        Assert.All(Enum.GetValues<LogEventKind>(), kind => Assert.Contains($"| `{kind.Text()}` |", manual));
    }

    private static void RequireTable<T>(string heading, Func<T, bool> belongs = null)
        where T : struct, Enum
    {
        string section = Page.Split($"# {heading}\n")[1].Split("\n#")[0];
        Assert.Equal(
            Enum.GetValues<T>().Where(value => value.Text() is not ("count" or "none") && belongs?.Invoke(value) != false).Select(value => (Convert.ToInt32(value, null), value.Text())),
            Regex.Matches(section, @"^\| (0x)?([0-9A-F]+) \| `(\w+)` \|", RegexOptions.Multiline)
                .Select(row => (Convert.ToInt32(row.Groups[2].Value, row.Groups[1].Success ? 16 : 10), row.Groups[3].Value)));
    }
}
