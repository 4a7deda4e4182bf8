using Wec.Core.Sensing;
using Wec.Core.Settings;

namespace Wec.Host.Commissioning;

/// <summary>The doctor's checks of the switches and sensors of a rig at rest.</summary>
public static class InputChecks
{
    private const double NoisyCounts = 20;
    private const double NoisyShareOfSignal = 0.015;
    private const double OffZeroCounts = 40;
    private const double OffNominalShare = 0.1;

    private static readonly (Switches Switch, string Check, string Name, string Advice)[] Circuits =
    [
        (Switches.EmergencyStop, "emergency_stop", "the emergency stop", "Release it. If it is released, look for a broken wire: the input must be closed to ground."),
        (Switches.DriveFault, "drive_fault", "the drive's fault output", "Power the drive, read its own error and reset it. The input must be closed to ground while it is healthy."),
        (Switches.UpperEnd, "upper_end_switch", "the upper end switch", "Move the float off it, or check its wire: it must be normally closed, to ground."),
        (Switches.LowerEnd, "lower_end_switch", "the lower end switch", "Move the float off it, or check its wire: it must be normally closed, to ground."),
    ];

    public static IEnumerable<Finding> Of(InputSurvey survey, SettingValues settings) =>
    [
        .. Circuits.Select(circuit =>
            survey.AlwaysOpen.HasFlag(circuit.Switch) ? Finding.Fail(circuit.Check, "open", $"{circuit.Name} is open", circuit.Advice)
            : survey.EverOpen.HasFlag(circuit.Switch) ? Finding.Fail(circuit.Check, "intermittent", $"{circuit.Name} opens now and then", "Look for a loose contact. On a long cable add 4.7 kOhm to 3.3 V and 10 nF to ground.")
            : Finding.Ok(circuit.Check, $"{circuit.Name} is closed")),
        .. Channel.All.Select(channel => Sensor(channel, survey[channel], settings)),
    ];

    private static Finding Sensor(Channel channel, ChannelReadings readings, SettingValues settings)
    {
        string check = $"{channel.Name}_sensor";
        double value = channel.ValueOf(readings.MeanCounts, settings);
        double signalCounts = Math.Abs(readings.MeanCounts - settings[channel.Zero]);
        string level = $"{readings.MeanCounts:F0} counts ({value:G3} {channel.Unit}), noise {readings.NoiseCounts:F1} counts";
        string calibrate = $"run 'wec calibrate' for the {channel.Name}";
        bool isBus = channel == Channel.Voltage;
        if (readings.IsRailed)
        {
            return Finding.Fail(check, "railed", $"{level}: at the end of its range, as when unplugged", $"Check {(isBus ? "that the bus is on, and " : "")}its plug, its supply and its scaling.");
        }

        if (readings.IsFloating)
        {
            return Finding.Fail(check, "floating", $"{level}: the input floats, as when unplugged", $"Check its plug and its ground{(channel == Channel.Position ? ", and that the water is calm" : "")}.");
        }

        if (readings.IsMoving)
        {
            return Finding.Fail(check, "moving", $"{level}: it wanders by {readings.SpreadCounts:F0} counts", "Stop the waves and let the float settle. If the rig is still, the input is unplugged and drifts.");
        }

        if (isBus && (value < settings.Effective(Setting.BusVoltageMinV) || value > settings.Effective(Setting.BusVoltageMaxV)))
        {
            return Finding.Fail(
                check,
                "out_of_range",
                $"{level}: outside {settings.Effective(Setting.BusVoltageMinV):G3} to {settings.Effective(Setting.BusVoltageMaxV):G3} V, so the board will not arm",
                $"Measure the bus. If the meter agrees, correct the supply or bus_voltage_v; if not, {calibrate}.");
        }

        return readings.SpreadCounts == 0 ? Finding.Warn(check, "frozen", $"{level}: it never changes, which a live input does", "Check that the pin is not tied to a fixed level.")
            : readings.NoiseCounts > NoisyCounts + (NoisyShareOfSignal * signalCounts) ? Finding.Warn(check, "noisy", $"{level}: noisy", "Fit 1 kOhm and 100 nF at the pin, shield the cable, and join the grounds at one point.")
            : isBus && Math.Abs((value / settings[Setting.BusVoltageV]) - 1) > OffNominalShare ? Finding.Warn(check, "off_nominal", $"{level}: far from bus_voltage_v", $"Measure the bus. If the meter disagrees, {calibrate}.")
            : !isBus && Math.Abs(value) > OffZeroCounts * channel.NominalPerCount(settings) ? Finding.Warn(check, "off_zero", $"{level}: not zero at rest", $"If the rig is at rest, {calibrate}.")
            : Finding.Ok(check, level);
    }
}
