using Wec.Core.Safety;
using Wec.Core.Settings;
using Wec.Host.Configuration;
using Wec.Host.Control;
using Wec.Host.Input;
using Wec.Host.Link;
using Wec.Host.Results;
using Wec.Host.Scenarios;

namespace Wec.Host.Logging;

/// <summary>
/// Streams a log's records in the order written, across its parts, even while the logger runs. A last line that was cut
/// short is left out; any other damage is an <see cref="InputException"/> that names the line.
/// </summary>
public sealed class LogReader
{
    private const int FirstSettingColumn = 4;

    private readonly string _folder;

    /// <exception cref="InputException">The folder holds no log, or one of a newer format.</exception>
    public LogReader(string folder)
    {
        LogFormat.RequireLog(folder);
        _folder = folder;
    }

    public static bool IsLog(string folder) => File.Exists(Path.Combine(folder, LogFormat.MarkerName));

    /// <summary>Each holds for the samples and plans of its epoch from its time on.</summary>
    public IEnumerable<Stamped<BoardSetup>> Setups() => Read(LogTable.Settings, ParseSetup).DistinctBy(setup => (setup.At, setup.Value.Revision));

    public IEnumerable<Stamped<Sample>> Samples() => Read(LogTable.Samples, ParseSample);

    public IEnumerable<Stamped<PlanRecord>> Plans() => Read(LogTable.Plans, (row, at) => PlanColumns.Parse(at.DeviceTimeS, row.Number, row.Has));

    public IEnumerable<Stamped<BoardStatus>> Statuses() => Read(LogTable.Status, (row, _) =>
        new BoardStatus(field => field < AppendedFields.FirstInStatus || row.Has((int)field) ? LogFormat.ParseStatus(field, row.Text((int)field)) : 0));

    public IEnumerable<Stamped<LogEvent>> Events() => Read(LogTable.Events, (row, _) =>
        new LogEvent(EnumText.Parse<LogEventKind>(row.Text(0)), (long)row.Number(1), row.Text(3).ToString(), row.Text(2).IsEmpty ? null : row.Number(2)));

    /// <summary>The latest event or status that can still be read. Old damage must not keep a logger from starting.</summary>
    internal Stamp? FindEnd() => FindEnd(LogTable.Events).Concat(FindEnd(LogTable.Status)).OrderBy(at => (at.Epoch, at.HostUtc)).Cast<Stamp?>().LastOrDefault();

    private static Sample ParseSample(LogRows row, Stamp at)
    {
        Span<double> values = stackalloc double[Sample.Fields.Count];
        for (int field = 0; field < LogFormat.SampleStateColumn; field++)
        {
            values[field] = row.Number(field);
        }

        for (int field = LogFormat.SampleStateColumn, column = LogFormat.FirstAppendedSampleColumn; field < values.Length; field++, column++)
        {
            values[field] = row.Has(column) ? row.Number(column) : 0;
        }

        return Sample.From(values, EnumText.Parse<State>(row.Text(LogFormat.SampleStateColumn)), EnumText.Parse<Limits>(row.Text(LogFormat.SampleStateColumn + 1)));
    }

    private static BoardSetup ParseSetup(LogRows row, Stamp at)
    {
        string[] derived = row.Text(3).ToString().Split(' ');
        var values = new SettingValues();

        // Settings that the log predates keep their defaults.
        foreach (Setting setting in SettingText.All.Where(setting => row.Has(FirstSettingColumn + (int)setting)))
        {
            values[setting] = derived.Contains(setting.Name()) ? 0 : setting.ParseUnchecked(row.Text(FirstSettingColumn + (int)setting).ToString()) ?? throw new FormatException($"{setting.Name()} has no value that it can take");
        }

        return new BoardSetup(row.Text(0).ToString(), row.Text(1).ToString(), (int)row.Number(2), values);
    }

    private IEnumerable<Stamped<T>> Read<T>(LogTable table, Func<LogRows, Stamp, T> parse) =>
        LogFormat.Parts(_folder, table).SelectMany(part => LogRows.Read(LogFormat.PathOf(_folder, table, part), table, parse));

    private IEnumerable<Stamp> FindEnd(LogTable table) => LogFormat.Parts(_folder, table).Reverse().Select(part => FindEnd(table, part)).OfType<Stamp>().Take(1);

    private Stamp? FindEnd(LogTable table, int part)
    {
        Stamp? end = null;
        try
        {
            foreach (Stamped<int> row in LogRows.Read(LogFormat.PathOf(_folder, table, part), table, (_, _) => 0))
            {
                end = row.At;
            }
        }
        catch (InputException)
        {
            // The rows before the damage will do.
        }

        return end;
    }
}
