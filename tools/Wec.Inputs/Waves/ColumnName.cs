using System.Text.RegularExpressions;

namespace Wec.Host.Waves;

/// <summary>A column's heading, such as <c>eta (mm)</c>, <c>Time [ms]</c> or <c>elevation_m</c>.</summary>
internal sealed partial class ColumnName
{
    private static readonly (string Symbol, double Metres, string Spellings)[] Lengths =
    [
        ("m", 1, "m|met(er|re)s?"),
        ("cm", 0.01, "cm|centimet(er|re)s?"),
        ("mm", 0.001, "mm|millimet(er|re)s?"),
        ("ft", 0.3048, "ft|feet|foot"),
        ("in", 0.0254, "in|inch(es)?"),
    ];

    private static readonly (double Seconds, string Spellings)[] Times =
    [
        (1, "s|secs?|seconds?"),
        (1e-3, "ms|msecs?|millis|milliseconds?"),
        (1e-6, "[uµμ]s|usecs?|micros|microseconds?"),
        (1e-9, "ns|nanoseconds?"),
        (60, "mins?|minutes?"),
        (3600, "h|hrs?|hours?"),
        (86400, "d|days?"),
    ];

    private readonly string[] _words;

    public ColumnName(string text)
    {
        Text = text;
        _words = [.. Word().Matches(text).Select(word => word.Value.ToLowerInvariant())];
        BracketedUnit = Bracketed().Match(text) is { Success: true } found ? found.Groups[1].Value.Trim() : null;
    }

    public static IReadOnlyCollection<string> LengthSymbols { get; } = [.. Lengths.Select(unit => unit.Symbol)];

    public string Text { get; }

    public string? BracketedUnit { get; }

    /// <summary>One of <see cref="LengthSymbols"/>. "in" is a unit only as the last word, as "level in mm" shows.</summary>
    public string? LengthUnit => UnitWords.Where(word => word != "in" || _words[^1] == word).Select(LengthSymbol).LastOrDefault(symbol => symbol is not null);

    public double? SecondsPerUnit => UnitWords.Select(SecondsPer).LastOrDefault(seconds => seconds is not null);

    /// <summary>How surely it names the time: 0 for not at all.</summary>
    public int TimeRank => _words.Any(word => word is "time" or "times" or "timestamp" or "datetime" or "zeit" or "temps" or "tiempo" or "tempo" or "tijd" or "tid") ? 2
        : _words is ["t" or "date" or "epoch" or "elapsed" or "seconds" or "sec" or "secs" or "millis" or "micros", ..] ? 1 : 0;

    /// <summary>How surely it names the elevation: 0 for not at all.</summary>
    public int ElevationRank => _words.Any(word => word is "eta" or "η" or "elevation" or "elev") ? 2
        : _words.Any(word => word is "z" or "outz" or "heave" or "surface" or "level" or "wave" or "probe" or "gauge" or "wg") ? 1 : 0;

    public bool IsCounter => _words is ["index" or "sample" or "samples" or "row" or "n" or "i" or "no" or "id" or "unnamed"];

    /// <summary>Whether it is a unit and nothing more, as in a row of units under the names.</summary>
    public bool IsUnit => _words is [var word] && (LengthSymbol(word) is not null || SecondsPer(word) is not null);

    private string[] UnitWords => BracketedUnit is null ? _words : [.. Word().Matches(BracketedUnit).Select(word => word.Value.ToLowerInvariant())];

    public static double MetresPer(string symbol) => Lengths.Single(unit => unit.Symbol == symbol).Metres;

    /// <summary>A unit of length other than the metre that some free text mentions.</summary>
    public static string? OtherLengthIn(string text) =>
        Word().Matches(DateFormat().Replace(text, "")).Select(word => word.Value.ToLowerInvariant()).Where(word => word != "in").Select(LengthSymbol).FirstOrDefault(symbol => symbol is not (null or "m"));

    /// <summary>Whether the user means this column: by its whole heading, or by the part before the unit.</summary>
    public bool Answers(string name) => new[] { Text, Bracketed().Replace(Text, "").Trim(), LengthUnit is null ? Text : UnitSuffix().Replace(Text, "") }.Contains(name.Trim(), StringComparer.OrdinalIgnoreCase);

    private static string? LengthSymbol(string word) => Array.Find(Lengths, unit => Spells(word, unit.Spellings)).Symbol;

    private static double? SecondsPer(string word) => Times.Where(unit => Spells(word, unit.Spellings)).Select(unit => (double?)unit.Seconds).FirstOrDefault();

    private static bool Spells(string word, string spellings) => Regex.IsMatch(word, $"^({spellings})$");

    /// <summary>A capital after a small letter starts a word, as in etaMm.</summary>
    [GeneratedRegex(@"\p{Lu}+(?!\p{Ll})|\p{L}\p{Ll}*")]
    private static partial Regex Word();

    [GeneratedRegex(@"[(\[{]([^)\]}]+)[)\]}]\s*$")]
    private static partial Regex Bracketed();

    [GeneratedRegex(@"[\s_/]+\p{L}+$")]
    private static partial Regex UnitSuffix();

    [GeneratedRegex(@"(hh|yy|dd)\W?mm|mm\W?(dd|ss)", RegexOptions.IgnoreCase)]
    private static partial Regex DateFormat();
}
