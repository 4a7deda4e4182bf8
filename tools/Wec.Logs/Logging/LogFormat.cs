using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using Wec.Core.Link;
using Wec.Core.Safety;
using Wec.Core.Sensing;
using Wec.Host.Input;
using Wec.Host.Link;
using Wec.Host.Results;
using Wec.Host.Scenarios;

namespace Wec.Host.Logging;

/// <summary>The files of each part of a log. Settings are first, because they are written first.</summary>
public enum LogTable
{
    Settings,
    Events,
    Status,
    Plans,
    Samples,
}

/// <summary>The names and columns of a log's files. New columns may be added; any other change needs a new <see cref="Version"/>.</summary>
public static class LogFormat
{
    public const int Version = 1;
    public const string MarkerName = "log.json";
    public const string UtcFormat = "yyyy-MM-dd'T'HH:mm:ss.fff'Z'";

    /// <summary>The state and the limits keep their places, so appended fields follow them.</summary>
    internal const int SampleStateColumn = (int)AppendedFields.FirstInSample;
    internal const int FirstAppendedSampleColumn = SampleStateColumn + 2;

    internal static readonly string Marker = $"{{\n  \"format\": \"wec-log\",\n  \"format_version\": {Version}\n}}\n";

    /// <summary>The device time stands in for the plan's own.</summary>
    internal static readonly CsvColumn<Control.PlanRecord>[] PlanCells = PlanColumns.All[1..];

    private static readonly string[] SampleNames = [.. Sample.Fields.Select(field => field.Name)];

    public static IReadOnlyList<string> StampColumns { get; } = ["host_utc", "device_time_s", "epoch"];

    /// <summary>The columns that follow <see cref="StampColumns"/>.</summary>
    public static IReadOnlyList<string> Columns(LogTable table) => table switch
    {
        LogTable.Samples => [.. SampleNames[..SampleStateColumn], "state", "limits", .. SampleNames[SampleStateColumn..]],
        LogTable.Plans => [.. PlanCells.Select(column => column.Name)],
        LogTable.Status => [.. BoardStatus.Fields.Select(field => field.ColumnName())],
        LogTable.Events => ["event", "value", "gap_s", "detail"],
        _ => ["firmware_version", "board", "revision", "derived", .. SettingText.All.Select(SettingText.Name)],
    };

    public static string PathOf(string folder, LogTable table, int part) => Path.Combine(folder, $"{table.Text()}-{part:D5}.csv");

    /// <summary>The numbers of a table's parts, in order. Old ones may have been moved away.</summary>
    public static IEnumerable<int> Parts(string folder, LogTable table) => Directory.EnumerateFiles(folder, $"{table.Text()}-*.csv")
        .Select(path => (Path: path, Part: int.TryParse(Path.GetFileNameWithoutExtension(path).Split('-')[1], out int part) ? part : -1))
        .Where(file => file.Path == PathOf(folder, table, file.Part))
        .Select(file => file.Part)
        .Order();

    /// <summary>A status field as the log spells it.</summary>
    public static string StatusText(BoardStatus status, StatusField field) => field switch
    {
        StatusField.State => status.State.Text(),
        StatusField.Fault => status.Fault.Text(),
        StatusField.OpenSwitches => status.OpenSwitches.Text(),
        _ => status[field].ToString(CultureInfo.InvariantCulture),
    };

    internal static uint ParseStatus(StatusField field, ReadOnlySpan<char> text) => field switch
    {
        StatusField.State => (uint)EnumText.Parse<State>(text),
        StatusField.Fault => (uint)EnumText.Parse<Fault>(text),
        StatusField.OpenSwitches => (uint)EnumText.Parse<Switches>(text),
        _ => uint.Parse(text, CultureInfo.InvariantCulture),
    };

    /// <exception cref="InputException">The folder holds no log that this version can read.</exception>
    internal static void RequireLog(string folder)
    {
        string path = Path.Combine(folder, MarkerName);
        if (!File.Exists(path))
        {
            throw new InputException($"{folder}: is not a folder written by 'wec log', since it has no {MarkerName}");
        }

        int? version = null;
        try
        {
            JsonNode? marker = JsonNode.Parse(TextFile.Read(path, 1 << 20));
            version = (string?)marker?["format"] == "wec-log" ? (int?)marker?["format_version"] : null;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or FormatException)
        {
            // Reported below, like any other file of that name.
        }

        if (version != Version)
        {
            throw new InputException(version > Version
                ? $"{path}: format_version {version} is newer than this wec, which knows version {Version}; update wec"
                : $"{path}: was not written by 'wec log', or is damaged");
        }
    }
}
