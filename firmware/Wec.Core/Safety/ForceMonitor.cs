using Wec.Core.Modes;
using Wec.Core.Numerics;
using Wec.Core.Sensing;
using Wec.Core.Tracking;

namespace Wec.Core.Safety
{
    /// <summary>Sets the load cell against the command and the reference. It trips only on what persists.</summary>
    internal sealed class ForceMonitor
    {
        private const int ChecksToTrip = 2;
        private const int FrozenChecksToTrip = 3;

        private readonly Sensors _sensors;
        private readonly ForceTracker _tracker;
        private readonly int _checksPerSecond;

        // An eighth, a thirty-second and a sixth of the force limit.
        private readonly int _largeError;
        private readonly int _toleratedExcess;
        private readonly int _largeForce;

        /// <summary>No one check counts for more, so that a step or a spike is no oscillation.</summary>
        private readonly int _greatestRipple;

        private int _lastCounts;
        private int _commandWhenFrozen;
        private int _frozenChecks;
        private int _railedChecks;
        private int _opposedChecks;
        private int _meanRipple;
        private int _ringingChecks;
        private int _meanExcess;
        private int _trackingErrorChecks;
        private int _meanCommand;
        private int _meanOffset;
        private int _offsetChecks;

        public ForceMonitor(RigModel rig, Sensors sensors, ForceTracker tracker)
        {
            int forceLimit = (int)(rig.ForceLimit * Fixed.One);
            _sensors = sensors;
            _tracker = tracker;
            _checksPerSecond = (int)(1 / (FaultMonitor.CheckTicks * rig.TickS));
            _largeError = forceLimit / 8;
            _toleratedExcess = forceLimit / 32;
            _largeForce = forceLimit / 6;
            _greatestRipple = 2 * _largeForce;
        }

        /// <summary>Whether the force has lately kept far from its reference, or rung.</summary>
        public bool Strays => _trackingErrorChecks > 0 || _meanRipple > _largeError;

        /// <summary>Call every <see cref="FaultMonitor.CheckTicks"/> ticks.</summary>
        /// <param name="checks">Those that apply.</param>
        /// <param name="counts">This tick's raw sample.</param>
        /// <param name="countsBefore">The one before.</param>
        /// <param name="command">The force asked of the drive on the tick before.</param>
        /// <param name="braking">Whether the soft stop is at work, whose quick changes are wanted and must not cost it the drive.</param>
        public Fault Check(Checks checks, int counts, int countsBefore, int command, bool braking)
        {
            int force = _sensors.Force;
            int reference = _tracker.Reference;
            int error = _tracker.Error < 0 ? -_tracker.Error : _tracker.Error;

            // No wave changes the force by much in a tick; ringing does.
            int ripple = (counts < countsBefore ? countsBefore - counts : counts - countsBefore) * _sensors.ForcePerCount;
            _meanRipple += ((braking ? 0 : ripple < _greatestRipple ? ripple : _greatestRipple) - _meanRipple) >> 3;
            if (counts == _lastCounts)
            {
                _frozenChecks++;
            }
            else
            {
                _frozenChecks = 0;
                _lastCounts = counts;
                _commandWhenFrozen = command;
            }

            // The PID hides a jump of the zero from the error, but not from the command.
            int meanCommand = _meanCommand += (command - _meanCommand) >> 4;
            int offset = _meanOffset += (force - command - _meanOffset) >> 4;
            _offsetChecks = (offset < 0 ? -offset : offset) - ((meanCommand < 0 ? -meanCommand : meanCommand) >> 1) > _largeForce ? _offsetChecks + 1 : 0;

            // The error beyond half the reference; a drive that does nothing errs by the whole of it. The cap is against spikes.
            int excess = error - ((reference < 0 ? -reference : reference) >> 1);
            _meanExcess += ((excess < _largeError ? excess : _largeError) - _meanExcess) >> 3;
            _trackingErrorChecks = _meanExcess > _toleratedExcess ? _trackingErrorChecks + 1 : 0;
            if (error < _largeError && (_trackingErrorChecks | _offsetChecks) == 0 && _meanRipple < _largeForce)
            {
                _railedChecks = _opposedChecks = _ringingChecks = 0;
                return Fault.None;
            }

            return Diagnose(checks, counts, command, ripple);
        }

        private Fault Diagnose(Checks checks, int counts, int command, int ripple)
        {
            // A force that is late or rings opposes the command for moments, but not steadily, nor once it is filtered.
            int slowForce = _tracker.Reference - _tracker.Error;
            bool opposed = ripple < _largeError && ((command > _largeForce && slowForce < -_largeForce) || (command < -_largeForce && slowForce > _largeForce));
            _railedChecks = FaultMonitor.IsRailed(counts) ? _railedChecks + 1 : 0;
            _opposedChecks = _frozenChecks > 0 || _railedChecks > 0 ? 0 : opposed ? _opposedChecks + 1 : (command ^ slowForce) < 0 ? _opposedChecks : 0;
            if (_railedChecks > 0)
            {
                return _railedChecks < ChecksToTrip ? Fault.None : _meanRipple > _largeError ? Fault.ForceOscillating : Fault.ForceRailed;
            }

            // A noiseless cell repeats a count under any steady force, so the command must have changed meanwhile.
            bool stuck = _frozenChecks >= FrozenChecksToTrip && FloatMath.Abs(command - _commandWhenFrozen) > _largeForce;
            bool strays = (checks & Checks.Tracking) != 0 && _trackingErrorChecks >= _checksPerSecond;
            _ringingChecks = _meanRipple >= _largeForce ? _ringingChecks + 1 : 0;
            return (checks & Checks.Signs) == 0 ? Fault.None
                : _opposedChecks >= ChecksToTrip ? Fault.ForceReversed
                : stuck ? Fault.ForceStuck
                : _ringingChecks >= _checksPerSecond || (strays && _meanRipple > _largeError) ? Fault.ForceOscillating
                : strays ? Fault.TrackingError
                : _offsetChecks >= _checksPerSecond ? Fault.ForceOffset
                : Fault.None;
        }
    }
}
