using Wec.Core.Settings;
using Wec.Emulator;
using Wec.Host.Input;

namespace Wec.Host.Scenarios;

/// <summary>Reads the noise and errors in [sensors].</summary>
internal static class SensorReader
{
    public const double DefaultNoiseCounts = 2;

    public static SensorSpec Read(TomlSection sensors, SettingValues settings) => new(
        settings.Number(Setting.PositionRangeM),
        settings.Number(Setting.ForceRangeN),
        settings.Number(Setting.PowerRangeW),
        settings.Number(Setting.BusVoltageV))
    {
        NoiseFraction = sensors.Number("noise_fraction", new NumberRange(0, 1)) ?? 0,
        NoiseCounts = sensors.Number("noise_counts", new NumberRange(0, 1000)) ?? DefaultNoiseCounts,
        PowerWanderFraction = sensors.Number("power_wander_fraction", new NumberRange(0, 0.5)) ?? 0,
        Position = ReadChannelError(sensors, "position"),
        Force = ReadChannelError(sensors, "force"),
        Voltage = ReadChannelError(sensors, "voltage"),
        Current = ReadChannelError(sensors, "current"),
        AdcBendCounts = sensors.Number("adc_bend_counts", new NumberRange(-600, 600)) ?? 0,
        Spikes = ReadSpikes(sensors),
        PositionDelayTicks = PlantReader.ReadDelay(sensors, "position_delay_ticks"),
        ForceDelayTicks = PlantReader.ReadDelay(sensors, "force_delay_ticks"),
    };

    private static ChannelError ReadChannelError(TomlSection sensors, string channel) => new(
        sensors.Number($"{channel}_offset_counts", new NumberRange(-2048, 2048)) ?? 0,
        sensors.Number($"{channel}_sensitivity", new NumberRange(-10, 10)) ?? 1)
    {
        DriftCountsPerS = sensors.Number($"{channel}_drift_counts_per_s", new NumberRange(-1000, 1000)) ?? 0,
    };

    private static SpikeSpec? ReadSpikes(TomlSection sensors)
    {
        const string FractionKey = "spike_fraction";
        const string RangeKey = "spike_range_counts";
        const string Expected = "the smallest and the largest size, from 0 to 4095, like [100, 400]";
        double? fraction = sensors.Number(FractionKey, new NumberRange(0, 1), required: sensors.Has(RangeKey));
        double[]? sizes = sensors.Numbers(RangeKey, 2, Expected);
        if (fraction > 0 && !sensors.Has(RangeKey))
        {
            sensors.Error(FractionKey, $"{FractionKey} needs {RangeKey}: {Expected}");
        }

        if (sizes is not null && !(sizes[0] >= 0 && sizes[0] <= sizes[1] && sizes[1] <= Sensors.TopCount))
        {
            sensors.Error(RangeKey, $"{RangeKey} must be {Expected}, not [{NumberRange.Show(sizes[0])}, {NumberRange.Show(sizes[1])}]");
        }

        return fraction > 0 && sizes is not null ? new SpikeSpec(fraction.Value, sizes[0], sizes[1]) : null;
    }
}
