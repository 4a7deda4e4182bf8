using System.Text.RegularExpressions;
using Wec.Emulator.Seas;

namespace Wec.Host.Waves;

/// <summary>Reads NDBC's spectral and summary forms. A header may come again, as it does where files were joined.</summary>
internal sealed partial class NdbcReader
{
    /// <summary>Twenty years at ten minutes is just over a million.</summary>
    private const int MostRows = 1_100_000;
    private const double LargestHm0M = 30;

    /// <summary>Whole numbers that add up to more than this are degrees or per cent.</summary>
    private const double LargestWholeNumberHm0M = 12;
    private const string NotDensity = "holds wave directions or their spread, not spectral density; use the station's swden or data_spec file";

    private readonly PreviewedLines _lines;
    private readonly NdbcHeader _header;
    private readonly int _height;
    private readonly FrequencyBand[]? _bands;
    private readonly NdbcForm _form;
    private double _metresPerUnit = 1;

    private NdbcReader(PreviewedLines lines, string headerLine)
    {
        _lines = lines;
        _header = new NdbcHeader(headerLine);
        _height = _header.IndexOf("WVHT", "H0");
        string[] rest = [.. _header.Names.Skip(_header.TimeColumns)];
        if (_height >= 0)
        {
            _form = _header.IndexOf("DPD") >= 0 ? NdbcForm.Meteorological
                : Array.TrueForAll(["SwH", "SwP", "WWH", "WWP"], name => _header.IndexOf(name) >= 0) ? NdbcForm.WaveSummary
                : throw lines.Error("the header has a wave height but no peak period: neither DPD, nor SwH, SwP, WWH and WWP");
        }
        else if (rest.Any(name => name.Contains("freq_1", StringComparison.OrdinalIgnoreCase)))
        {
            _form = rest.Any(name => name.Contains("spec_1", StringComparison.OrdinalIgnoreCase)) ? NdbcForm.RealtimeSpectral : throw lines.Error(NotDensity);
        }
        else if (rest.Any(Cell.IsNumber))
        {
            _form = DirectionalName().IsMatch(Path.GetFileName(lines.File.Path)) ? throw lines.Error($"by its name, this file {NotDensity}") : NdbcForm.Spectral;
            _bands = Bands(rest.Skip(rest[0].Equals("Sep_Freq", StringComparison.OrdinalIgnoreCase) ? 1 : 0));
        }
        else
        {
            throw lines.Error("the header names neither frequencies nor WVHT, so this NDBC file holds no waves");
        }
    }

    public static NdbcFile Read(PreviewedLines lines)
    {
        List<NdbcRow> rows = [];
        NdbcReader? reader = null;
        while (lines.Next(out ReadOnlySpan<char> line))
        {
            if (NdbcHeader.Begins(line))
            {
                reader = new NdbcReader(lines, line.ToString());
            }
            else if (reader?.ReadLine(line.ToString()) is { } row)
            {
                rows.Add(rows.Count < MostRows ? row : throw lines.Error($"passes the limit of {MostRows:N0} NDBC rows"));
            }
            else if (reader is null && DatedRow().IsMatch(line))
            {
                throw lines.Error("looks like an NDBC row, but no header that begins YY MM DD hh comes before it");
            }
        }

        return rows.Count > 0 ? new NdbcFile(lines.File.Path, reader!._form, rows) : throw lines.File.Error("has an NDBC header and no rows");
    }

    /// <summary>The historical directional files have the very header of the density file, and differ in the letter after the station.</summary>
    [GeneratedRegex(@"^(\d{5}|[a-z]{4}\d)[dijk](19|20)\d\d\.txt|\.sw(dir2?|r[12])\b", RegexOptions.IgnoreCase)]
    private static partial Regex DirectionalName();

    [GeneratedRegex(@"^\s*(19|20)?\d\d +[01]\d +[0-3]\d +[0-2]\d +\S+ +\S")]
    public static partial Regex DatedRow();

    private NdbcRow? ReadLine(string line)
    {
        string[] cells = _header.Fields.Of(line);
        if (cells.Length == 0 || PreviewedLines.IsComment(line) || cells[0] == "yr")
        {
            _metresPerUnit = cells is ["#yr" or "yr", ..] && _height >= 0 && cells.ElementAtOrDefault(_height) == "ft" ? ColumnName.MetresPer("ft") : _metresPerUnit;
            return null;
        }

        // In the year that TIDE was added, the earlier rows lack it.
        int columns = _header.Names.Length;
        if (_form != NdbcForm.RealtimeSpectral && cells.Length != columns && !(cells.Length == columns - 1 && _header.IndexOf("TIDE") == columns - 1))
        {
            throw _lines.Error($"has {cells.Length} fields, but the header names {columns}");
        }

        var row = new NdbcRow(ReadTime(cells), _lines.Number);
        row = _form switch
        {
            NdbcForm.Spectral => WithSpectrum(row, _bands!, cells[^_bands!.Length..]),
            NdbcForm.RealtimeSpectral => WithPairs(row, cells),
            _ => WithSummary(row, cells),
        };
        return row.Hm0M > LargestHm0M ? throw _lines.Error($"gives an Hm0 of {row.Hm0M:G4} m, above any sea") : row;
    }

    private DateTime ReadTime(string[] cells)
    {
        string[] stated = [.. cells.Take(_header.TimeColumns)];
        int[] parts = [.. stated.Select(cell => int.TryParse(cell, out int part) ? part : -1), 0];
        int year = parts[0] switch { >= 0 and < 70 => 2000 + parts[0], >= 70 and < 100 => 1900 + parts[0], _ => parts[0] };
        return stated.Length == _header.TimeColumns && year is >= 1900 and < 2200 && parts[1] is >= 1 and <= 12
            && parts[2] >= 1 && parts[2] <= DateTime.DaysInMonth(year, parts[1]) && parts[3] is >= 0 and < 24 && parts[4] is >= 0 and < 60
            ? new DateTime(year, parts[1], parts[2], parts[3], parts[4], 0, DateTimeKind.Utc)
            : throw _lines.Error($"{Cell.Quote(string.Join(' ', stated))} is not a date and time");
    }

    /// <summary>Null where the cell says that it is missing.</summary>
    private double? Value(string cell, string name) =>
        cell == "MM" ? null
        : !Cell.TryNumber(cell, out double value) ? throw _lines.Error($"{name} is {Cell.Quote(cell)}, not a number")
        : value is 999 or 9999 ? null
        : value >= 0 ? value
        : throw _lines.Error($"{name} is {cell}, below zero");

    private FrequencyBand[] Bands(IEnumerable<string> cells)
    {
        double[] centresHz = [.. cells.Select(cell => Value(cell, "a frequency") ?? 0)];
        return centresHz.Length >= 2 && centresHz[0] > 0 && centresHz.Zip(centresHz.Skip(1)).All(pair => pair.Second > pair.First + 1e-6)
            ? NdbcBands.Around(centresHz)
            : throw _lines.Error("the frequencies must be two or more, above zero and rising");
    }

    private NdbcRow WithPairs(NdbcRow row, string[] cells)
    {
        string[] pairs = [.. cells.Skip(_header.TimeColumns + (_header.IndexOf("Sep_Freq") >= 0 ? 1 : 0))];
        if (pairs.Length % 2 != 0 || pairs.Index().Any(cell => cell.Item is ['(', .., ')'] != (cell.Index % 2 == 1)))
        {
            throw _lines.Error("does not hold whole pairs of density (frequency) after the columns that the header names");
        }

        return WithSpectrum(row, Bands(pairs.Where((_, i) => i % 2 == 1).Select(cell => cell[1..^1])), [.. pairs.Where((_, i) => i % 2 == 0)]) with { Bands = pairs.Length / 2 };
    }

    private NdbcRow WithSpectrum(NdbcRow row, FrequencyBand[] bands, string[] cells)
    {
        // A storm's density can be 99, so that is a marker only when it fills the row.
        double?[] densities = [.. cells.Select(cell => Value(cell, "a density"))];
        if (densities.Contains(null) || densities.All(density => density == 99))
        {
            return row;
        }

        var spectrum = new BandSpectrum(bands, [.. densities.Select(density => density!.Value)]);
        return spectrum.Hm0M > LargestWholeNumberHm0M && cells.All(cell => cell.All(char.IsAsciiDigit))
            ? throw _lines.Error(NotDensity)
            : row with { Spectrum = spectrum, Hm0M = spectrum.Hm0M, PeakPeriodS = spectrum.Hm0M > 0 ? spectrum.PeakPeriodS : null };
    }

    private NdbcRow WithSummary(NdbcRow row, string[] cells)
    {
        double? Column(int index) => Value(cells[index], _header.Names[index]) is { } value and not 99 ? value : null;
        double? Named(string name) => Column(_header.IndexOf(name));

        double? periodS = _form == NdbcForm.Meteorological ? Named("DPD") : Named((Named("SwH") ?? 0) >= (Named("WWH") ?? 0) ? "SwP" : "WWP");
        return row with { Hm0M = Column(_height) * _metresPerUnit, PeakPeriodS = periodS > 0 ? periodS : null };
    }
}
