using Wec.Core.Hardware;
using Wec.Core.Link;
using Wec.Core.Planning;
using Wec.Core.Safety;
using Wec.Core.Sensing;
using Wec.Core.Settings;

namespace Wec.Core
{
    /// <summary>Joins the controller to the rig and the link. Methods that can refuse return the reason, or null.</summary>
    public sealed partial class Firmware
    {
        public const string Version = "0.1.0";

        /// <summary>Time for the bus and the sensors to come up. It is tried once, so that releasing an emergency stop never starts the motor.</summary>
        private const int AutoStartDelayMs = 2000;

        public readonly SettingValues Settings = new();
        public readonly RawInputs Inputs = new();
        public readonly LoopTiming Timing = new();
        public readonly Supervisor Supervisor;
        public readonly StatusReporter Status;
        public readonly string BoardName;
        public readonly int RehearsedTickUs;
        public readonly SettingsSource BootSettings;
        public Controller Controller;
        public int SettingsRevision;
        public int TickMs;

        private readonly IRigPins _rigPins;
        private readonly IClock _clock;
        private readonly SettingsStore _store;
        private readonly FrameSender _sender;
        private readonly FrameReceiver _receiver;
        private readonly Telemetry _telemetry;
        private readonly CommandServer _commands;
        private readonly int _autoStartMs;
        private bool _autoStartPending;
        private bool _justRebuilt;
        private bool _planUnsent;
        private int _planTimeMs;

        /// <param name="boardName">Told to the host.</param>
        /// <param name="pins">The rig, with its drive disabled.</param>
        /// <param name="line">The link.</param>
        /// <param name="storage">Where settings are saved.</param>
        /// <param name="clock">Device time starts at its present reading.</param>
        public Firmware(string boardName, IRigPins pins, ISerialLine line, ISettingsStorage storage, IClock clock)
        {
            BoardName = boardName;
            _rigPins = pins;
            _clock = clock;
            RehearsedTickUs = TickRehearsal.Measure(pins, clock);
            _store = new SettingsStore(storage);
            BootSettings = _store.Load(Settings);
            _onFallbackDefaults = BootSettings == SettingsSource.DefaultsAfterDamage;
            _lease = new Lease(Settings);
            _sender = new FrameSender(line) { TimeMs = clock.Milliseconds() };
            _receiver = new FrameReceiver(line, Protocol.LongestCommandWords);
            _telemetry = new Telemetry(_sender);
            _commands = new CommandServer(this, _sender);
            Supervisor = new Supervisor(pins, (ISupervisorListener)_telemetry);
            Status = new StatusReporter(_sender, _receiver);
            Controller = RebuildOrFallBack();
            _autoStartPending = Settings[Setting.AutoStart] != 0;
            _autoStartMs = _sender.TimeMs + AutoStartDelayMs;
            _telemetry.SendEvent(EventKind.Booted, (int)BootSettings);
        }

        public int TimeMs => _sender.TimeMs;

        /// <param name="elapsedMs">Since the previous tick.</param>
        public void Tick(int elapsedMs)
        {
            if (_hil != null)
            {
                TickInHil(_hil, elapsedMs);
                return;
            }

            _sender.TimeMs += elapsedMs;
            if (elapsedMs != TickMs)
            {
                NoteLateTick(elapsedMs);
            }

            bool planning = Control();

            // While the drive runs, the link is served every fourth tick and sends little, less still beside the planner.
            if (!Supervisor.Armed)
            {
                WatchForHalt();
                Serve(planning);
                _sender.Flush(FrameSender.MostWordsPerTick);
                return;
            }

            int tick = Controller.Tick;
            if ((tick & 3) == 1)
            {
                Serve(planning);
            }

            if ((tick | _telemetry.FlushMask) == -1)
            {
                _sender.Flush(planning ? _telemetry.WordsPerFlush : _telemetry.WordsPerFlush + 8);
            }
        }

        /// <summary>Call when <see cref="Tick"/> has thrown. The drive is shut down first, whatever fails after.</summary>
        public void Recover()
        {
            Supervisor.Trip(Fault.InternalError);
            _commands.RefuseUnfinished();
            Controller = RebuildOrFallBack();
            try
            {
                // The exception may come every tick, and the host must still hear of it.
                WatchForHalt();
                Serve(planning: false);
            }
            catch
            {
                Supervisor.Trip(Fault.InternalError);
                _commands.RefuseUnfinished();
            }

            _sender.Flush(FrameSender.MostWordsPerTick);
        }

        /// <summary>Arms for a harvest. On the real rig a test needs a lease, which only a client of the link can hold.</summary>
        public string? Arm()
        {
            _autoStartPending = false;
            return FindTestInTheWay() ?? StartDrive();
        }

        /// <summary>Disables the drive, and ends every procedure.</summary>
        public void Stop()
        {
            _autoStartPending = false;
            Supervisor.Stop();
            Clients.MarkAllHeard(Missed.Stop);
            if (_lease.Held)
            {
                Revoke(EndedByStop);
            }
        }

        internal string? Clear(int client)
        {
            string? refusal = Supervisor.Clear(FindCause());
            if (refusal == null)
            {
                Clients.Unmark(client, Missed.Stop);
            }

            return refusal;
        }

        private string? StartDrive()
        {
            if (Supervisor.Armed)
            {
                return null;
            }

            string? refusal = _onFallbackDefaults && !InHil ? OnFallbackDefaults
                : RehearsedTickUs > 1000 * TickMs && (_hil == null || !_hil.Lockstep)
                ? "a tick takes " + RehearsedTickUs + " us on this board, too long for tick_rate_hz; use 50, or a faster runtime image"
                : Supervisor.FindReasonNotToArm(FindCause());
            if (refusal != null)
            {
                return refusal;
            }

            try
            {
                // A fresh controller, so that a run owes nothing to what came before it.
                Controller = Rebuild(driving: true);
            }
            catch
            {
                KeepController();
                return CannotBuild;
            }

            Supervisor.Arm();
            return null;
        }

        /// <summary>What would trip at once if the drive were armed.</summary>
        private Fault FindCause() => Controller.Monitor.FindCause(Inputs);

        /// <summary>From the samples to the duty, then a slice of planning. True if that slice did work.</summary>
        private bool Control()
        {
            Controller controller = Controller;
            Supervisor supervisor = Supervisor;
            supervisor.Pins.Read(Inputs);
            int duty = controller.Control(Inputs);
            supervisor.Drive(duty, controller.Finding, Inputs.OpenSwitches);
            if (--_telemetry.TicksToSample == 0)
            {
                _telemetry.Sample(controller, supervisor);
            }

            Slice slice = controller.Plan();
            if (slice == Slice.None)
            {
                return false;
            }

            if (slice == Slice.Planned)
            {
                _planUnsent = true;
                _planTimeMs = _sender.TimeMs;
            }
            else if (slice == Slice.Diverged && supervisor.Armed)
            {
                supervisor.Trip(Fault.PlannerDiverged);
            }

            return true;
        }

        private void Serve(bool planning)
        {
            UpdateState();
            Report(planning);
            if (_lease.Held)
            {
                WatchLease();
            }

            if (_receiver.Poll())
            {
                _commands.Handle(_receiver);
            }

            if (_autoStartPending && _sender.TimeMs - _autoStartMs >= 0 && Arm() != null)
            {
                _telemetry.SendEvent(EventKind.AutoStartRefused, (int)FindCause());
            }
        }

        /// <summary>Keeps the supervisor and the controller in step: disarms after a test, releases a disarmed controller, and notes safe damping.</summary>
        private void UpdateState()
        {
            Controller controller = Controller;
            _justRebuilt = false;
            if (Supervisor.Armed && controller.TestIsOver)
            {
                Supervisor.Stop();
            }

            if (!Supervisor.Armed)
            {
                controller.Release();
            }
            else if (controller.SafeDamping.Active != (Supervisor.State == State.SafeDamping))
            {
                Supervisor.NoteDamping(controller.SafeDamping.Active);
            }
        }

        private void Report(bool planning)
        {
            if (_planUnsent && !planning)
            {
                _planUnsent = false;
                _telemetry.SendPlan(_planTimeMs, Controller.Planner.Plan, Controller.Modes.InUse);
            }
            else if (_sender.TimeMs - Status.DueMs >= 0)
            {
                Status.Send(this);
            }
        }

        private void NoteLateTick(int elapsedMs)
        {
            // Building a controller takes many ticks' time, and ends before the drive is enabled.
            if (elapsedMs > TickMs && !_justRebuilt)
            {
                Timing.MissedTicks += (elapsedMs - 1) / TickMs;
                Supervisor.NoteLateTick(_sender.TimeMs, elapsedMs);
            }

            _justRebuilt = false;
        }

        private Controller Rebuild(bool driving = false)
        {
            // The tick count starts near its wrap, so that every run crosses it and not only one that lasts eight months.
            const int FirstTick = int.MaxValue - 2047;
            var controller = new Controller(Settings, FirstTick);
            if (Controller != null)
            {
                controller.InheritHeat(Controller);

                // Before a HIL test's first sample, the readings are made up.
                if (driving && (_hil == null || _hil.Streaming))
                {
                    controller.InheritCalibration(Controller);
                }
            }

            if (!driving)
            {
                controller.Release();
            }

            TickMs = 1000 / (int)Settings[Setting.TickRateHz];
            _justRebuilt = true;
            _planUnsent = false;
            _telemetry.Configure(Settings, controller.Sensors);
            return controller;
        }
    }
}
