using System.Text.RegularExpressions;
using Wec.Host.Input;

namespace Wec.Host.Waves;

internal readonly record struct NumberedLine(int Number, string Text);

/// <summary>The lines of a file that hold something. The first of them can be studied before they are read.</summary>
internal sealed partial class PreviewedLines
{
    private const int PreviewLines = 500;

    private readonly List<NumberedLine> _preview = [];
    private int _replayed;

    public PreviewedLines(TextFile file)
    {
        File = file;
        while (_preview.Count < PreviewLines && NextInFile(out ReadOnlySpan<char> line))
        {
            _preview.Add(new NumberedLine(file.LineNumber, line.ToString()));
        }
    }

    public TextFile File { get; }

    public IReadOnlyList<NumberedLine> Preview => _preview;

    /// <summary>Of the line last read.</summary>
    public int Number { get; private set; }

    /// <summary>A spreadsheet's error, such as #N/A or #DIV/0!, is a damaged value and no comment.</summary>
    public static bool IsComment(ReadOnlySpan<char> line) =>
        line.TrimStart().TrimStart('"') is ['#' or '%', ..] or ['/', '/', ..] && !SpreadsheetError().IsMatch(line);

    public bool Next(out ReadOnlySpan<char> line)
    {
        if (_replayed < _preview.Count)
        {
            Number = _preview[_replayed].Number;
            line = _preview[_replayed++].Text;
            return true;
        }

        bool found = NextInFile(out line);
        Number = File.LineNumber;
        return found;
    }

    public InputException Error(string cause) => File.Error(Number, cause);

    [GeneratedRegex(@"^\W*#(N/A|NV\b|[A-Z/0]+[!?])")]
    private static partial Regex SpreadsheetError();

    /// <summary>A spreadsheet writes an empty row as its separators.</summary>
    private bool NextInFile(out ReadOnlySpan<char> line)
    {
        while (File.Next(out line))
        {
            if (!line.TrimStart(" \t,;\"\u00A0").IsEmpty)
            {
                return true;
            }
        }

        return false;
    }
}
