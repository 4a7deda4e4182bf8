using System.Globalization;
using System.Text;

namespace Wec.Host.Results;

/// <summary>Writes rows of numbers under a plain header, without allocating. The bytes are the same on every system.</summary>
internal sealed class CsvFile<TRow> : IDisposable
{
    private const int LongestField = 32;

    private readonly Stream _stream;
    private readonly CsvColumn<TRow>[] _columns;
    private readonly byte[] _line;

    public CsvFile(Stream stream, CsvColumn<TRow>[] columns)
    {
        _stream = stream;
        _columns = columns;
        _line = new byte[LongestField * columns.Length];
        stream.Write(Encoding.UTF8.GetBytes(string.Join(',', columns.Select(column => column.Name)) + "\n"));
    }

    public void Write(TRow row)
    {
        int length = 0;
        foreach (CsvColumn<TRow> column in _columns)
        {
            // Adding zero turns -0 into 0.
            (column.Value(row) + 0.0).TryFormat(_line.AsSpan(length), out int written, column.Format, CultureInfo.InvariantCulture);
            length += written;
            _line[length++] = (byte)',';
        }

        _line[length - 1] = (byte)'\n';
        _stream.Write(_line, 0, length);
    }

    public void Dispose() => _stream.Dispose();
}
