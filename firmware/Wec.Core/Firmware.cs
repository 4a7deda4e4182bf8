using Wec.Core.Hardware;
using Wec.Core.Link;
using Wec.Core.Planning;
using Wec.Core.Safety;
using Wec.Core.Sensing;
using Wec.Core.Settings;
using Wec.Core.Tracking;

namespace Wec.Core
{
    /// <summary>Joins the controller to the rig and the link. Methods that can refuse return the reason, or null.</summary>
    public sealed class Firmware
    {
        public const string Version = "0.1.0";

        private const int StatusIntervalMs = 1000;

        public readonly SettingValues Settings = new();
        public readonly LoopTiming Timing = new();
        public readonly string BoardName;
        public readonly int RehearsedTickUs;
        public Controller Controller;
        public int TickMs;

        private readonly IRigPins _pins;
        private readonly RawInputs _inputs = new();
        private readonly FrameSender _sender;
        private readonly FrameReceiver _receiver;
        private readonly Telemetry _telemetry;
        private readonly CommandServer _commands;
        private readonly int[] _status = new int[(int)StatusField.Count];
        private bool _armed;
        private int _settingsRevision;
        private int _statusDueMs;
        private int _planTimeMs;
        private bool _planUnsent;

        public Firmware(string boardName, IRigPins pins, ISerialLine line, IClock clock)
        {
            BoardName = boardName;
            _pins = pins;
            RehearsedTickUs = TickRehearsal.Measure(pins, clock);
            _sender = new FrameSender(line);
            _receiver = new FrameReceiver(line, Protocol.LongestCommandWords);
            _telemetry = new Telemetry(_sender);
            _commands = new CommandServer(this, _sender);
            Controller = Configure();
            _telemetry.SendEvent(EventKind.Booted, RehearsedTickUs);
        }

        public int TimeMs => _sender.TimeMs;

        /// <param name="elapsedMs">Since the previous tick.</param>
        public void Tick(int elapsedMs)
        {
            _sender.TimeMs += elapsedMs;
            if (elapsedMs > TickMs)
            {
                Timing.MissedTicks += (elapsedMs - 1) / TickMs;
            }

            _pins.Read(_inputs);
            int duty = Controller.Control(_inputs);
            if (_armed)
            {
                _pins.SetDuty(duty);
            }

            _pins.ToggleHeartbeat();
            if (_planUnsent)
            {
                _planUnsent = false;
                _telemetry.SendPlan(_planTimeMs, Controller.Planner.Plan);
            }

            Slice slice = Controller.Plan();
            if (slice == Slice.Planned)
            {
                _planUnsent = true;
                _planTimeMs = _sender.TimeMs;
            }

            _telemetry.Sample(Controller);
            if (_sender.TimeMs - _statusDueMs >= 0)
            {
                SendStatus();
            }

            if (_receiver.Poll())
            {
                _commands.Handle(_receiver);
            }

            _sender.Flush(_armed ? _telemetry.WordsPerTick + (slice == Slice.None ? 2 : 0) : FrameSender.MostWordsPerTick);
        }

        public string? Arm()
        {
            if (RehearsedTickUs > 1000 * TickMs)
            {
                return "a tick takes " + RehearsedTickUs + " us on this board, too long for tick_rate_hz; use 50, or a faster runtime image";
            }

            if (!_armed)
            {
                Controller = Configure();
                _armed = true;
                _pins.SetEnable(true);
            }

            return null;
        }

        public void Stop()
        {
            _armed = false;
            _pins.SetEnable(false);
            _pins.SetDuty(ForceTracker.ZeroForceDuty);
        }

        public string? ApplySettings(SettingsEditor editor)
        {
            string? refusal = editor.Apply(_armed);
            if (refusal == null)
            {
                _telemetry.Configure(Settings);
                Controller = _armed ? Controller : Configure();
                _telemetry.SendEvent(EventKind.SettingsChanged, ++_settingsRevision);
            }

            return refusal;
        }

        private Controller Configure()
        {
            TickMs = 1000 / (int)Settings[Setting.TickRateHz];
            _planUnsent = false;
            _telemetry.Configure(Settings);
            return new Controller(Settings);
        }

        private void SendStatus()
        {
            _statusDueMs = _sender.TimeMs + StatusIntervalMs;
            _status[(int)StatusField.State] = _armed ? 1 : 0;
            _status[(int)StatusField.SettingsRevision] = _settingsRevision;
            _status[(int)StatusField.MeanTickUs] = Timing.MeanUs;
            _status[(int)StatusField.WorstTickUs] = Timing.WorstUs;
            _status[(int)StatusField.MissedTicks] = Timing.MissedTicks;
            _status[(int)StatusField.DroppedFrames] = _sender.Dropped;
            _status[(int)StatusField.DiscardedBytes] = _receiver.DiscardedBytes;
            _sender.Send(FrameType.Status, 0, _status, _status.Length);
            Timing.RestartStatistics();
        }
    }
}
