using System.Globalization;

namespace Wec.Host.Waves;

/// <summary>Turns a column of clock times into seconds from the first.</summary>
internal sealed class ClockReader
{
    private const int LongestText = 64;
    private const DateTimeStyles Styles = DateTimeStyles.AssumeUniversal | DateTimeStyles.AllowWhiteSpaces;

    private static readonly string[] DateOrders = ["yyyy-M-d", "d-M-yyyy", "M-d-yyyy"];

    private long? _firstTicks;
    private string? _date;
    private DateOnly?[] _readings = [];
    private int _days;

    /// <returns>What is wrong with the text, or null.</returns>
    public string? Read(ReadOnlySpan<char> text, out double timeS)
    {
        timeS = 0;
        int dateLength = Cell.DateLength(text);
        ReadOnlySpan<char> time = text[dateLength..].TrimStart("T \t,;\"");
        if (text.Length > LongestText || !Cell.IsTimeOfDay(time) || !TryTimeOfDay(time, out long ticks) || (_firstTicks is not null && (dateLength > 0) != (_date is not null)))
        {
            return "is not a time like 2018-01-01 00:40:00.5 or 00:40:00.5";
        }

        if (dateLength > 0 && !text[..dateLength].SequenceEqual(_date) && MoveTo(text[..dateLength].ToString()) is { } problem)
        {
            return problem;
        }

        ticks += _days * TimeSpan.TicksPerDay;
        timeS = (double)(ticks - (_firstTicks ??= ticks)) / TimeSpan.TicksPerSecond;
        return null;
    }

    /// <summary>On a fixed day, so that a zone or a PM counts.</summary>
    private static bool TryTimeOfDay(ReadOnlySpan<char> time, out long ticks)
    {
        const string AnyDay = "2000-01-01 ";
        Span<char> plain = stackalloc char[AnyDay.Length + time.Length];
        AnyDay.CopyTo(plain);
        time.Replace(plain[AnyDay.Length..], ',', '.');
        bool isTime = DateTimeOffset.TryParse(plain, CultureInfo.InvariantCulture, Styles, out DateTimeOffset moment);
        ticks = moment.UtcTicks;
        return isTime && time.Count(':') >= 2;
    }

    /// <summary>Only the days between dates matter, so which part is the month may stay open until the date changes.</summary>
    private string? MoveTo(string date)
    {
        string dashed = date.Replace('/', '-').Replace('.', '-');
        DateOnly?[] readings = [.. DateOrders.Select(order => DateOnly.TryParseExact(dashed, order, out DateOnly day) ? day : (DateOnly?)null)];
        int[] steps = _date is null ? [0] : [.. readings.Zip(_readings, (now, before) => now?.DayNumber - before?.DayNumber).OfType<int>().Distinct()];
        if (readings.All(day => day is null) || steps.Length == 0)
        {
            return "has no valid date";
        }

        if (steps.Length > 1 && !steps.Contains(1))
        {
            return "may have the day or the month first; write dates like 2018-01-31";
        }

        (_date, _readings, _days) = (date, readings, _days + (steps.Length > 1 ? 1 : steps[0]));
        return null;
    }
}
