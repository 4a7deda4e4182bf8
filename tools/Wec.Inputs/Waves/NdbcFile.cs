using System.Globalization;
using Wec.Emulator.Seas;
using Wec.Host.Input;

namespace Wec.Host.Waves;

public enum NdbcForm
{
    Spectral,
    RealtimeSpectral,
    Meteorological,
    WaveSummary,
}

/// <summary>One observation. A row without an Hm0 is marked as missing in its file.</summary>
public sealed record NdbcRow(DateTime Time, int Line)
{
    public double? Hm0M { get; init; }

    public double? PeakPeriodS { get; init; }

    /// <summary>Null in the summary forms.</summary>
    public BandSpectrum? Spectrum { get; init; }

    public double? EnergyPeriodS => Hm0M > 0 ? Spectrum?.EnergyPeriodS : null;

    /// <summary>How many the row lists, in the form where each row lists its own.</summary>
    internal int? Bands { get; init; }
}

/// <summary>The observations of a buoy of the US National Data Buoy Center, in order of time.</summary>
public sealed class NdbcFile : WaveFile
{
    public const string TimeExample = "a UTC time like 2018-01-01T00:40";

    /// <summary>In usual intervals. Half-hourly buoys may report at 20 and 40 minutes apart.</summary>
    private const double GapIntervals = 1.75;

    internal NdbcFile(string path, NdbcForm form, List<NdbcRow> rows)
        : base(path)
    {
        Form = form;
        Rows = [.. rows.OrderBy(row => row.Time)];
        Observed = [.. Rows.Where(row => row.Hm0M is not null)];
        if (Observed.Count == 0)
        {
            throw new InputException($"{path}:{rows[0].Line}: the waves are marked as missing here and in every other row");
        }

        int? usualBands = rows.CountBy(row => row.Bands ?? 0).MaxBy(count => (count.Value, count.Key)).Key;
        if (rows.Find(row => row.Bands < usualBands) is { } cut)
        {
            throw new InputException($"{path}:{cut.Line}: has {cut.Bands} bands, where the other rows have {usualBands}");
        }

        if (Observed.Zip(Observed.Skip(1)).FirstOrDefault(pair => pair.First.Time == pair.Second.Time) is ({ } first, { } again))
        {
            Warnings.Add($"{path}:{again.Line}: repeats the time {Show(again.Time)} of line {first.Line}");
        }
    }

    public NdbcForm Form { get; }

    public IReadOnlyList<NdbcRow> Rows { get; }

    /// <summary>The rows that have waves: at least one.</summary>
    public IReadOnlyList<NdbcRow> Observed { get; }

    public static string Show(DateTime time) => time.ToString("yyyy-MM-dd'T'HH:mm", CultureInfo.InvariantCulture);

    public static DateTime? ParseTime(string text) =>
        DateTime.TryParseExact(text.Trim().Replace(' ', 'T'), ["yyyy-MM-dd'T'HH:mmK", "yyyy-MM-dd'T'HH:mm:ssK"], CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal, out DateTime time) ? time : null;

    /// <summary>The observations on each side of every stretch that lacks one at the usual interval.</summary>
    public IReadOnlyList<(NdbcRow Before, NdbcRow After)> Gaps()
    {
        (NdbcRow Before, NdbcRow After)[] pairs = [.. Observed.Zip(Observed.Skip(1)).Where(pair => pair.Second.Time > pair.First.Time)];
        TimeSpan usual = pairs.Select(pair => pair.After.Time - pair.Before.Time).Order().ElementAtOrDefault((pairs.Length - 1) / 2);
        return [.. pairs.Where(pair => pair.After.Time - pair.Before.Time > GapIntervals * usual)];
    }

    /// <exception cref="InputException">No observation has exactly this time, or two that differ do.</exception>
    public NdbcRow At(DateTime time)
    {
        NdbcRow[] found = [.. Observed.Where(row => row.Time == time)];
        if (found.Length > 0)
        {
            return Array.Find(found, row => (row.Hm0M, row.PeakPeriodS) != (found[0].Hm0M, found[0].PeakPeriodS)) is { } other
                ? throw new InputException($"{Path}:{other.Line}: gives other waves for {Show(time)} than line {found[0].Line} does")
                : found[0];
        }

        string nearest = $"the nearest time with waves is {Show(Observed.MinBy(row => (row.Time - time).Duration())!.Time)}";
        throw new InputException(Rows.FirstOrDefault(row => row.Time == time) is { } missing
            ? $"{Path}:{missing.Line}: the waves at {Show(time)} are marked as missing; {nearest}"
            : $"{Path}: has no row at {Show(time)}; it runs from {Show(Rows[0].Time)} to {Show(Rows[^1].Time)}, and {nearest}");
    }
}
