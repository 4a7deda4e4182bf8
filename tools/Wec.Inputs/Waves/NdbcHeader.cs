using System.Text.RegularExpressions;

namespace Wec.Host.Waves;

/// <summary>The line that names an NDBC file's columns.</summary>
internal sealed partial class NdbcHeader
{
    public NdbcHeader(string line)
    {
        Fields = new Fields(MarkAfterYear().Match(line) is { Success: true } mark ? mark.Value[^1] : Fields.Spaces);
        Names = Fields.Of(line.TrimStart().TrimStart('#'));
        TimeColumns = Names.Length > 4 && Names[4].ToUpperInvariant() is "MM" or "MN" ? 5 : 4;
    }

    public Fields Fields { get; }

    public string[] Names { get; }

    /// <summary>Files from before 2005 have no minutes.</summary>
    public int TimeColumns { get; }

    public static bool Begins(ReadOnlySpan<char> line) => YearMonthDayHour().IsMatch(line);

    /// <summary>-1 if there is none of these.</summary>
    public int IndexOf(params string[] names) => Array.FindIndex(Names, Math.Min(TimeColumns, Names.Length), name => names.Contains(name, StringComparer.OrdinalIgnoreCase));

    [GeneratedRegex("""^[\s"#]*YY(YY)?[\s",;]+MM[\s",;]+DD[\s",;]+hh\b""", RegexOptions.IgnoreCase)]
    private static partial Regex YearMonthDayHour();

    [GeneratedRegex("""YY["\s]*[,;]""", RegexOptions.IgnoreCase)]
    private static partial Regex MarkAfterYear();
}
