using Wec.Core.Settings;

namespace Wec.Host.Commissioning;

/// <summary>
/// Reads the signs from a pair of pulses. Force and position are seen only against the drive, so reversing all three looks
/// like reversing none; the fewest swaps that explain the data are named. The current's sign stands alone.
/// </summary>
public static class SignChecks
{
    private const string LiftTest = "To be sure, lift the float by hand: 'wec monitor' must show the position rise.";

    /// <summary>A pulse's mean squared force over its peak's, rounded down.</summary>
    private const double MeanSquareShare = 0.6;

    public static bool AreClear(PulsePair pair) => pair.ForceSign != 0 && pair.PositionSign != 0 && pair.CurrentSign != 0;

    public static IEnumerable<Finding> Of(PulsePair pair, SettingValues settings)
    {
        string pulses = $"pulses of {pair.Up.CommandN:G3} N";
        if (pair.CutShort && !AreClear(pair))
        {
            return [Finding.Fail("signs", "cut_short", $"{pulses} ended early, at the stroke limit or by a stop command", "Calibrate the position, and check stroke_limit_m and drive_full_scale_n.")];
        }

        if (pair is { ForceSign: 0, PositionSign: 0 })
        {
            return [Finding.Fail("drive_sign", "no_response", $"neither force nor position answers {pulses}", "Check that the drive is powered and in current mode, its PWM and enable wires, and the heartbeat gate.")];
        }

        string force = $"{pulses} up and down read {pair.Up.ForceN.Change:G3} and {pair.Down.ForceN.Change:G3} N";
        string position = $"{pulses} up and down move it {pair.Up.PositionM.Change:G3} and {pair.Down.PositionM.Change:G3} m";
        if (pair is { ForceSign: < 0, PositionSign: < 0 })
        {
            return
            [
                Finding.Fail(
                    "drive_sign",
                    "reversed",
                    $"the drive is reversed, or else both sensors are: {force}, and {position}",
                    $"Swap the motor's direction. {LiftTest} If it falls, leave the motor and negate position_gain and force_gain."),
                Current(pair, settings, pulses),
            ];
        }

        return
        [
            pair.ForceSign > 0 || pair.PositionSign > 0
                ? Finding.Ok("drive_sign", $"the drive agrees with {(pair.ForceSign == pair.PositionSign ? "both sensors" : "one sensor")}")
                : Finding.Warn("drive_sign", "unknown", "the only sensor that answers opposes the drive, so either may be reversed", "Mend the silent sensor first."),
            Sensor(Channel.Force, pair.ForceSign, force, "Check the load cell, its amplifier and its plug.", "If it falls, the drive and the position are reversed instead."),
            Sensor(Channel.Position, pair.PositionSign, position, "Check its plug and coupling, and that the float is free.", "If it does rise, the drive and the force are reversed instead."),
            Current(pair, settings, pulses),
        ];

        Finding Sensor(Channel channel, int sign, string seen, string ifSilent, string otherwise) => sign switch
        {
            > 0 => Finding.Ok($"{channel.Name}_sign", seen),
            < 0 => Finding.Fail($"{channel.Name}_sign", "reversed", $"the {channel.Name} sensor is reversed: {seen}", $"{Negate(channel, settings)} {LiftTest} {otherwise}"),
            _ => Finding.Fail($"{channel.Name}_sign", "no_response", $"the {channel.Name} sensor does not answer: {seen}", ifSilent),
        };
    }

    private static Finding Current(PulsePair pair, SettingValues settings, string pulses)
    {
        const string Check = "current_sign";
        string seen = $"{pulses} up and down read {pair.Up.BusPowerW.Change:G3} and {pair.Down.BusPowerW.Change:G3} W, and drawing power is negative";
        double expectedW = MeanSquareShare * settings[Setting.CopperLossWPerN2] * pair.Up.CommandN * pair.Up.CommandN;
        return pair.CurrentSign switch
        {
            > 0 => Finding.Ok(Check, seen),
            < 0 => Finding.Fail(Check, "reversed", $"the current sensor is reversed: {seen}", Negate(Channel.Current, settings)),
            _ when expectedW > 4 * pair.Up.BusPowerW.Doubt => Finding.Fail(Check, "no_response", $"the current sensor does not answer: {seen}", "Check its plug, that it is in the drive's supply, and copper_loss_w_per_n2."),
            _ => Finding.Warn(Check, "unknown", $"too little power to tell: {seen}", "Pass a known current and run 'wec calibrate', which finds the sign."),
        };
    }

    private static string Negate(Channel channel, SettingValues settings) =>
        $"Swap its wires, calibrate it, or run 'wec config set {channel.Name}_gain={-settings[channel.Gain]}'.";
}
