using Wec.Core.Link;
using Wec.Core.Safety;
using Wec.Core.Settings;
using Wec.Host.Link;

namespace Wec.Host.Commissioning;

/// <summary>The doctor's checks of the board itself.</summary>
public static class BoardChecks
{
    private const double TightTickShare = 0.8;

    public static Finding Versions(BoardIdentity board)
    {
        string own = typeof(BoardChecks).Assembly.GetName().Version!.ToString(3);
        string seen = $"firmware {board.FirmwareVersion} on {board.Board}, wec {own}, protocol {Protocol.Version}";
        return board.SettingCount < SettingTable.Count ? Finding.Fail("versions", "old_firmware", $"{seen}; the firmware lacks {SettingTable.Count - board.SettingCount} settings", "Update it with 'wec flash'.")
            : board.SettingCount > SettingTable.Count || board.FirmwareVersion != own ? Finding.Warn("versions", "differ", seen, "Update the older of the two.")
            : Finding.Ok("versions", seen);
    }

    public static Finding SavedSettings(BoardIdentity board, BoardStatus status)
    {
        const string Check = "saved_settings";
        string since = status.SettingsRevision > 0 ? "; settings have been set since, and last only if 'wec config save' followed" : "";
        return board.BootSettings switch
        {
            SettingsSource.Saved => Finding.Ok(Check, $"it booted with its saved settings{since}"),
            SettingsSource.Defaults => Finding.Warn(Check, "defaults", $"it booted with the defaults{since}", "Set the rig's limits, calibrate and identify it, then run 'wec config save'."),
            SettingsSource.SavedWithOneSlotLost => Finding.Warn(Check, "one_slot_lost", "one of the two saved copies was damaged at boot, so these may be older settings", "Check them with 'wec config get', then run 'wec config save'."),
            _ => Finding.Fail(Check, "damaged", "the saved settings were damaged, so it booted with the defaults", "Restore them with 'wec config load', run 'wec config save', and restart the board."),
        };
    }

    public static Finding Readiness(BoardStatus status) =>
        status.InHil ? Finding.Fail("state", "in_hil", "a hardware-in-the-loop test is running, so the real inputs are not read", "End 'wec hil' first.")
        : status.Armed ? Finding.Fail("state", "armed", "the drive is armed, so the rig is not at rest", "Run 'wec stop' first.")
        : status.Fault != Fault.None ? Finding.Fail("state", "fault", $"fault {(int)status.Fault} is latched: {FaultTable.Describe(status.Fault)}", "Remove the cause, then run 'wec clear'.")
        : Finding.Ok("state", "idle, with no fault");

    /// <param name="before">The status some seconds before <paramref name="after"/>.</param>
    public static Finding Timing(BoardIdentity board, BoardStatus before, BoardStatus after, SettingValues settings)
    {
        const string Advice = "Set tick_rate_hz = 50, lower telemetry_rate_hz, or use a faster runtime image.";
        double tickUs = 1e6 / settings[Setting.TickRateHz];
        uint missed = after[StatusField.MissedTicks] - before[StatusField.MissedTicks];
        string seen = $"of a tick's {tickUs:F0} us, the worst case rehearsed at boot took {board.RehearsedTickUs} and the worst just now {after[StatusField.WorstTickUs]}; {missed} missed";
        return board.RehearsedTickUs > tickUs || missed > 1 ? Finding.Fail("loop_timing", "too_slow", seen, Advice)
            : board.RehearsedTickUs > TightTickShare * tickUs || missed > 0 ? Finding.Warn("loop_timing", "tight", seen, Advice)
            : Finding.Ok("loop_timing", seen);
    }

    public static Finding Link(BoardStatus before, BoardStatus after, long discardedHere)
    {
        long discarded = discardedHere + (after[StatusField.DiscardedBytes] - before[StatusField.DiscardedBytes]);
        return discarded == 0
            ? Finding.Ok("link", "no bytes were damaged either way")
            : Finding.Warn("link", "damaged_bytes", $"{discarded} bytes were damaged", "Check the adapter's ground, and keep its wires short and away from the motor's.");
    }
}
