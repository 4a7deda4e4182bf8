using Wec.Host.Input;

namespace Wec.Host.Waves;

/// <summary>What a wave file holds. The form is told from the content, never from the name.</summary>
public abstract class WaveFile(string path)
{
    /// <summary>A day at 100 Hz is 8,640,000.</summary>
    public const int MostLines = 10_000_000;
    public const long MostBytes = 2L << 30;

    public string Path => path;

    public List<string> Warnings { get; } = [];

    /// <summary>What the file left open and no option settled, each as <c>key = value</c>.</summary>
    public List<string> DefaultsUsed { get; } = [];

    /// <exception cref="InputException">It is damaged, ambiguous, too large or of no known form.</exception>
    public static WaveFile Read(string path, RecordOptions? options = null)
    {
        using var text = new TextFile(path, MostBytes, MostLines);
        var lines = new PreviewedLines(text);
        bool isNdbc = lines.Preview.Any(line => NdbcHeader.Begins(line.Text))
            || (options?.Column is null && 2 * lines.Preview.Count(line => NdbcReader.DatedRow().IsMatch(line.Text)) > lines.Preview.Count);
        return isNdbc ? NdbcReader.Read(lines) : RecordReader.Read(lines, options ?? new());
    }
}

/// <summary>What a user may have to say about an elevation record.</summary>
/// <param name="Column">A name from the header, or a number from 1.</param>
public sealed record RecordOptions(string? Column = null, string? Unit = null, double? RateHz = null)
{
    public const double SlowestHz = 0.001;
    public const double FastestHz = 1e6;

    public static IReadOnlyCollection<string> Units => ColumnName.LengthSymbols;
}
