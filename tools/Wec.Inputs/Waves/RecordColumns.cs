using Wec.Host.Input;

namespace Wec.Host.Waves;

/// <summary>Which columns of a table hold the time and the elevation, and in what units. It asks where it cannot tell.</summary>
internal sealed class RecordColumns
{
    public const string PlainSeconds = "times in s";

    private readonly TextFile _file;
    private readonly TableLayout _table;

    public RecordColumns(TextFile file, TableLayout table, RecordOptions options)
    {
        _file = file;
        _table = table;
        int? chosen = options.Column is null ? null : Find(options.Column);
        Time = FindTime(chosen, options.RateHz is not null);
        if (Time is null && options.RateHz is null)
        {
            throw Error("there is no column of times; give the sample rate (--rate, or rate_hz in a scenario)");
        }

        Elevation = chosen ?? FindElevation();
        if (Elevation == Time)
        {
            throw Error($"{Label(Elevation)} holds the time, not the elevation");
        }

        Unit = FindUnit(options.Unit);
        SecondsPerUnit = Time is { } time && !HasClockTimes ? FindTimeUnit(time) : 1;
    }

    public int? Time { get; }

    public int Elevation { get; }

    public string Unit { get; }

    public double SecondsPerUnit { get; }

    public bool HasClockTimes => Time is { } time && Cell.LooksLikeClock(_table.FirstRows[0].ElementAtOrDefault(time) ?? "");

    public bool TimeIsNamed => Time is { } time && NameOf(time)?.TimeRank > 0;

    public List<string> Warnings { get; } = [];

    public List<string> DefaultsUsed { get; } = [];

    private int Count => Math.Max(_table.Width, _table.Names.Count);

    public string Label(int column) => NameOf(column)?.Text is { Length: > 0 } text ? text : $"column {column + 1}";

    private ColumnName? NameOf(int column) => _table.Names.ElementAtOrDefault(column);

    private InputException Error(string cause) => _file.Error(_table.HeaderLine, cause);

    private string List(IEnumerable<int> columns) => string.Join(", ", columns.Select(Label));

    private int Find(string wanted)
    {
        int[] all = [.. Enumerable.Range(0, Count)];
        int[] named = [.. all.Where(column => NameOf(column)?.Answers(wanted) == true)];
        return named is [var only] ? only
            : named.Length > 1 ? throw Error($"{named.Length} columns are named {Cell.Quote(wanted)}; give the column's number")
            : int.TryParse(wanted, out int number) && number >= 1 && number <= Count ? number - 1
            : throw Error($"there is no column {Cell.Quote(wanted)}; there are {List(all)}");
    }

    private int? FindTime(int? elevation, bool hasRate)
    {
        int best = Enumerable.Range(0, Count).MaxBy(column => NameOf(column)?.TimeRank ?? 0);
        if (NameOf(best)?.TimeRank > 0)
        {
            return best;
        }

        return Count == 1 || elevation == 0 || IsCounter(0) || (!Rises(0) && (hasRate || _table.Names.Count > 0)) ? null : 0;
    }

    /// <summary>A data frame's index has no heading.</summary>
    private bool IsCounter(int column) => NameOf(column) is { IsCounter: true } or { Text: "" };

    /// <summary>Nearly always, so that a damaged time is reported as one.</summary>
    private bool Rises(int column)
    {
        string[] cells = [.. _table.FirstRows.Select(row => row.ElementAtOrDefault(column) ?? "")];
        int rises = cells.Zip(cells.Skip(1)).Count(pair => Cell.TryNumber(pair.First, out double before) && Cell.TryNumber(pair.Second, out double after) && after > before);
        return Cell.LooksLikeClock(cells[0]) || rises >= 0.8 * (cells.Length - 1);
    }

    private int FindElevation()
    {
        int[] others = [.. Enumerable.Range(0, Count).Where(column => column != Time && !IsCounter(column) && !(NameOf(column)?.TimeRank > 0) && (column < _table.Width || NameOf(column)?.ElevationRank > 0))];
        int bestRank = others.Select(column => NameOf(column)?.ElevationRank ?? 0).DefaultIfEmpty().Max();
        int[] best = [.. others.Where(column => (NameOf(column)?.ElevationRank ?? 0) == bestRank)];
        if (best is not [var only])
        {
            throw Error(best.Length == 0 ? "there is no column of elevations" : $"the elevation may be any of {List(best)}; choose one (--column, or column in a scenario)");
        }

        if (others.Length > 1)
        {
            DefaultsUsed.Add($"column = \"{Label(only)}\"");
        }

        return only;
    }

    private string FindUnit(string? given)
    {
        const string Remedy = "give the unit (--unit, or unit in a scenario)";
        ColumnName? name = NameOf(Elevation);
        if (given is not null && name?.LengthUnit is { } stated && stated != given)
        {
            Warnings.Add($"{_file.Path}:{_table.HeaderLine}: the header says {stated}, but {name.Text} is read in {given}, as asked");
        }

        if ((given ?? name?.LengthUnit) is { } unit)
        {
            return unit;
        }

        if (name?.BracketedUnit is { } unknown)
        {
            throw Error($"{Cell.Quote(unknown)} in {name.Text} is not one of {string.Join(", ", ColumnName.LengthSymbols)}; {Remedy}");
        }

        foreach (NumberedLine line in _table.Preamble)
        {
            if (ColumnName.OtherLengthIn(line.Text) is { } mentioned)
            {
                throw _file.Error(line.Number, $"mentions {mentioned}, but {Label(Elevation)} states no unit; {Remedy}");
            }
        }

        DefaultsUsed.Add("unit = \"m\"");
        return "m";
    }

    private double FindTimeUnit(int column)
    {
        ColumnName? name = NameOf(column);
        if (name?.SecondsPerUnit is { } seconds)
        {
            return seconds;
        }

        if (name?.BracketedUnit is { } unknown && unknown.ToUpperInvariant() is not ("UTC" or "UNIX" or "EPOCH"))
        {
            throw Error($"{Cell.Quote(unknown)} in {name.Text} is not a unit of time; write s, ms, us, ns, min, h or d");
        }

        DefaultsUsed.Add(PlainSeconds);
        return 1;
    }
}
