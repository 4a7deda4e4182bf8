using System.Globalization;
using Sylvan.Data.Csv;
using Wec.Host.Input;

namespace Wec.Host.Logging;

/// <summary>A cursor over one of a log's files. Columns are numbered as in <see cref="LogFormat.Columns"/>, and found by name.</summary>
internal sealed class LogRows
{
    private const int BufferChars = 1 << 16;

    private readonly CsvDataReader _csv;
    private readonly int[] _stamp;
    private readonly int[] _ordinals;
    private readonly IReadOnlyList<string> _names;

    private LogRows(TextReader text, LogTable table)
    {
        _csv = CsvDataReader.Create(text, new CsvDataReaderOptions { Delimiter = ',', BufferSize = BufferChars });
        List<string> header = [.. Enumerable.Range(0, _csv.FieldCount).Select(_csv.GetName)];
        _names = LogFormat.Columns(table);
        _ordinals = [.. _names.Select(name => header.IndexOf(name))];
        _stamp = [.. LogFormat.StampColumns.Select(name => header.IndexOf(name) is >= 0 and int ordinal ? ordinal : throw Missing(name))];
    }

    /// <exception cref="InputException">A whole line is not a row of this table.</exception>
    public static IEnumerable<Stamped<T>> Read<T>(string path, LogTable table, Func<LogRows, Stamp, T> parse)
    {
        using var text = new StreamReader(new WholeLinesStream(path), bufferSize: BufferChars);
        LogRows? rows = null;
        for (long line = 2; text.BaseStream.Length > 0; line++)
        {
            Stamped<T> row;
            try
            {
                rows ??= new LogRows(text, table);
                if (!rows._csv.Read())
                {
                    break;
                }

                Stamp at = rows.ReadStamp();
                row = new(at, parse(rows, at));
            }
            catch (Exception error) when (error is FormatException or OverflowException or CsvFormatException)
            {
                throw new InputException($"{path}:{(rows is null ? 1 : line)}: is not as 'wec log' wrote it: {TomlNode.Quote(error.Message, 200)}", error);
            }

            yield return row;
        }
    }

    public bool Has(int column) => _ordinals[column] >= 0;

    public bool Has(string name) => Has(ColumnOf(name));

    public ReadOnlySpan<char> Text(int column) => Has(column) ? _csv.GetFieldSpan(_ordinals[column]) : throw Missing(_names[column]);

    public double Number(int column) => ParseNumber(Text(column));

    public double Number(string name) => Number(ColumnOf(name));

    private static double ParseNumber(ReadOnlySpan<char> text) => double.Parse(text, NumberStyles.Float, CultureInfo.InvariantCulture);

    private static FormatException Missing(string name) => new($"the column {name} is missing");

    private int ColumnOf(string name) => _names.Index().First(column => column.Item == name).Index;

    private Stamp ReadStamp() => _csv.RowFieldCount != _csv.FieldCount
        ? throw new FormatException($"the row has {_csv.RowFieldCount} cells and the header {_csv.FieldCount}")
        : new Stamp(
            DateTime.ParseExact(_csv.GetFieldSpan(_stamp[0]), LogFormat.UtcFormat, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal),
            ParseNumber(_csv.GetFieldSpan(_stamp[1])),
            int.Parse(_csv.GetFieldSpan(_stamp[2]), CultureInfo.InvariantCulture));
}
