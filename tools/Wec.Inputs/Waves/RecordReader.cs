using Wec.Host.Input;

namespace Wec.Host.Waves;

/// <summary>Reads the rows of an elevation record, and gathers what is wrong with them.</summary>
internal sealed class RecordReader
{
    private const int MostErrors = 1000;
    private const int MostCausesShown = 10;
    private const double RateTolerance = 0.002;

    /// <summary>Nobody samples waves outside these steps, so the times are in some other unit, such as a spreadsheet's days.</summary>
    private const double ShortestPlainStepS = 9e-5;
    private const double LongestPlainStepS = 5;

    /// <summary>Above any sea ever measured.</summary>
    private const double LargestHm0M = 30;

    private readonly PreviewedLines _lines;
    private readonly TableLayout _table;
    private readonly RecordColumns _columns;
    private readonly ClockReader? _clock;
    private readonly List<double> _timesS = [];
    private readonly List<double> _elevations = [];
    private readonly List<int> _lineNumbers = [];
    private readonly List<(int Line, string Cause)> _errors = [];
    private (char Mark, int Line)? _decimalMark;

    private RecordReader(PreviewedLines lines, RecordOptions options)
    {
        _lines = lines;
        _table = new TableLayout(lines);
        _columns = new RecordColumns(lines.File, _table, options);
        _clock = _columns.HasClockTimes ? new ClockReader() : null;
    }

    public static ElevationRecord Read(PreviewedLines lines, RecordOptions options)
    {
        var reader = new RecordReader(lines, options);
        reader.ReadRows();
        return reader.Finish(options);
    }

    private static bool IsMarker(double value) => Math.Abs(value) is 99 or 99.9 or 99.99 or 999 or 999.9 or 999.99 or 9999 or 9999.9 or 9999.99 or 99999 or 999999 or 32767 or 32768 or >= 1e20;

    private void ReadRows()
    {
        while (_errors.Count < MostErrors && _lines.Next(out ReadOnlySpan<char> line))
        {
            if (_lines.Number >= _table.FirstDataLine && !PreviewedLines.IsComment(line))
            {
                ReadRow(line);
            }
        }

        // In millimetres -999 may be a real trough, so a marker is one only where it stands clear of the waves.
        double largest = _elevations.Where(value => !IsMarker(value)).Select(Math.Abs).DefaultIfEmpty().Max();
        _errors.AddRange(_elevations.Index().Where(sample => IsMarker(sample.Item) && Math.Abs(sample.Item) > 1.2 * largest).Take(MostErrors)
            .Select(sample => (_lineNumbers[sample.Index], $"{_columns.Label(_columns.Elevation)} is {sample.Item}, which marks a missing value")));
        if (_errors.Count > 0)
        {
            // One message for each cause, so that a long dropout does not hide the other faults.
            string[] messages = [.. _errors.OrderBy(error => error.Line).GroupBy(error => error.Cause, error => error.Line).Select(lines =>
                _lines.File.Error(lines.First(), lines.Count() == 1 ? lines.Key : $"{lines.Key} ({lines.Count()} times, to line {lines.Last()})").Message)];
            bool isAll = messages.Length <= MostCausesShown && _errors.Count < MostErrors;
            throw new InputException(string.Join('\n', isAll ? messages : messages.Take(MostCausesShown).Append($"{_lines.File.Path}: there may be more")));
        }
    }

    private void ReadRow(ReadOnlySpan<char> line)
    {
        Fields fields = _table.Fields;
        int count = fields.Split(line);
        int width = Math.Max(_table.Width, _table.Names.Count);

        // Between spaces an empty cell leaves no trace, and would shift its neighbours.
        if ((count > width && Cell.TryNumber(fields.At(line, width), out _)) || (count < _table.Width && (fields.Separator == Fields.Spaces || line.Count(fields.Separator) < _table.Width - 1)))
        {
            Reject($"{Cell.Quote(line)} has {count} field{(count == 1 ? "" : "s")}, where the other rows have {_table.Width}");
            return;
        }

        double timeS = 0;
        if ((_columns.Time is { } time && !TryTime(fields.At(line, time), time, out timeS)) || !TryNumber(fields.At(line, _columns.Elevation), _columns.Elevation, out double elevation))
        {
            return;
        }

        if (_columns.Time is not null && _timesS.Count > 0 && timeS <= _timesS[^1])
        {
            Reject(timeS == _timesS[^1] ? $"the time {timeS:G15} s repeats that of line {_lineNumbers[^1]}" : $"the time steps backward, to {timeS:G15} s from {_timesS[^1]:G15} s on line {_lineNumbers[^1]}");
        }

        _timesS.Add(timeS);
        _elevations.Add(elevation);
        _lineNumbers.Add(_lines.Number);
    }

    private bool Reject(string cause)
    {
        _errors.Add((_lines.Number, cause));
        return false;
    }

    private bool TryTime(ReadOnlySpan<char> text, int column, out double timeS)
    {
        if (_clock is null)
        {
            bool isNumber = TryNumber(text, column, out timeS);
            timeS *= _columns.SecondsPerUnit;
            return isNumber;
        }

        return _clock.Read(text, out timeS) is not { } problem || Reject($"{Cell.Quote(text)} {problem}");
    }

    private bool TryNumber(ReadOnlySpan<char> text, int column, out double value)
    {
        if (!Cell.TryNumber(text, out value))
        {
            return Reject(text.IsEmpty ? $"{_columns.Label(column)} is empty" : $"{_columns.Label(column)} is {Cell.Quote(text)}, not a number");
        }

        // Where both marks appear, one of them may group thousands.
        int at = text.IndexOfAny('.', ',');
        return at < 0 || (_decimalMark ??= (text[at], _lines.Number)).Mark == text[at]
            || Reject($"{Cell.Quote(text)} has '{text[at]}', but the decimal mark on line {_decimalMark.Value.Line} is '{_decimalMark.Value.Mark}'");
    }

    private ElevationRecord Finish(RecordOptions options)
    {
        if (_elevations.Count < 2)
        {
            throw _lines.File.Error(_table.FirstDataLine, "is the only row; a record needs two or more, with one sample to a row");
        }

        double[] timesS = Times(options.RateHz);
        double metresPerUnit = ColumnName.MetresPer(_columns.Unit);
        var record = new ElevationRecord(_lines.File.Path, timesS, [.. _elevations.Select(value => value * metresPerUnit)], _lineNumbers)
        {
            Column = _columns.Label(_columns.Elevation),
            Unit = _columns.Unit,
        };
        record.DefaultsUsed.AddRange(_columns.DefaultsUsed);
        record.Warnings.AddRange(_columns.Warnings);
        Check(record, options);
        return record;
    }

    private double[] Times(double? rateHz)
    {
        // With a rate given, an unnamed column that counts the rows is not the time.
        bool counts = !_columns.TimeIsNamed && _timesS.Index().All(sample => sample.Item == _timesS[0] + sample.Index);
        return rateHz is { } hz && (_columns.Time is null || counts) ? [.. Enumerable.Range(0, _timesS.Count).Select(i => i / hz)] : [.. _timesS];
    }

    private void Check(ElevationRecord record, RecordOptions options)
    {
        InputException Error(string cause) => _lines.File.Error(_table.FirstDataLine, cause);
        if (!(record.StepS >= 1 / RecordOptions.FastestHz && record.LengthS < 1e12))
        {
            throw Error($"the times are {record.StepS:G4} s apart over {record.LengthS:G4} s, which is no wave record");
        }

        if (options.RateHz is { } hz && Math.Abs((hz * record.StepS) - 1) > RateTolerance)
        {
            throw Error($"the times give a rate of {1 / record.StepS:G6} Hz, not the {hz} Hz asked for; drop the rate, or the column of times");
        }

        if (options.RateHz is null && record.StepS is < ShortestPlainStepS or >= LongestPlainStepS && _columns.DefaultsUsed.Contains(RecordColumns.PlainSeconds))
        {
            throw Error($"the times are {record.StepS:G4} apart, which is unlike seconds; put their unit in a header, as in time (ms) or time (days)");
        }

        if (!(record.Hm0M <= LargestHm0M))
        {
            throw Error($"read in {record.Unit}, {record.Column} has an Hm0 of {record.Hm0M:G4} m, above any sea; give the unit (--unit, or unit in a scenario)");
        }

        if (record.FindSpike() is { } spike)
        {
            record.Warnings.Add($"{record.Path}:{_lineNumbers[spike]}: {_elevations[spike]} stands far from its neighbours, like a spike");
        }

        int skip = _columns.Time is null ? Enumerable.Range(1, _lineNumbers.Count - 1).FirstOrDefault(i => _lineNumbers[i] != _lineNumbers[i - 1] + 1) : 0;
        if (skip > 0)
        {
            record.Warnings.Add($"{record.Path}:{_lineNumbers[skip - 1] + 1}: holds no sample; if one is missing here, those after it come early");
        }
    }
}
