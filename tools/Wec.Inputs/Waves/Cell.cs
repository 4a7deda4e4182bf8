using System.Globalization;
using System.Text.RegularExpressions;
using Wec.Host.Input;

namespace Wec.Host.Waves;

/// <summary>What one field of a table can hold.</summary>
internal static partial class Cell
{
    private const int LongestNumber = 64;

    /// <summary>A finite number with a decimal point or comma, and no grouping of thousands.</summary>
    public static bool TryNumber(ReadOnlySpan<char> text, out double value)
    {
        if (text.Length > LongestNumber || !text.ContainsAny(',', '\u2212'))
        {
            return double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value) && double.IsFinite(value);
        }

        Span<char> plain = stackalloc char[text.Length];
        text.Replace(plain, ',', '.');
        plain.Replace('\u2212', '-');
        return TryNumber(plain, out value);
    }

    public static bool IsNumber(string text) => TryNumber(text, out _);

    public static bool IsMissing(string text) => text.ToUpperInvariant() is "" or "NAN" or "NA" or "N/A" or "#N/A" or "NULL" or "INF" or "-INF";

    public static bool IsDate(ReadOnlySpan<char> text) => !text.IsEmpty && DateLength(text) == text.Length;

    /// <summary>Of the date that the text begins with, or 0.</summary>
    public static int DateLength(ReadOnlySpan<char> text)
    {
        foreach (ValueMatch date in Date().EnumerateMatches(text))
        {
            return date.Length;
        }

        return 0;
    }

    public static bool IsTimeOfDay(ReadOnlySpan<char> text) => text is [>= '0' and <= '9', ':', _, _, ..] or [>= '0' and <= '9', _, ':', _, _, ..];

    public static bool LooksLikeClock(string text) => Clock().IsMatch(text);

    public static string Quote(ReadOnlySpan<char> text) => $"'{TomlNode.Quote(text.ToString())}'";

    [GeneratedRegex(@"^(\d+:\d\d|\d{1,4}[-/.]\d\d?[-/.]\d{1,4})([^a-zA-Z]|[TZ]|UTC|[AP]M)*$")]
    private static partial Regex Clock();

    [GeneratedRegex(@"^(\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.]\d{4})")]
    private static partial Regex Date();
}
