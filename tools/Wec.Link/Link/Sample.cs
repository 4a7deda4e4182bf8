using Wec.Core.Link;
using Wec.Core.Safety;
using Wec.Core.Settings;

namespace Wec.Host.Link;

/// <param name="Name">With its unit.</param>
/// <param name="Scale">The setting that <see cref="Protocol.SampleOne"/> stands for.</param>
public sealed record SampleFieldInfo(SampleField Field, string Name, Setting Scale, Func<Sample, double> Value, string Meaning);

/// <summary>One sample of telemetry, in SI units. The state and the limits are those of its whole frame.</summary>
public readonly record struct Sample(
    double PositionM, double ForceN, double VelocityMPerS, double ForceReferenceN, double BusPowerW, double BusVoltageV, State State, Limits Limits)
{
    /// <summary>In the order of the wire. Decoding, the log's columns and the protocol's page follow from it.</summary>
    public static IReadOnlyList<SampleFieldInfo> Fields { get; } =
    [
        new(SampleField.Position, "position_m", Setting.PositionRangeM, sample => sample.PositionM, "Measured; positive upward"),
        new(SampleField.Force, "force_n", Setting.ForceRangeN, sample => sample.ForceN, "Measured; positive upward"),
        new(SampleField.Velocity, "velocity_m_per_s", Setting.SpeedLimitMPerS, sample => sample.VelocityMPerS, "The firmware's estimate"),
        new(SampleField.ForceReference, "force_reference_n", Setting.ForceRangeN, sample => sample.ForceReferenceN, "The force asked for, after the limits"),
        new(SampleField.BusPower, "bus_power_w", Setting.PowerRangeW, sample => sample.BusPowerW, "Mean since the previous sample; positive when generating"),
        new(SampleField.BusVoltage, "bus_voltage_v", Setting.BusVoltageV, sample => sample.BusVoltageV, "Measured"),
        .. AppendedFields.InSample.Select((appended, index) =>
            new SampleFieldInfo(appended, appended.ColumnName(), AppendedFields.ScaleOf(appended.ColumnName()), sample => sample.Appended[index], "")),
    ];

    private AppendedValues Appended { get; init; }

    /// <param name="values">In the order of <see cref="Fields"/>.</param>
    public static Sample From(ReadOnlySpan<double> values, State state, Limits limits) =>
        new(values[0], values[1], values[2], values[3], values[4], values[5], state, limits) { Appended = new(values[(int)AppendedFields.FirstInSample..]) };
}
