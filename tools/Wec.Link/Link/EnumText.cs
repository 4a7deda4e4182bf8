using System.Collections.Concurrent;
using System.Text.Json;

namespace Wec.Host.Link;

/// <summary>Enums as files and messages spell them: snake_case, flags joined by '+', and a number for what a newer firmware adds.</summary>
public static class EnumText
{
    public static string Text<T>(this T value)
        where T : struct, Enum =>
        Cache<T>.Texts.GetOrAdd(value, key => string.Join('+', key.ToString().Split(", ").Select(JsonNamingPolicy.SnakeCaseLower.ConvertName)));

    /// <exception cref="FormatException">It names no value.</exception>
    public static T Parse<T>(ReadOnlySpan<char> text)
        where T : struct, Enum
    {
        if (!Cache<T>.Values.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(text, out T value))
        {
            string key = text.ToString();
            value = Cache<T>.Values[key] = Enum.TryParse(key.Replace("_", "").Replace('+', ','), ignoreCase: true, out T parsed)
                ? parsed
                : throw new FormatException($"'{key}' is no {typeof(T).Name}");
        }

        return value;
    }

    private static class Cache<T>
        where T : struct, Enum
    {
        public static readonly ConcurrentDictionary<T, string> Texts = new();
        public static readonly ConcurrentDictionary<string, T> Values = new(StringComparer.Ordinal);
    }
}
