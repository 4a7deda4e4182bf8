using OxyPlot;
using Wec.Host.Reporting.Recordings;
using Wec.Host.Scenarios;

namespace Wec.Host.Reporting;

/// <summary>Makes the charts of one recording, which share a time axis and its shading.</summary>
internal sealed class TimeCharts(Recording data)
{
    public const double LeftMarginPx = 92;

    private const byte FaultAlpha = 80;
    private const double WholeWavePeriods = 1.1;
    private const double BarHeightPx = 14;
    private const double ThinnestBarShare = 1.0 / 500;

    private readonly (string Name, double Seconds) _unit = data.EndS switch
    {
        > 5 * 86_400 => ("days", 86_400),
        > 3 * 3600 => ("h", 3600),
        _ => ("s", 1),
    };

    private ChartAxis TimeAxis => new($"Time ({_unit.Name})", Min: 0, Max: Math.Max(data.EndS, 0.01) / _unit.Seconds);

    public static string Duration(double seconds) => seconds switch
    {
        >= 5 * 86_400 => $"{seconds / 86_400:0.##} days",
        >= 3 * 3600 => $"{seconds / 3600:0.##} h",
        _ => $"{seconds:#,0.##} s",
    };

    public Chart Create(string title, ChartAxis y, int heightPx = 290) => new Chart(title, TimeAxis, y) { LeftMarginPx = LeftMarginPx, HeightPx = heightPx }
        .Spans("safe damping", Scale(data.SafeDamping), Palette.Orange)
        .Spans("fault", Scale(data.Fault), OxyColor.FromAColor(FaultAlpha, Palette.Red))
        .Spans("idle", Scale(data.Idle), Palette.Grey)
        .Spans("no data", Scale(data.Gaps), Palette.Purple);

    /// <summary>A chart with a named row for each kind of stretch, which <see cref="AddBars"/> fills.</summary>
    public Chart Timeline(string title, IReadOnlyList<string> rows) =>
        new(title, TimeAxis, new ChartAxis("") { Names = rows }) { LeftMarginPx = LeftMarginPx, HeightPx = 140 + (24 * rows.Count) };

    public void AddBars(Chart timeline, string? name, int row, SpanSet when, OxyColor colour)
    {
        List<(double X, double Y)> points = [];
        foreach ((double fromS, double toS) in when.Spans)
        {
            double paddingS = Math.Max(0, (data.EndS * ThinnestBarShare) - (toS - fromS)) / 2;
            points.AddRange([(fromS - paddingS, row), (toS + paddingS, row), (toS, double.NaN)]);
        }

        timeline.Line(name, Scale(points), colour, widthPx: BarHeightPx);
    }

    /// <summary>Draws a limit as it stood at each time, on the positive side and, if <paramref name="mirrored"/>, the negative.</summary>
    public Chart AddLimit(Chart chart, Func<RigLimits, double> size, bool mirrored = true)
    {
        List<(double X, double Y)> steps = data.Limits.ConvertAll(from => (from.TimeS, size(from.Limits)));
        steps.Add((data.EndS, double.NaN));
        chart.Steps("limit", Scale(steps), Palette.Red, dashed: true);
        return mirrored ? chart.Steps(null, Scale(steps.ConvertAll(step => (step.X, -step.Y))), Palette.Red, dashed: true) : chart;
    }

    /// <summary>A line while single waves can be told apart, and a band between the extremes once they cannot.</summary>
    public Chart AddSignal(Chart chart, string name, Decimator signal, OxyColor colour)
    {
        if (signal.Width < data.PeriodS / 8)
        {
            return chart.Line(name, Scale(signal.Points()), colour, widthPx: 1);
        }

        if (signal.Width > WholeWavePeriods * data.PeriodS)
        {
            return chart.Band(name, Scale(signal.Envelope()), colour, outlined: true);
        }

        // A bucket that holds only part of a wave would miss its crest, and the band's edge would be ragged.
        var wide = new Decimator(1024, signal.Width + (WholeWavePeriods * data.PeriodS));
        foreach ((double x, double low, double high) in signal.Envelope())
        {
            wide.Add(x, low);
            wide.Add(x, high);
        }

        return chart.Band(name, Scale(wide.Envelope()), colour, outlined: true);
    }

    public IEnumerable<(double X, double Y)> Scale(IEnumerable<(double X, double Y)> points) => points.Select(point => (point.X / _unit.Seconds, point.Y));

    public IEnumerable<(double X, double Low, double High)> Scale(IEnumerable<(double X, double Low, double High)> points) => points.Select(point => (point.X / _unit.Seconds, point.Low, point.High));

    public IEnumerable<(double From, double To)> Scale(SpanSet when) => when.Spans.Select(span => (span.From / _unit.Seconds, span.To / _unit.Seconds));
}
