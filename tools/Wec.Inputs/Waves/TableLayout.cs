using System.Text.RegularExpressions;
using Wec.Host.Input;

namespace Wec.Host.Waves;

/// <summary>How a table is laid out, judged from its first lines: the separator, where the numbers begin, and the headings.</summary>
internal sealed partial class TableLayout
{
    private readonly TextFile _file;

    public TableLayout(PreviewedLines lines)
    {
        _file = lines.File;
        NumberedLine[] content = [.. lines.Preview.Where(line => !PreviewedLines.IsComment(line.Text))];
        Fields = new Fields(FindSeparator(content));
        NumberedLine[] body = [.. content.SkipWhile(line => !IsData(Fields.Of(line.Text)))];
        if (body.Length == 0)
        {
            const string Cause = "holds neither an NDBC header nor rows of numbers";
            throw Array.Find(content, line => line.Text.Any(char.IsAsciiDigit)) is { Number: > 0 } odd
                ? _file.Error(odd.Number, $"{Cell.Quote(odd.Text)} is not a row of a record, and the file {Cause}")
                : _file.Error(lines.Preview.Count == 0 ? "is empty" : Cause);
        }

        FirstDataLine = HeaderLine = body[0].Number;
        FirstRows = [.. body.Select(line => Fields.Of(line.Text))];
        Width = FirstRows.CountBy(row => Array.FindLastIndex(row, IsValue) + 1).Where(width => width.Key > 0).DefaultIfEmpty(new(1, 1)).MaxBy(width => width.Value).Key;
        Preamble = [.. lines.Preview.TakeWhile(line => line.Number < FirstDataLine)];
        FindHeader();
    }

    public Fields Fields { get; }

    public int FirstDataLine { get; }

    public IReadOnlyList<string[]> FirstRows { get; }

    /// <summary>How many columns a row has, up to its last number. Flags and remarks may follow.</summary>
    public int Width { get; }

    public IReadOnlyList<NumberedLine> Preamble { get; }

    /// <summary>That of the first row, if there is no header.</summary>
    public int HeaderLine { get; private set; }

    /// <summary>Empty if there is no header.</summary>
    public IReadOnlyList<ColumnName> Names { get; private set; } = [];

    private static bool IsValue(string field) => Cell.IsNumber(field) || Cell.LooksLikeClock(field);

    private static bool IsData(string[] row)
    {
        int values = row.Count(field => IsValue(field) || (field.Length > 0 && Cell.IsMissing(field)));
        int words = row.Count(field => field.Length > 0) - values;
        return values > 0 && !row.All(Cell.LooksLikeClock)
            && (IsValue(row[0]) ? values >= words : values > words && new ColumnName(row[0]).TimeRank == 0);
    }

    [GeneratedRegex(@"^\s*[-+−]?\d+(,\d+)?([eE][-+]?\d+)?\s*$")]
    private static partial Regex CommaNumber();

    /// <summary>What no pair of whole numbers looks like.</summary>
    [GeneratedRegex(@"^\s*[-−]0,|,0\d|\d[eE]")]
    private static partial Regex SurelyDecimal();

    [GeneratedRegex(@"\s+(?![\s(\[/])(?<!/\s+)")]
    private static partial Regex SpaceBeforeName();

    [GeneratedRegex(@"\s{2,}|\t|(?<=[)\]])\s+")]
    private static partial Regex WideSpace();

    private char FindSeparator(NumberedLine[] content)
    {
        // The later lines, which are past any title.
        NumberedLine[] rows = [.. content.Skip(content.Length / 2).Where(line => line.Text.Any(char.IsAsciiDigit))];
        bool Most(Func<string, bool> test) => 2 * rows.Count(row => test(row.Text)) > rows.Length;
        bool Cuts(char separator) => Most(row => new Fields(separator).Of(row).Length > 1 || row.TrimEnd(' ').EndsWith(separator));

        if (Cuts(';'))
        {
            return ';';
        }

        var spaces = new Fields(Fields.Spaces);
        bool spaced = Most(row => spaces.Of(row) is { Length: > 1 } parts && parts.Count(IsValue) > 1 && !parts.Any(part => part.StartsWith(',') || part.EndsWith(',')));
        if (spaced || !Cuts(','))
        {
            // Tabs keep empty cells and spaces in headings, unless they only pad columns.
            return Most(row => row.Contains('\t') && !row.StartsWith('\t') && !row.TrimEnd().Contains("\t\t", StringComparison.Ordinal)) ? '\t'
                : Cuts(Fields.Spaces) ? Fields.Spaces
                : Fields.None;
        }

        return Most(CommaNumber().IsMatch) && !rows.Any(row => row.Text.Contains(",-", StringComparison.Ordinal)) ? JudgeLoneComma(content) : ',';
    }

    /// <summary>"1,25" is one number or two.</summary>
    private char JudgeLoneComma(NumberedLine[] content)
    {
        NumberedLine[] rows = [.. content.Where(line => CommaNumber().IsMatch(line.Text))];
        string? above = content.LastOrDefault(line => line.Number < rows[0].Number).Text;
        string[] wholes = [.. rows.Select(row => row.Text.Split(',')[0])];
        return rows.Any(row => SurelyDecimal().IsMatch(row.Text)) ? Fields.None
            : above?.Contains(',') == true || wholes.Distinct().Count() == wholes.Length ? ','
            : above is not null ? Fields.None
            : throw _file.Error(rows[0].Number, $"{Cell.Quote(rows[0].Text)} may be one number with a decimal comma or two columns; add a header row");
    }

    private string[] Headings(NumberedLine line)
    {
        string text = line.Text.TrimStart(' ').TrimStart('#', '%', '/');
        if (Fields.Separator is Fields.Spaces or '\t' && (Fields.Separator == Fields.Spaces || !text.Contains('\t')))
        {
            string[][] cuts = [SpaceBeforeName().Split(text.Trim()), WideSpace().Split(text.Trim()), new Fields(Fields.Spaces).Of(text), new Fields(',').Of(text)];
            return cuts.Select(JoinDateAndTime).FirstOrDefault(cut => cut.Length == Width) ?? cuts[0];
        }

        return JoinDateAndTime(Fields.Of(text));
    }

    private string[] JoinDateAndTime(string[] names)
    {
        int date = Array.FindIndex(names, name => name.Equals("date", StringComparison.OrdinalIgnoreCase));
        bool joined = date >= 0 && date + 1 < names.Length && new ColumnName(names[date + 1]).TimeRank > 0 && date < FirstRows[0].Length && FirstRows[0][date].Contains(':');
        return [.. names.Where((_, i) => !joined || i != date).Select(name => name.Trim('"'))];
    }

    private void FindHeader()
    {
        (NumberedLine Line, ColumnName[] Names)[] candidates = [.. Preamble.Select(line => (line, Headings(line).Select(name => new ColumnName(name)).ToArray()))];
        int found = Array.FindLastIndex(candidates, line => line.Names.Length >= Width && line.Names.Any(name => name.TimeRank + name.ElevationRank > 0) && !IsRemark(line.Line, line.Names));
        if (found < 0)
        {
            found = Array.FindLastIndex(candidates, line => line.Names.Length == Width && !line.Names.All(name => name.IsUnit));
            found = found < 0 ? Array.FindLastIndex(candidates, line => line.Names.Length == Width) : found;
        }

        if (found < 0)
        {
            if (candidates is [.., var (line, names)] && names.Length > 1 && names[0].TimeRank > 0 && !IsRemark(line, names))
            {
                throw _file.Error(FirstDataLine, $"has {Width} columns, but the header on line {line.Number} names {names.Length}{(Fields.Separator == ',' ? "; a comma cannot be both separator and decimal mark" : "")}");
            }

            return;
        }

        HeaderLine = candidates[found].Line.Number;
        Names = candidates[found].Names;
        foreach ((NumberedLine line, ColumnName[] under) in candidates[(found + 1)..])
        {
            if (under.Any(name => name.IsUnit) && under.Length <= Names.Count && !line.Text.Any(char.IsAsciiDigit))
            {
                Names = [.. Names.Select((name, i) => i < under.Length && under[i].Text.Trim('(', ')', '[', ']', '-') is { Length: > 0 } unit ? new ColumnName($"{name.Text} ({unit})") : name)];
            }
            else if (!PreviewedLines.IsComment(line.Text) && line.Text.Any(char.IsAsciiDigit) && (under.Length >= Width || (under.Length > 0 && IsValue(under[0].Text))) && Width > 1)
            {
                throw _file.Error(line.Number, $"{Cell.Quote(line.Text)} is under the header, but is not a row of numbers");
            }
        }
    }

    /// <summary>A sentence or a setting, such as "Start time,12:00", which only happens to hold a column's word.</summary>
    private bool IsRemark(NumberedLine line, ColumnName[] names) =>
        (names.Length > Width && (Fields.Separator == Fields.Spaces || PreviewedLines.IsComment(line.Text))) || names.Any(name => Cell.LooksLikeClock(name.Text));
}
