using System.Globalization;
using OxyPlot;
using OxyPlot.Axes;

namespace Wec.Host.Reporting;

/// <summary>Makes OxyPlot's axes in the one style that all charts share.</summary>
internal static class ChartAxes
{
    /// <summary>No figure of a rig comes near it, and OxyPlot's tick search overflows on values that are much larger.</summary>
    private const double Largest = 1e30;

    public static Axis Create(ChartAxis spec, AxisPosition position)
    {
        Axis axis = spec.Log ? new LogarithmicAxis() : new LinearAxis();
        axis.Position = position;
        axis.Title = spec.Label.Length > 0 ? ChartSvg.Plain(spec.Label) : null;
        axis.Minimum = spec.Min ?? double.NaN;
        axis.Maximum = spec.Max ?? double.NaN;
        axis.MinimumPadding = axis.MaximumPadding = position == AxisPosition.Left || spec.Log ? 0.08 : 0;
        axis.IntervalLength = position == AxisPosition.Left ? 36 : 70;
        axis.AxisTitleDistance = 8;
        axis.MajorGridlineStyle = LineStyle.Solid;
        axis.MajorGridlineColor = OxyColor.FromRgb(230, 230, 230);
        axis.TicklineColor = Palette.Grey;
        axis.MinorTickSize = spec.Log ? 3 : 0;
        axis.LabelFormatter = Label;
        if (spec.Names is { } names)
        {
            (axis.Minimum, axis.Maximum, axis.MajorStep, axis.MinorStep) = (-0.6, Math.Max(1, names.Count) - 0.4, 1, 1);
            axis.LabelFormatter = value => ChartSvg.Plain(names.ElementAtOrDefault((int)Math.Round(value)) ?? "");
        }

        return axis;
    }

    public static bool CanShow(Axis axis, double value) => Math.Abs(value) < Largest && (value > 0 || axis is not LogarithmicAxis);

    private static string Label(double value) =>
        (value + 0.0).ToString(value == 0 || Math.Abs(value) is >= 1e-4 and < 1e7 ? "#,0.########" : "0.#####e0", CultureInfo.InvariantCulture);
}
