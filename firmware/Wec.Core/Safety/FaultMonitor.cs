using Wec.Core.Modes;
using Wec.Core.Numerics;
using Wec.Core.Sensing;
using Wec.Core.Settings;
using Wec.Core.Tracking;

namespace Wec.Core.Safety
{
    /// <summary>Watches the bus, and for railed channels. Each check runs every few ticks and trips only on what persists.</summary>
    public sealed class FaultMonitor
    {
        /// <summary>The spacing of each check's calls.</summary>
        public const int CheckTicks = 8;

        private const int RailCounts = 8;

        /// <summary>Consecutive checks that must find a fault.</summary>
        private const int ChecksToTrip = 2;
        private const int VoltageChecksToTrip = 3;

        internal readonly ForceMonitor Force;

        private readonly Sensors _sensors;
        private readonly int _highestVoltage;
        private readonly int _lowestVoltage;
        private readonly int _currentLimit;

        /// <summary>In half the longest wave: no healthy wave holds the current high for longer.</summary>
        private readonly int _slowChecks;

        private int _voltage = Fixed.One;
        private int _badVoltageChecks;
        private int _meanCurrent;
        private int _railedCurrentChecks;
        private int _railedPositionChecks;

        public FaultMonitor(SettingValues settings, RigModel rig, Sensors sensors, ForceTracker tracker)
        {
            float perVolt = Fixed.One / settings[Setting.BusVoltageV];
            _sensors = sensors;
            Force = new ForceMonitor(rig, sensors, tracker);
            _highestVoltage = (int)(settings.Effective(Setting.BusVoltageMaxV) * perVolt);
            _lowestVoltage = (int)(settings.Effective(Setting.BusVoltageMinV) * perVolt);
            _currentLimit = (int)(settings.Effective(Setting.CurrentLimitA) / settings.CurrentRangeA() * Fixed.One);
            _slowChecks = (int)(FloatMath.Max(1, FloatMath.Pi / rig.LowestFrequency) / (CheckTicks * rig.TickS));
        }

        public static bool IsRailed(int counts) => ((counts + RailCounts) & 4095) < 2 * RailCounts;

        internal static Fault FaultOf(Switches open) =>
            (open & Switches.EmergencyStop) != 0 ? Fault.EmergencyStop : (open & Switches.DriveFault) != 0 ? Fault.DriveFault : Fault.EndSwitch;

        /// <summary>What would trip at once if the drive were armed.</summary>
        internal Fault FindCause(RawInputs inputs) => inputs.OpenSwitches != Switches.None ? FaultOf(inputs.OpenSwitches) : FindPresentFault(inputs);

        /// <summary>What is wrong with the present samples, as far as that shows without any force.</summary>
        public Fault FindPresentFault(RawInputs inputs) =>
            IsRailed(inputs.PositionCounts) ? Fault.PositionRailed
            : IsRailed(inputs.ForceCounts) ? Fault.ForceRailed
            : IsRailed(inputs.CurrentCounts) ? Fault.CurrentRailed
            : _sensors.Voltage > _highestVoltage ? Fault.BusOverVoltage
            : _sensors.Voltage < _lowestVoltage ? Fault.BusUnderVoltage
            : Fault.None;

        public Fault CheckBus(RawInputs inputs)
        {
            // The filter is against noise and the count against a spike, which would linger in the filter.
            int sample = _sensors.Voltage;
            int voltage = _voltage += (sample - _voltage) >> 1;
            if (voltage <= _highestVoltage && voltage >= _lowestVoltage)
            {
                _badVoltageChecks = 0;
            }
            else if (++_badVoltageChecks >= VoltageChecksToTrip)
            {
                return voltage > _highestVoltage ? Fault.BusOverVoltage : Fault.BusUnderVoltage;
            }

            _railedPositionChecks = IsRailed(inputs.PositionCounts) ? _railedPositionChecks + 1 : 0;
            _railedCurrentChecks = IsRailed(inputs.CurrentCounts) ? _railedCurrentChecks + 1 : 0;
            int current = _sensors.Current;
            _meanCurrent += ((current < 0 ? -current : current) - _meanCurrent) / _slowChecks;
            return _railedPositionChecks >= ChecksToTrip ? Fault.PositionRailed
                : _railedCurrentChecks >= _slowChecks ? Fault.CurrentRailed
                : _meanCurrent > _currentLimit && _railedCurrentChecks == 0 ? Fault.OverCurrent
                : Fault.None;
        }

        /// <param name="inputs">This tick's samples.</param>
        /// <param name="command">The force asked of the drive on the tick before.</param>
        public Fault CheckForce(RawInputs inputs, int command) => Force.Check(Checks.All, inputs.ForceCounts, inputs.ForceCounts, command, braking: false);
    }
}
