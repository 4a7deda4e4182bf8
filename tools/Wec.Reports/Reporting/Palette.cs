using OxyPlot;

namespace Wec.Host.Reporting;

/// <summary>Okabe and Ito's colours, which stay apart under the common kinds of colour blindness.</summary>
public static class Palette
{
    public static OxyColor Blue { get; } = OxyColor.FromRgb(0, 114, 178);

    public static OxyColor Orange { get; } = OxyColor.FromRgb(230, 159, 0);

    public static OxyColor Green { get; } = OxyColor.FromRgb(0, 158, 115);

    public static OxyColor Red { get; } = OxyColor.FromRgb(213, 94, 0);

    public static OxyColor Purple { get; } = OxyColor.FromRgb(204, 121, 167);

    public static OxyColor Sky { get; } = OxyColor.FromRgb(86, 180, 233);

    internal static OxyColor Olive { get; } = OxyColor.FromRgb(153, 153, 51);

    public static OxyColor Grey { get; } = OxyColor.FromRgb(120, 120, 120);

    public static OxyColor Black { get; } = OxyColor.FromRgb(0, 0, 0);

    private static OxyColor[] Cycle { get; } = [Blue, Orange, Green, Red, Purple, Sky, Grey, Black];

    /// <summary>The colours repeat after eight.</summary>
    public static OxyColor At(int index) => Cycle[index % Cycle.Length];
}
