using System.Text;
using Wec.Host.Input;
using Wec.Host.Link;

namespace Wec.Host.Commissioning;

/// <summary>A known value in the channel's SI unit, and the mean raw reading that it gave.</summary>
public sealed record CalibrationPoint(Channel Channel, double Value, double Counts)
{
    public const double LargestValue = 1e12;

    /// <exception cref="CommissioningException">The reading is of no use.</exception>
    public static CalibrationPoint Measure(BoardClient client, Channel channel, double value, CancellationToken cancellation)
    {
        if (client.ReadStatus() is { Armed: true } or { InHil: true })
        {
            throw new CommissioningException("the board is armed or in a test; run 'wec stop' before you touch the rig");
        }

        ChannelReadings readings = InputSurvey.Take(client, cancellation)[channel];
        string? flaw = readings.IsRailed ? $"is at the end of its range ({readings.MeanCounts:F0} counts); use a value nearer the middle, or check its plug"
            : readings.IsFloating ? $"floats, with {readings.NoiseCounts:F0} counts of noise; check its plug"
            : readings.IsMoving ? $"moved by {readings.SpreadCounts:F0} counts; hold it still, and try again"
            : null;
        return flaw is null ? new(channel, value, Math.Round(readings.MeanCounts, 2)) : throw new CommissioningException($"no point was taken: the {channel.Name} reading {flaw}");
    }
}

/// <summary>The file of known points. They are raw counts, so they outlast any change of the board's settings.</summary>
public static class CalibrationPoints
{
    private const int MostBytes = 1 << 20;
    private const int FormatVersion = 1;

    public static List<CalibrationPoint> Load(string path)
    {
        var file = new TomlFile(TextFile.Read(path, MostBytes), path);
        if (file.Root.Number("format_version", new NumberRange(1, int.MaxValue, Whole: true)) is > FormatVersion and var version)
        {
            throw new InputException($"{path}: format_version {version} is newer than this wec, which reads version {FormatVersion}; update wec");
        }

        var points = new List<CalibrationPoint>();
        foreach (TomlSection section in file.Root.Sections("point"))
        {
            string? name = section.Choice("channel", [.. Channel.All.Select(channel => channel.Name)], required: true);
            double? value = section.Number("value", new NumberRange(-CalibrationPoint.LargestValue, CalibrationPoint.LargestValue), required: true);
            double? counts = section.Number("counts", new NumberRange(0, Channel.SpanCounts - 1), required: true);
            if (name is not null && value is not null && counts is not null)
            {
                points.Add(new CalibrationPoint(Channel.Named(name), value.Value, counts.Value));
            }
        }

        file.CheckKeys();
        file.ThrowIfErrors();
        return points;
    }

    /// <summary>No points where there is no file yet.</summary>
    public static List<CalibrationPoint> LoadIfAny(string path) =>
        Path.Exists(path) ? Load(path)
        : Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))) ? []
        : throw new InputException($"{path}: its folder does not exist");

    /// <summary>Adds a point, in place of any at the same value, and counts the channel's points. The file is replaced whole or not at all.</summary>
    public static int Add(string path, CalibrationPoint point)
    {
        List<CalibrationPoint> points = [.. LoadIfAny(path).Where(old => old.Channel != point.Channel || old.Value != point.Value), point];
        var text = new StringBuilder($"# Known values, in m, N, V or A, and their raw readings, for 'wec calibrate fit'.\nformat_version = {FormatVersion}\n");
        foreach (CalibrationPoint each in points.OrderBy(each => each.Channel.Index).ThenBy(each => each.Value))
        {
            text.Append(null, $"\n[[point]]\nchannel = \"{each.Channel.Name}\"\nvalue = {each.Value}\ncounts = {each.Counts}\n");
        }

        File.WriteAllText(path + ".partial", text.ToString());
        File.Move(path + ".partial", path, overwrite: true);
        return points.Count(each => each.Channel == point.Channel);
    }
}
