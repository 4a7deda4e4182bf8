using System.Globalization;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace Wec.Host.Reporting;

/// <param name="Label">With its unit, such as "Power (W)".</param>
/// <param name="Min">Null fits the data.</param>
public sealed record ChartAxis(string Label, bool Log = false, double? Min = null, double? Max = null)
{
    /// <summary>Names for the values 0, 1, 2 and so on, in place of numbers.</summary>
    public IReadOnlyList<string>? Names { get; init; }
}

/// <param name="Low">The error bar's ends. Without both there is none.</param>
public readonly record struct Bar(string Name, double Value, double? Low = null, double? High = null, OxyColor? Colour = null);

/// <summary>
/// A plot that renders to SVG in managed code. Series are drawn in the order added. One with a null name stays out of the
/// legend, one with no colour takes the palette's next, and a point that is not finite breaks a line or a band.
/// </summary>
public sealed class Chart
{
    private const byte BandAlpha = 70;
    private const byte SpanAlpha = 50;
    private const double BarHalfWidth = 0.35;
    private const double WhiskerHalfWidth = 0.12;

    private readonly PlotModel _model;
    private readonly Axis _x;
    private readonly Axis _y;
    private int _coloursUsed;

    public Chart(string title, ChartAxis x, ChartAxis y)
    {
        Title = title;
        _model = new PlotModel
        {
            Title = ChartSvg.Plain(title),
            TitleFontSize = 15,
            DefaultFont = "Helvetica, Arial, sans-serif",
            DefaultFontSize = 13,
            Culture = CultureInfo.InvariantCulture,
            PlotAreaBorderColor = Palette.Grey,
            Padding = new OxyThickness(8, 8, 24, 8),
            Axes = { (_x = ChartAxes.Create(x, AxisPosition.Bottom)), (_y = ChartAxes.Create(y, AxisPosition.Left)) },
            Legends = { new Legend { LegendPlacement = LegendPlacement.Outside, LegendPosition = LegendPosition.BottomCenter, LegendOrientation = LegendOrientation.Horizontal, LegendPadding = 2, LegendMargin = 4, LegendSymbolLength = 22, LegendItemSpacing = 20, LegendLineSpacing = 3 } },
        };

        // Headroom is a share of the data's range, so without this a level line would lie on the frame.
        if (y is { Min: { } lowest, Log: false })
        {
            Add(null, new RuleKey(_y, lowest));
        }
    }

    public string Title { get; }

    public int WidthPx { get; init; } = 960;

    public int HeightPx { get; init; } = 320;

    /// <summary>Fixes the left margin, so that the time axes of stacked charts line up. Null fits the labels.</summary>
    public double? LeftMarginPx { get; init; }

    /// <summary>Horizontal bars, the first on top, which leaves room for long names. Limits on such a chart are <see cref="Mark"/>s.</summary>
    public static Chart Bars(string title, ChartAxis value, IReadOnlyList<Bar> bars)
    {
        Bar[] upward = [.. bars.Reverse()];
        var chart = new Chart(title, value, new ChartAxis("") { Names = [.. upward.Select(bar => bar.Name)] }) { HeightPx = 130 + (30 * bars.Count) };
        double smallest = bars.SelectMany(bar => new[] { bar.Value, bar.Low ?? 0 }).Where(size => size > 0).DefaultIfEmpty(1).Min();
        double start = value.Log ? value.Min ?? Math.Pow(10, Math.Ceiling(Math.Log10(smallest)) - 1) : 0;
        chart._x.MaximumPadding = 0.04;
        foreach ((int row, Bar bar) in upward.Index().Where(bar => double.IsFinite(bar.Item.Value)))
        {
            var item = new RectangleBarItem(start, row - BarHalfWidth, value.Log ? Math.Max(start, bar.Value) : bar.Value, row + BarHalfWidth);
            chart._model.Series.Add(new RectangleBarSeries { FillColor = bar.Colour ?? Palette.Sky, StrokeThickness = 0, LabelFormatString = null, Items = { item } });
            if (bar is { Low: { } low, High: { } high })
            {
                (double below, double above) = (row - WhiskerHalfWidth, row + WhiskerHalfWidth);
                chart.Line(null, [(low, below), (low, above), (low, row), (high, row), (high, below), (high, above)], Palette.Black, widthPx: 1);
            }
        }

        return chart;
    }

    public Chart Line(string? name, IEnumerable<(double X, double Y)> points, OxyColor? colour = null, bool dashed = false, double widthPx = 1.5)
    {
        var line = new LineSeries { Color = colour ?? NextColour(), StrokeThickness = widthPx, Dashes = dashed ? [4, 3] : null, LineJoin = LineJoin.Round, MinimumSegmentLength = 0.1 };
        line.Points.AddRange(points.Select(point => CanShow(point) ? new DataPoint(point.X, point.Y) : DataPoint.Undefined));
        return line.Points.Exists(point => point.IsDefined()) ? Add(name, line) : this;
    }

    /// <summary>Each value holds until the next point.</summary>
    public Chart Steps(string? name, IEnumerable<(double X, double Y)> points, OxyColor? colour = null, bool dashed = false)
    {
        List<(double X, double Y)> corners = [];
        foreach ((double x, double y) in points)
        {
            corners.Add((x, corners.Count > 0 ? corners[^1].Y : y));
            corners.Add((x, y));
        }

        return Line(name, corners, colour, dashed);
    }

    public Chart Scatter(string? name, IEnumerable<(double X, double Y)> points, OxyColor? colour = null, double radiusPx = 3)
    {
        var scatter = new ScatterSeries { MarkerType = MarkerType.Circle, MarkerSize = radiusPx, MarkerFill = colour ?? NextColour() };
        scatter.Points.AddRange(points.Where(CanShow).Select(point => new ScatterPoint(point.X, point.Y)));
        return scatter.Points.Count > 0 ? Add(name, scatter) : this;
    }

    /// <param name="outlined">Draws the edges too, so that a band of no height, or a peak of no width, still shows.</param>
    public Chart Band(string? name, IEnumerable<(double X, double Low, double High)> points, OxyColor? colour = null, bool outlined = false)
    {
        OxyColor ink = colour ?? NextColour();
        AreaSeries? piece = null;
        foreach ((double x, double low, double high) in points)
        {
            if (!CanShow((x, low)) || !CanShow((x, high)))
            {
                piece = null;
                continue;
            }

            if (piece is null)
            {
                OxyColor edge = outlined ? ink : OxyColors.Transparent;
                piece = new AreaSeries { Fill = OxyColor.FromAColor(BandAlpha, ink), Color = edge, Color2 = edge, StrokeThickness = 1, LineJoin = LineJoin.Round, MinimumSegmentLength = 0.1 };
                Add(name, piece);
                name = null;
            }

            piece.Points.Add(new DataPoint(x, high));
            piece.Points2.Add(new DataPoint(x, low));
        }

        return this;
    }

    /// <summary>A dashed line across the chart at a value of y, which the axis then includes.</summary>
    public Chart Limit(string? name, double y, OxyColor? colour = null) =>
        Rule(name, new LineAnnotation { Type = LineAnnotationType.Horizontal, Y = y }, _y, y, colour ?? Palette.Red);

    /// <summary>A dashed line up the chart at a value of x, which the axis then includes.</summary>
    public Chart Mark(string? name, double x, OxyColor? colour = null) =>
        Rule(name, new LineAnnotation { Type = LineAnnotationType.Vertical, X = x }, _x, x, colour ?? Palette.Black);

    /// <summary>Shades stretches of x, behind the data. The shortest still shows as a hairline. An opaque colour is made pale.</summary>
    public Chart Spans(string? name, IEnumerable<(double From, double To)> spans, OxyColor? colour = null)
    {
        OxyColor fill = colour is { A: < byte.MaxValue } own ? own : OxyColor.FromAColor(SpanAlpha, colour ?? Palette.Grey);
        int before = _model.Annotations.Count;
        foreach ((double from, double to) in spans)
        {
            _model.Annotations.Add(new RectangleAnnotation { MinimumX = from, MaximumX = to, Fill = fill, Stroke = fill, StrokeThickness = 1, Layer = AnnotationLayer.BelowSeries });
        }

        return _model.Annotations.Count > before ? Add(name, new RectangleBarSeries { FillColor = fill, StrokeThickness = 0 }) : this;
    }

    /// <summary>An svg element with a white background, which stands alone as a file or goes inside a page.</summary>
    /// <param name="id">Must differ between the charts of one page.</param>
    public string ToSvg(string id = "chart")
    {
        _model.PlotMargins = new OxyThickness(LeftMarginPx ?? double.NaN, double.NaN, LeftMarginPx is null ? double.NaN : 0, double.NaN);
        return ChartSvg.Render(_model, Title, id, WidthPx, HeightPx);
    }

    public void SaveSvg(string path) => File.WriteAllText(path, ToSvg());

    private bool CanShow((double X, double Y) point) => ChartAxes.CanShow(_x, point.X) && ChartAxes.CanShow(_y, point.Y);

    private OxyColor NextColour() => Palette.At(_coloursUsed++);

    private Chart Rule(string? name, LineAnnotation rule, Axis axis, double value, OxyColor colour)
    {
        if (!ChartAxes.CanShow(axis, value))
        {
            return this;
        }

        (rule.Color, rule.LineStyle, rule.StrokeThickness) = (colour, LineStyle.Dash, 1.2);
        _model.Annotations.Add(rule);
        return Add(name, new RuleKey(axis, value) { Color = colour, LineStyle = LineStyle.Dash, StrokeThickness = 1.2 });
    }

    private Chart Add(string? name, Series series)
    {
        series.Title = name is null ? null : ChartSvg.Plain(name);
        _model.Series.Add(series);
        return this;
    }

    /// <summary>An annotation has no legend entry and no say in an axis's range, so this empty series gives it both.</summary>
    private sealed class RuleKey(Axis axis, double value) : LineSeries
    {
        protected override void UpdateAxisMaxMin() => axis.Include(value);
    }
}
