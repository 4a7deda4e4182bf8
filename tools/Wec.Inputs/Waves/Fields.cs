namespace Wec.Host.Waves;

/// <summary>Cuts lines into fields without allocating. A date and the time of day that follows it are one field.</summary>
/// <param name="separator"><see cref="Spaces"/> stands for any run of white space.</param>
internal sealed class Fields(char separator)
{
    public const char Spaces = ' ';

    /// <summary>For a file of one column.</summary>
    public const char None = '\n';

    private readonly List<Range> _ranges = [];

    public char Separator => separator;

    /// <returns>How many fields there are, up to the last that holds something.</returns>
    public int Split(ReadOnlySpan<char> line)
    {
        _ranges.Clear();
        int filled = 0;
        for (int at = 0; at <= line.Length; at++)
        {
            while (separator == Spaces && at < line.Length && char.IsWhiteSpace(line[at]))
            {
                at++;
            }

            int start = at;
            for (bool quoted = false; at < line.Length && (quoted || !Separates(line[at])); at++)
            {
                quoted ^= line[at] == '"';
            }

            ReadOnlySpan<char> field = Clean(line[start..at]);
            if (_ranges.Count > 0 && Cell.IsTimeOfDay(field) && Cell.IsDate(Clean(line[_ranges[^1]])))
            {
                _ranges[^1] = _ranges[^1].Start..at;
                continue;
            }

            _ranges.Add(start..at);
            filled = field.IsEmpty ? filled : _ranges.Count;
        }

        return filled;
    }

    /// <summary>A field of the line last split. Empty past its end.</summary>
    public ReadOnlySpan<char> At(ReadOnlySpan<char> line, int index) => index < _ranges.Count ? Clean(line[_ranges[index]]) : [];

    public string[] Of(string line) => [.. Enumerable.Range(0, Split(line)).Select(index => At(line, index).ToString())];

    private static ReadOnlySpan<char> Clean(ReadOnlySpan<char> field) => field.Trim().Trim('"').Trim();

    private bool Separates(char letter) => separator == Spaces ? char.IsWhiteSpace(letter) : letter == separator;
}
