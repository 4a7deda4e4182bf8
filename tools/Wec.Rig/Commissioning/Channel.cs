using Wec.Core.Sensing;
using Wec.Core.Settings;
using Wec.Host.Input;

namespace Wec.Host.Commissioning;

/// <summary>One of the four analog inputs, and the settings that turn its counts into SI units.</summary>
/// <param name="Range">The setting that its gain is relative to.</param>
public sealed record Channel(int Index, string Name, string Unit, Setting Range)
{
    public const int SpanCounts = 4096;

    public static Channel Position { get; } = new(0, "position", "m", Setting.PositionRangeM);

    public static Channel Force { get; } = new(1, "force", "N", Setting.ForceRangeN);

    public static Channel Voltage { get; } = new(2, "voltage", "V", Setting.BusVoltageV);

    public static Channel Current { get; } = new(3, "current", "A", Setting.PowerRangeW);

    public static IReadOnlyList<Channel> All { get; } = [Position, Force, Voltage, Current];

    public Setting Zero => Setting.PositionZeroCounts + Index;

    public Setting Gain => Setting.PositionGain + Index;

    public static Channel Named(string name) =>
        All.FirstOrDefault(channel => channel.Name == name) ?? throw new InputException($"'{name}' is no channel; they are {string.Join(", ", All.Select(channel => channel.Name))}");

    public Setting Curve(int knot) => Setting.PositionCurve0 + (Index * AdcCurves.Knots) + knot;

    /// <summary>What a count is worth at a gain of 1.</summary>
    public double NominalPerCount(SettingValues settings) =>
        (this == Voltage ? 1.5 * settings[Range] : 2.0 * (this == Current ? settings.CurrentRangeA() : settings.Effective(Range))) / SpanCounts;

    /// <summary>What the firmware makes of a raw reading.</summary>
    public double ValueOf(double counts, SettingValues settings)
    {
        int knot = Enumerable.Range(0, AdcCurves.Knots - 1).LastOrDefault(candidate => AdcCurves.KnotCounts(candidate) <= counts);
        double share = (counts - AdcCurves.KnotCounts(knot)) / (AdcCurves.KnotCounts(knot + 1) - AdcCurves.KnotCounts(knot));
        double straight = counts + double.Lerp(settings[Curve(knot)], settings[Curve(knot + 1)], share);
        return (straight - settings[Zero]) * settings[Gain] * NominalPerCount(settings);
    }
}
