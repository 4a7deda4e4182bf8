using Wec.Host.Reporting;
using Wec.Host.Waves;

namespace Wec.Cli.Output;

/// <summary>What <c>wec sea</c> says of a file, as text and as JSON.</summary>
internal sealed record SeaReport(WaveFile File, string Form, double Hm0M, double? TeS, double? TpS)
{
    private const int FormatVersion = 1;
    private const int MostGapsShown = 10;

    /// <summary>The JSON keys that depend on the form.</summary>
    public required object Details { get; init; }

    /// <summary>What the height and periods are of.</summary>
    public required string Basis { get; init; }

    public required string Span { get; init; }

    public required IReadOnlyList<string> Gaps { get; init; }

    public static SeaReport Of(ElevationRecord record)
    {
        WavePeriods? periods = record.Periods();
        return new SeaReport(record, "record", record.Hm0M, periods?.EnergyS, periods?.PeakS)
        {
            Basis = $"{record.Column} in {record.Unit}, about its mean of {record.MeanM:G4} m",
            Span = $"{record.LengthS:G7} s, {record.Samples:N0} samples at {1 / record.StepS:G6} Hz",
            Gaps = [.. record.Gaps.Select(gap => $"{gap.DurationS:G4} s from {gap.StartS:G7} s, before line {gap.Line}")],
            Details = new
            {
                Span = new { StartS = record.FirstTimeS, EndS = record.FirstTimeS + record.LengthS, DurationS = record.LengthS },
                record.Gaps,
                record.Samples,
                RateHz = 1 / record.StepS,
                record.Column,
                record.Unit,
                record.MeanM,
            },
        };
    }

    public static SeaReport Of(NdbcFile file, DateTime? time)
    {
        IReadOnlyList<NdbcRow> rows = time is { } moment ? [file.At(moment)] : file.Observed;
        (DateTime start, DateTime end) = (file.Rows[0].Time, file.Rows[^1].Time);
        (double? lowestM, double? highestM) = (file.Observed.Min(row => row.Hm0M), file.Observed.Max(row => row.Hm0M));
        int missing = file.Rows.Count - file.Observed.Count;
        string? firstMissing = file.Rows.FirstOrDefault(row => row.Hm0M is null) is { } first ? NdbcFile.Show(first.Time) : null;
        string? at = rows is [var only] ? NdbcFile.Show(only.Time) : null;
        var gaps = file.Gaps().Select(gap => new { Start = NdbcFile.Show(gap.Before.Time), End = NdbcFile.Show(gap.After.Time), DurationS = (gap.After.Time - gap.Before.Time).TotalSeconds, gap.After.Line }).ToList();
        return new SeaReport(file, NameOf(file.Form), rows.Average(row => row.Hm0M!.Value), rows.Average(row => row.EnergyPeriodS), rows.Average(row => row.PeakPeriodS))
        {
            Basis = at is null ? $"means of {rows.Count:N0} rows, whose Hm0 runs from {lowestM:G4} to {highestM:G4} m; --at TIME picks one" : $"at {at}, line {rows[0].Line}",
            Span = $"{NdbcFile.Show(start)} to {NdbcFile.Show(end)} UTC, {file.Rows.Count:N0} rows{(missing > 0 ? $": {file.Observed.Count:N0} with waves and {missing:N0} missing, first at {firstMissing}" : "")}",
            Gaps = [.. gaps.Select(gap => $"no waves between {gap.Start} and {gap.End}")],
            Details = new
            {
                At = at,
                Span = new { Start = NdbcFile.Show(start), End = NdbcFile.Show(end), DurationS = (end - start).TotalSeconds },
                Gaps = gaps,
                Rows = file.Rows.Count,
                RowsWithWaves = file.Observed.Count,
                MissingRows = missing,
                FirstMissing = firstMissing,
                LowestHm0M = lowestM,
                HighestHm0M = highestM,
            },
        };
    }

    public void Print(bool json)
    {
        if (json)
        {
            JsonOutput.Print(FormatVersion, new { File = File.Path, Form, Hm0M, TeS, TpS }, Details, new { File.DefaultsUsed, File.Warnings });
            return;
        }

        Console.WriteLine($"{File.Path}: {Form}, {Basis}");
        Console.WriteLine($"Hm0   {Hm0M:G4} m\nTe    {Seconds(TeS)}\nTp    {Seconds(TpS)}\nSpan  {Span}\nGaps  {(Gaps.Count == 0 ? "none" : Gaps.Count)}");
        foreach (string gap in Gaps.Count > MostGapsShown ? Gaps.Take(MostGapsShown).Append("--json lists the rest") : Gaps)
        {
            Console.WriteLine($"      {gap}");
        }

        if (File.DefaultsUsed.Count > 0)
        {
            Console.WriteLine($"Defaults used: {string.Join("; ", File.DefaultsUsed)}");
        }
    }

    private static string Seconds(double? periodS) => periodS is null ? Quantity.None : $"{periodS:G4} s";

    private static string NameOf(NdbcForm form) => form switch
    {
        NdbcForm.Spectral => "ndbc spectral",
        NdbcForm.RealtimeSpectral => "ndbc realtime spectral",
        NdbcForm.Meteorological => "ndbc meteorological",
        _ => "ndbc wave summary",
    };
}
