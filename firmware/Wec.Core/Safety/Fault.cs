namespace Wec.Core.Safety
{
    /// <summary>Every fault shuts the drive down and latches. The numbers are sent and logged, so none ever changes.</summary>
    public enum Fault
    {
        None = 0,
        EmergencyStop = 1,
        EndSwitch = 2,
        DriveFault = 3,
        BusOverVoltage = 4,
        BusUnderVoltage = 5,
        OverCurrent = 6,
        PositionRailed = 7,
        ForceRailed = 8,
        CurrentRailed = 9,
        PositionStuck = 10,
        ForceStuck = 11,
        PositionImplausible = 12,
        ForceReversed = 13,
        PowerReversed = 14,
        TrackingError = 15,
        MissedDeadlines = 16,
        PlannerDiverged = 17,
        InternalError = 18,
        CurrentStuck = 19,
        PositionNoisy = 20,
        ForceOffset = 21,
        ForceOscillating = 22,
    }

    public static class FaultTable
    {
        /// <summary>The name, a colon, and what was seen.</summary>
        public static string Describe(Fault fault) => fault switch
        {
            Fault.None => "none: no fault",
            Fault.EmergencyStop => "emergency_stop: the emergency stop's circuit is open",
            Fault.EndSwitch => "end_switch: an end switch is open",
            Fault.DriveFault => "drive_fault: the drive reports a fault",
            Fault.BusOverVoltage => "bus_over_voltage: the bus is above bus_voltage_max_v",
            Fault.BusUnderVoltage => "bus_under_voltage: the bus is below bus_voltage_min_v",
            Fault.OverCurrent => "over_current: the mean size of the bus current is above current_limit_a",
            Fault.PositionRailed => "position_railed: the position channel sits at an end of its range",
            Fault.ForceRailed => "force_railed: the force channel sits at an end of its range",
            Fault.CurrentRailed => "current_railed: the current channel sits at an end of its range",
            Fault.PositionStuck => "position_stuck: the position does not change when it should",
            Fault.ForceStuck => "force_stuck: the force does not change with the duty",
            Fault.PositionImplausible => "position_implausible: the position jumped further than the float can move",
            Fault.ForceReversed => "force_reversed: the measured force opposes the commanded one",
            Fault.PowerReversed => "power_reversed: bus power opposes force times velocity, so position or current has the wrong sign",
            Fault.TrackingError => "tracking_error: the force does not follow its reference",
            Fault.MissedDeadlines => "missed_deadlines: ticks came late",
            Fault.PlannerDiverged => "planner_diverged: the planner gave a result that cannot be right",
            Fault.InternalError => "internal_error: the firmware threw an exception",
            Fault.CurrentStuck => "current_stuck: the bus current does not change with the power",
            Fault.PositionNoisy => "position_noisy: the position channel is too noisy to be connected",
            Fault.ForceOffset => "force_offset: the measured force keeps far from the commanded one, as if its zero had jumped",
            Fault.ForceOscillating => "force_oscillating: the force swings far faster than any wave, so a loop is unstable or the load cell is unplugged",
            _ => "unknown: a fault of a newer firmware",
        };
    }
}
