using Wec.Core.Numerics;
using Wec.Core.Sensing;
using Wec.Core.Settings;
using Wec.Core.Tracking;

namespace Wec.Core.Safety
{
    /// <summary>Watches the bus and the force loop. Each check runs every few ticks and trips only on what persists.</summary>
    public sealed class FaultMonitor
    {
        /// <summary>The spacing of each check's calls.</summary>
        public const int CheckTicks = 8;

        private const int RailCounts = 8;

        /// <summary>Consecutive checks that must find a fault.</summary>
        private const int ChecksToTrip = 2;
        private const int VoltageChecksToTrip = 3;
        private const int FrozenChecksToTrip = 3;

        /// <summary>Shares of the force limit: an eighth, a thirty-second and a sixth.</summary>
        private const int LargeErrorShift = 3;
        private const int MeanErrorShift = 5;
        private const int OpposedForceDivisor = 6;

        private readonly Sensors _sensors;
        private readonly ForceTracker _tracker;
        private readonly int _highestVoltage;
        private readonly int _lowestVoltage;
        private readonly int _currentLimit;
        private readonly int _forceLimit;
        private readonly int _checksPerSecond;

        /// <summary>In half the longest wave: no healthy wave holds the current high for longer.</summary>
        private readonly int _slowChecks;

        private int _voltage = Fixed.One;
        private int _badVoltageChecks;
        private int _meanCurrent;
        private int _railedCurrentChecks;
        private int _railedPositionChecks;
        private int _lastForceCounts;
        private int _frozenForceChecks;
        private int _railedForceChecks;
        private int _opposedChecks;
        private int _meanExcess;
        private int _trackingErrorChecks;

        public FaultMonitor(SettingValues settings, RigModel rig, Sensors sensors, ForceTracker tracker)
        {
            float perVolt = Fixed.One / settings[Setting.BusVoltageV];
            _sensors = sensors;
            _tracker = tracker;
            _highestVoltage = (int)(settings.Effective(Setting.BusVoltageMaxV) * perVolt);
            _lowestVoltage = (int)(settings.Effective(Setting.BusVoltageMinV) * perVolt);
            _currentLimit = (int)(settings.Effective(Setting.CurrentLimitA) / settings.CurrentRangeA() * Fixed.One);
            _forceLimit = (int)(rig.ForceLimit * Fixed.One);
            _checksPerSecond = (int)(1 / (CheckTicks * rig.TickS));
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
        public Fault CheckForce(RawInputs inputs, int command)
        {
            int force = _sensors.Force;
            int reference = _tracker.Reference;
            int error = force > reference ? force - reference : reference - force;
            int counts = inputs.ForceCounts;
            _frozenForceChecks = counts == _lastForceCounts ? _frozenForceChecks + 1 : 0;
            _lastForceCounts = counts;

            // The error beyond half the reference; a drive that does nothing errs by the whole of it. The cap is against spikes.
            int excess = error - ((reference < 0 ? -reference : reference) >> 1);
            _meanExcess += ((excess < _forceLimit >> LargeErrorShift ? excess : _forceLimit >> LargeErrorShift) - _meanExcess) >> 3;
            _trackingErrorChecks = _meanExcess > _forceLimit >> MeanErrorShift ? _trackingErrorChecks + 1 : 0;
            if (error < _forceLimit >> LargeErrorShift && _trackingErrorChecks == 0)
            {
                _railedForceChecks = _opposedChecks = 0;
                return Fault.None;
            }

            int large = _forceLimit / OpposedForceDivisor;
            _railedForceChecks = IsRailed(counts) ? _railedForceChecks + 1 : 0;
            _opposedChecks = _frozenForceChecks == 0 && _railedForceChecks == 0 && ((command > large && force < -large) || (command < -large && force > large))
                ? _opposedChecks + 1 : 0;
            return _railedForceChecks >= ChecksToTrip ? Fault.ForceRailed
                : _opposedChecks >= ChecksToTrip ? Fault.ForceReversed
                : _frozenForceChecks >= FrozenChecksToTrip ? Fault.ForceStuck
                : _trackingErrorChecks >= _checksPerSecond ? Fault.TrackingError
                : Fault.None;
        }
    }
}
