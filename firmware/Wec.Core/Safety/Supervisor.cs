using Wec.Core.Hardware;
using Wec.Core.Link;
using Wec.Core.Sensing;
using Wec.Core.Tracking;

namespace Wec.Core.Safety
{
    /// <summary>
    /// Owns the state and the drive's pins: no force reaches the motor except through <see cref="Drive"/>.
    /// Methods that can refuse return the reason, or null.
    /// </summary>
    public sealed class Supervisor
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

        private readonly Telemetry _telemetry;
        private int _openSwitchTick;
        private int _misses;
        private int _lastMissMs;

        public Supervisor(IRigPins pins, Telemetry telemetry)
        {
            Pins = pins;
            _telemetry = telemetry;
        }

        /// <summary>Call once a tick, with the duty that the controller wants.</summary>
        public void Drive(int duty, Controller controller, RawInputs inputs)
        {
            // One test covers all that is rare.
            if (((int)inputs.OpenSwitches | (int)controller.Finding | controller.Motion.Jumps) != 0 && Armed)
            {
                Examine(controller, inputs);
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

        public string? FindReasonNotToArm(Controller controller, RawInputs inputs) =>
            State == State.Fault ? "a fault is latched; clear it first. " + FaultTable.Describe(Fault) : DescribeCause(controller, inputs);

        /// <summary>The caller has found no reason not to.</summary>
        public void Arm()
        {
            _misses = 0;
            _openSwitchTick = int.MinValue / 2;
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
                _telemetry.SendEvent(EventKind.Fault, (int)fault);
                Enter(State.Fault);
            }
        }

        public string? Clear(Controller controller, RawInputs inputs)
        {
            string? cause = State == State.Fault ? DescribeCause(controller, inputs) : null;
            if (cause == null)
            {
                ForgetFault();
            }

            return cause;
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

        /// <summary>What would trip at once if the drive were armed.</summary>
        public static Fault FindCause(Controller controller, RawInputs inputs) =>
            inputs.OpenSwitches != Switches.None ? FaultOf(inputs.OpenSwitches) : controller.Monitor.FindPresentFault(inputs);

        private static string? DescribeCause(Controller controller, RawInputs inputs)
        {
            Fault cause = FindCause(controller, inputs);
            return cause == Fault.None ? null : FaultTable.Describe(cause);
        }

        private static Fault FaultOf(Switches open) =>
            (open & Switches.EmergencyStop) != 0 ? Fault.EmergencyStop : (open & Switches.DriveFault) != 0 ? Fault.DriveFault : Fault.EndSwitch;

        private void Examine(Controller controller, RawInputs inputs)
        {
            if (inputs.OpenSwitches != Switches.None)
            {
                // Two ticks in a row, so that one spike on a long cable trips nothing.
                if (controller.Tick - _openSwitchTick == 1)
                {
                    Trip(FaultOf(inputs.OpenSwitches));
                }

                _openSwitchTick = controller.Tick;
            }

            if (controller.Motion.Jumps > 0)
            {
                Trip(FaultMonitor.IsRailed(inputs.PositionCounts) ? Fault.PositionRailed : Fault.PositionImplausible);
            }
            else if (controller.Finding != Fault.None)
            {
                Trip(controller.Finding);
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
                _telemetry.SendEvent(EventKind.StateChanged, (int)state);
            }
        }
    }
}
