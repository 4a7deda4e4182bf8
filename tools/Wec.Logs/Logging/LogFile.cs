using System.Text;

namespace Wec.Host.Logging;

/// <summary>One table of a log. Rows gather in memory and reach the file whole.</summary>
internal sealed class LogFile(LogTable table) : IDisposable
{
    private readonly StringBuilder _rows = new();
    private Stream? _stream;

    public LogTable Table => table;

    public long Bytes { get; private set; }

    public bool HasRows => _rows.Length > 0;

    /// <summary>Starts a row. The caller adds the other cells, each after a comma, and the line feed.</summary>
    public StringBuilder Begin(Stamp at) => _rows.Append(at.HostUtc.ToString(LogFormat.UtcFormat, null)).Append(null, $",{at.DeviceTimeS:F3},{at.Epoch}");

    /// <summary>Moves on to a new file. Rows not yet written go there.</summary>
    public void Continue(Stream stream)
    {
        Dispose();
        _stream = stream;
        Bytes = 0;
        Write(string.Join(',', LogFormat.StampColumns.Concat(LogFormat.Columns(table))) + "\n");
    }

    /// <summary>Adds rows ahead of those not yet written.</summary>
    public void WriteFirst(Action<LogFile> add)
    {
        string waiting = _rows.ToString();
        _rows.Clear();
        add(this);
        _rows.Append(waiting);
    }

    public void Flush()
    {
        if (HasRows)
        {
            Write(_rows.ToString());
            _rows.Clear();
        }
    }

    /// <summary>From the system's cache to the disk.</summary>
    public void Sync() => (_stream as FileStream)?.Flush(flushToDisk: true);

    public void Dispose() => _stream?.Dispose();

    private void Write(string text)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(text);
        try
        {
            _stream!.Write(bytes);
            Bytes += bytes.Length;
        }
        catch (IOException)
        {
            // A full disk takes part of a row, which another program would read as a wrong number.
            _stream!.SetLength(Bytes);
            throw;
        }
    }
}
