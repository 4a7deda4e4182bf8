using System.Text;
using Wec.Core.Settings;
using Wec.Host.Configuration;
using Wec.Host.Control;
using Wec.Host.Input;
using Wec.Host.Link;
using Wec.Host.Scenarios;

namespace Wec.Host.Logging;

/// <summary>A new part begins when the present one's files together reach this size, or it reaches this age.</summary>
public sealed record Rotation(long Bytes, TimeSpan Age)
{
    public static Rotation Default { get; } = new(50_000_000, TimeSpan.FromHours(24));
}

/// <summary>Writes a log's files. It only ever creates new ones, so nothing that is in the folder is changed.</summary>
public sealed class LogWriter : ITelemetrySink, IDisposable
{
    private const string LockName = "log.lock";

    /// <summary>Bounds what a power cut costs, without wearing out an SD card.</summary>
    private static readonly TimeSpan SyncInterval = TimeSpan.FromSeconds(10);

    private readonly string _folder;
    private readonly Rotation _rotation;
    private readonly TimeProvider _time;
    private readonly FileStream _lock;
    private readonly LogFile[] _files = [.. Enum.GetValues<LogTable>().Select(table => new LogFile(table))];
    private Stamped<BoardSetup>? _setup;
    private Stamped<BoardSetup>? _writtenSetup;
    private long? _partStartedAt;
    private long _syncedAt;

    /// <exception cref="InputException">The folder cannot be used.</exception>
    /// <exception cref="IOException">The disk is full.</exception>
    public LogWriter(string folder, Rotation rotation, TimeProvider time)
    {
        (_folder, _rotation, _time) = (folder, rotation, time);
        _lock = Claim();
        Part = Enum.GetValues<LogTable>().SelectMany(table => LogFormat.Parts(folder, table)).DefaultIfEmpty(0).Max();
        Earlier = new LogReader(folder).FindEnd();
    }

    /// <summary>Creates each CSV file. It must fail if the file exists.</summary>
    public Func<string, Stream> CreateFile { get; init; } = path => new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.Read, bufferSize: 0);

    /// <summary>Where the log that was already in the folder ends.</summary>
    public Stamp? Earlier { get; }

    /// <summary>The number of the latest part.</summary>
    public int Part { get; private set; }

    public void OnSetup(Stamp at, BoardSetup setup)
    {
        _setup = new(at, setup);
        AddSetup(_files[(int)LogTable.Settings], _setup.Value);
    }

    public void OnSample(Stamp at, Sample sample)
    {
        StringBuilder row = _files[(int)LogTable.Samples].Begin(at);
        foreach (SampleFieldInfo field in Sample.Fields)
        {
            // Six digits tell every 16-bit value from its neighbours.
            row.Append(null, $",{field.Value(sample):G6}");
            if ((int)field.Field + 1 == LogFormat.SampleStateColumn)
            {
                row.Append(null, $",{sample.State.Text()},{sample.Limits.Text()}");
            }
        }

        row.Append('\n');
    }

    public void OnPlan(Stamp at, PlanRecord plan) =>
        AddRow(_files[(int)LogTable.Plans], at, LogFormat.PlanCells.Select(column => column.Value(plan).ToString(column.Format, null)));

    public void OnStatus(Stamp at, BoardStatus status) =>
        AddRow(_files[(int)LogTable.Status], at, BoardStatus.Fields.Select(field => LogFormat.StatusText(status, field)));

    public void OnEvent(Stamp at, LogEvent happened) =>
        AddRow(_files[(int)LogTable.Events], at, [happened.Kind.Text(), $"{happened.Value}", $"{happened.GapS:F3}", happened.Detail]);

    public void Flush()
    {
        if (!_files.Any(file => file.HasRows))
        {
            return;
        }

        try
        {
            if (_partStartedAt is not { } startedAt || _files.Sum(file => file.Bytes) >= _rotation.Bytes || _time.GetElapsedTime(startedAt) >= _rotation.Age)
            {
                StartPart();
            }

            Array.ForEach(_files, file => file.Flush());
            _writtenSetup = _setup;
            if (_time.GetElapsedTime(_syncedAt) >= SyncInterval)
            {
                Sync();
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Explain(error);
        }
    }

    /// <summary>Puts all that was flushed on the disk itself.</summary>
    public void Sync()
    {
        Array.ForEach(_files, file => file.Sync());
        _syncedAt = _time.GetTimestamp();
    }

    public void Dispose()
    {
        Array.ForEach(_files, file => file.Dispose());
        _lock.Dispose();
    }

    private static void AddSetup(LogFile file, Stamped<BoardSetup> record)
    {
        (Stamp at, BoardSetup setup) = record;
        IEnumerable<Setting> derived = SettingText.All.Where(setup.Values.IsDerived);
        AddRow(file, at, [
            setup.FirmwareVersion, setup.Board, $"{setup.Revision}", string.Join(' ', derived.Select(SettingText.Name)),
            .. SettingText.All.Select(setup.Values.Show)]);
    }

    private static void AddRow(LogFile file, Stamp at, IEnumerable<string> cells) => file.Begin(at).Append(',').AppendJoin(',', cells.Select(Quote)).Append('\n');

    /// <summary>A row stays on one line, so that a file can be cut at any line.</summary>
    private static string Quote(string cell)
    {
        string plain = string.Concat(cell.Select(letter => char.IsControl(letter) ? ' ' : letter));
        return plain.AsSpan().ContainsAny(',', '"') ? $"\"{plain.Replace("\"", "\"\"")}\"" : plain;
    }

    /// <summary>ENOSPC and EDQUOT on Linux and macOS, and Windows' two codes.</summary>
    private static bool IsDiskFull(Exception error) => error is IOException && (OperatingSystem.IsWindows() ? (error.HResult & 0xFFFF) is 39 or 112 : error.HResult is 28 or 69 or 122);

    private IOException Explain(Exception error) => new(
        $"{(IsDiskFull(error) ? $"the disk that holds {_folder} is full" : $"cannot write in {_folder}: {error.Message.TrimEnd('.')}")}. "
        + "Logging has stopped and the files are whole; the board is not affected. Mend that and run 'wec log' again to carry on.",
        error);

    private void StartPart()
    {
        Sync();
        Part++;
        Array.ForEach(_files, file => file.Continue(CreateFile(LogFormat.PathOf(_folder, file.Table, Part))));
        _partStartedAt = _time.GetTimestamp();

        // Each part stands alone, so that old ones can be moved away.
        if (_writtenSetup is { } setup)
        {
            _files[(int)LogTable.Settings].WriteFirst(file => AddSetup(file, setup));
        }
    }

    private FileStream Claim()
    {
        if (string.IsNullOrWhiteSpace(_folder) || File.Exists(_folder))
        {
            throw new InputException($"--out must name a folder, and '{_folder}' is not one");
        }

        // An empty marker is what a full disk leaves.
        var marker = new FileInfo(Path.Combine(_folder, LogFormat.MarkerName));
        string lockPath = Path.Combine(_folder, LockName);
        try
        {
            Directory.CreateDirectory(_folder);
            if (!marker.Exists || marker.Length == 0)
            {
                File.WriteAllText(marker.FullName, LogFormat.Marker);
            }

            LogFormat.RequireLog(_folder);
            return new FileStream(lockPath, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw IsDiskFull(error) ? Explain(error)
                : error is IOException && error.Message.Contains("another process", StringComparison.Ordinal) ? new InputException($"another 'wec log' is writing in {_folder}; end it, or choose another --out", error)
                : new InputException($"cannot write a log in {_folder}: {error.Message}", error);
        }
    }
}
