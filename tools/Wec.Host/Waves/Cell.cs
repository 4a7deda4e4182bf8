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

    public static bool IsDate(ReadOnlySpan<char> text) => text is [_, _, _, _, '-' or '/', _, _, '-' or '/', _, _];

    public static bool IsTimeOfDay(ReadOnlySpan<char> text) => text is [>= '0' and <= '9', ':', _, _, ..] or [>= '0' and <= '9', _, ':', _, _, ..];

    public static bool LooksLikeClock(string text) => Clock().IsMatch(text);

    /// <summary>Year first, or a time of day with its seconds. A date with the year last does not say which part is the month.</summary>
    public static bool TryClock(ReadOnlySpan<char> text, out long ticks)
    {
        ticks = 0;
        if (text.Length > LongestNumber)
        {
            return false;
        }

        Span<char> plain = stackalloc char[text.Length];
        text.Replace(plain, ',', '.');
        if (IsTimeOfDay(text))
        {
            bool isTime = TimeSpan.TryParse(plain, CultureInfo.InvariantCulture, out TimeSpan sinceMidnight) && text.Count(':') == 2;
            ticks = sinceMidnight.Ticks;
            return isTime;
        }

        const int DateLength = 10;
        if (text.Length <= DateLength || !IsDate(text[..DateLength]))
        {
            return false;
        }

        plain[DateLength..].Replace('"', ' ');
        plain[DateLength..].Replace(';', ' ');
        plain[DateLength..Math.Min(plain.Length, DateLength + 2)].Replace('.', ' ');
        bool isMoment = DateTimeOffset.TryParse(plain, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal | DateTimeStyles.AllowWhiteSpaces, out DateTimeOffset moment);
        ticks = moment.UtcTicks;
        return isMoment;
    }

    public static string Quote(ReadOnlySpan<char> text) => $"'{TomlNode.Quote(text.ToString())}'";

    [GeneratedRegex(@"^(\d+:\d\d|\d{1,4}[-/.]\d\d?[-/.]\d{1,4})([^a-zA-Z]|[TZ]|UTC|[AP]M)*$")]
    private static partial Regex Clock();
}
