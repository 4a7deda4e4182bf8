using Fastenshtein;

namespace Wec.Host.Input;

internal static class Spelling
{
    /// <summary>The known name that was probably meant: a slip of typing, or a name without its unit. Null if none is close.</summary>
    public static string? Nearest(string typed, IEnumerable<string> known)
    {
        string lower = typed.ToLowerInvariant();
        string[] byDistance = [.. known.OrderBy(name => Levenshtein.Distance(lower, name))];
        return byDistance.FirstOrDefault(name => Levenshtein.Distance(lower, name) <= Math.Clamp(name.Length / 2, 1, 2))
            ?? byDistance.FirstOrDefault(name => name.Split('_')[0] == lower.Split('_', '-')[0]);
    }
}
