using Wec.Core.Hardware;
using Wec.Core.Sensing;
using Wec.Core.Tracking;

namespace Wec.Core.Safety
{
    /// <summary>
    /// Owns the state and the drive's pins: no force reaches the motor except through its Drive method.
    /// Methods that can refuse return the reason, or null.
    /// </summary>
    public sealed partial class Supervisor
    {
        /// <summary>By now the heartbeat's external gate has dropped the drive, and it must not come back by itself.</summary>
        private const int LongestGapMs = 100;

        /// <summary>Misses that may follow one another with less than <see cref="MissMemoryMs"/> between them.</summary>
        private const int MissesAllowed = 9;
        private const int MissMemoryMs = 500;

        public State State;
        public Fault Fault;

        /// <summary>Running or SafeDamping.</summary>
        public bool Armed;

        /// <summary>The rig's own pins or, in a hardware-in-the-loop test, the link. Change it only while disarmed.</summary>
        public IRigPins Pins;

        private readonly ISupervisorListener _listener;
        private Switches _lastOpenSwitches;
        private int _misses;
        private int _lastMissMs;

        internal Supervisor(IRigPins pins, ISupervisorListener listener)
        {
            Pins = pins;
            _listener = listener;
        }

        /// <summary>Call once a tick, with the duty that the controller wants and what its checks have found.</summary>
        internal void Drive(int duty, Fault finding, Switches open)
        {
            // One test covers all that is rare.
            if (((int)open | (int)_lastOpenSwitches | (int)finding) != 0 && Armed)
            {
                Examine(finding, open);
            }

            if (Armed)
            {
                Pins.SetDuty(duty);
            }
            else if (State == State.Fault)
            {
                return;
            }

            Pins.ToggleHeartbeat();
        }

        /// <summary>Call for a tick that came late.</summary>
        public void NoteLateTick(int timeMs, int gapMs)
        {
            _misses = timeMs - _lastMissMs > MissMemoryMs || timeMs - _lastMissMs < 0 ? 1 : _misses + 1;
            _lastMissMs = timeMs;
            if (Armed && (gapMs >= LongestGapMs || _misses > MissesAllowed))
            {
                Trip(Fault.MissedDeadlines);
            }
        }

        /// <param name="cause">What would trip at once if the drive were armed.</param>
        internal string? FindReasonNotToArm(Fault cause) =>
            State == State.Fault ? "a fault is latched; clear it first. " + FaultTable.Describe(Fault) : cause == Fault.None ? null : FaultTable.Describe(cause);

        /// <summary>The caller has found no reason not to.</summary>
        public void Arm()
        {
            _misses = 0;
            _lastOpenSwitches = Switches.None;
            Enter(State.Running);
            Pins.SetEnable(true);
        }

        public void Stop()
        {
            ShutDown();
            if (State != State.Fault)
            {
                Enter(State.Idle);
            }
        }

        /// <summary>The first fault is the one kept, since the rest follow from it.</summary>
        public void Trip(Fault fault)
        {
            ShutDown();
            if (State != State.Fault)
            {
                Fault = fault;
                _listener.OnFault(fault);
                Enter(State.Fault);
            }
        }

        /// <param name="cause">What would trip at once if the drive were armed.</param>
        internal string? Clear(Fault cause)
        {
            if (State == State.Fault && cause != Fault.None)
            {
                return FaultTable.Describe(cause);
            }

            ForgetFault();
            return null;
        }

        /// <summary>Clears without looking at the rig; for a fault that was only emulated.</summary>
        public void ForgetFault()
        {
            if (State == State.Fault)
            {
                Fault = Fault.None;
                Enter(State.Idle);
            }
        }

        /// <summary>Follows the controller into and out of safe damping.</summary>
        public void NoteDamping(bool damping)
        {
            if (Armed)
            {
                Enter(damping ? State.SafeDamping : State.Running);
            }
        }

        private void Examine(Fault finding, Switches open)
        {
            // Two ticks in a row, so that one spike on a long cable trips nothing.
            if (open != Switches.None && _lastOpenSwitches != Switches.None)
            {
                Trip(FaultMonitor.FaultOf(open));
            }

            _lastOpenSwitches = open;
            if (finding != Fault.None)
            {
                Trip(finding);
            }
        }

        /// <summary>The one shutdown path. The duty is zeroed too, because PWM outlives the firmware.</summary>
        private void ShutDown()
        {
            Armed = false;
            Pins.SetEnable(false);
            Pins.SetDuty(ForceTracker.ZeroForceDuty);
        }

        private void Enter(State state)
        {
            Armed = state == State.Running || state == State.SafeDamping;
            if (state != State)
            {
                State = state;
                _listener.OnStateChanged(state);
            }
        }
    }
}
