using Wec.Core.Safety;
using Wec.Core.Sensing;

namespace Wec.Core.Link
{
    /// <summary>Sends the status once a second, and shows the state on the LED: blinking when idle, lit when armed, dark after a fault.</summary>
    public sealed class StatusReporter
    {
        private const int IntervalMs = 1000;

        public int DueMs;

        private readonly FrameSender _sender;
        private readonly FrameReceiver _receiver;
        private readonly int[] _words = new int[(int)StatusField.Count];
        private bool _lit;

        public StatusReporter(FrameSender sender, FrameReceiver receiver)
        {
            _sender = sender;
            _receiver = receiver;
            DueMs = sender.TimeMs;
        }

        public void Send(Firmware firmware)
        {
            Supervisor supervisor = firmware.Supervisor;
            LoopTiming timing = firmware.Timing;
            int[] words = Collect(firmware);
            _sender.Send(FrameType.Status, 0, words, words.Length);
            timing.RestartStatistics();
            DueMs = _sender.TimeMs + IntervalMs;
            _lit = supervisor.Armed || (supervisor.State == State.Idle && !_lit);
            supervisor.Pins.SetLed(_lit);
        }

        public int[] Collect(Firmware firmware)
        {
            Supervisor supervisor = firmware.Supervisor;
            RawInputs inputs = firmware.Inputs;
            int[] words = _words;
            words[(int)StatusField.State] = (int)supervisor.State;
            words[(int)StatusField.Fault] = (int)supervisor.Fault;
            words[(int)StatusField.OpenSwitches] = (int)inputs.OpenSwitches;
            words[(int)StatusField.Hil] = firmware.InHil ? 1 : 0;
            words[(int)StatusField.SettingsRevision] = firmware.SettingsRevision;
            words[(int)StatusField.MeanTickUs] = firmware.Timing.MeanUs;
            words[(int)StatusField.WorstTickUs] = firmware.Timing.WorstUs;
            words[(int)StatusField.MissedTicks] = firmware.Timing.MissedTicks;
            words[(int)StatusField.DroppedFrames] = _sender.Dropped;
            words[(int)StatusField.DiscardedBytes] = _receiver.DiscardedBytes;
            return words;
        }
    }
}
