using Wec.Core.Hardware;
using Wec.Core.Sensing;
using Wec.Core.Settings;

namespace Wec.Core.Link
{
    /// <summary>Stands in for the rig's pins in a hardware-in-the-loop test: counts come over the link, and the duty goes back.</summary>
    public sealed class HilPins : IRigPins
    {
        /// <summary>In real time a late sample is stood in for this often; then the loop waits, rather than act on a stale float.</summary>
        private const int StaleTicksAllowed = 3;
        private const int HostTimeoutUs = 10_000_000;

        public readonly bool Lockstep;

        /// <summary>The board's own settings, to return to: the real motor must never run on a scenario's.</summary>
        public readonly SettingValues OwnSettings = new();

        /// <summary>Whether samples have begun to come.</summary>
        public bool Streaming;

        private readonly FrameSender _sender;
        private readonly IClock _clock;
        private readonly int[] _output = new int[(int)HilOutputField.Count];

        // Until samples come, the rig is at rest on its nominal voltage.
        private int _positionAndForce = 2048 | (2048 << 16);
        private int _voltageAndCurrent = 2731 | (2048 << 16);
        private int _openSwitches;
        private int _sampleNumber;
        private int _ticksOnSample;
        private int _heardUs;
        private bool _enabled;

        public HilPins(FrameSender sender, IClock clock, bool lockstep)
        {
            _sender = sender;
            _clock = clock;
            Lockstep = lockstep;
            NoteHost();
        }

        public bool HostIsGone => _clock.Microseconds() - _heardUs > HostTimeoutUs;

        public void NoteHost() => _heardUs = _clock.Microseconds();

        /// <summary>An armed controller waits for the first sample, so that a run starts as a simulated one does.</summary>
        public bool MayTick(bool armed) => Streaming ? _ticksOnSample <= (Lockstep ? 0 : StaleTicksAllowed) : !armed;

        public void Receive(FrameReceiver frame)
        {
            int newer = frame.Payload(0) - _sampleNumber;
            if (Streaming && newer <= 0)
            {
                // The host missed the answer.
                if (newer == 0 && _ticksOnSample > 0 && Lockstep)
                {
                    SendOutput();
                }

                return;
            }

            Streaming = true;
            _ticksOnSample = 0;
            _sampleNumber = frame.Payload(0);
            _positionAndForce = frame.Payload(1);
            _voltageAndCurrent = frame.Payload(2);
            _openSwitches = frame.Tag;
        }

        public void Answer(int forceReference)
        {
            if (Streaming)
            {
                _ticksOnSample++;
                _output[(int)HilOutputField.SampleNumber] = _sampleNumber;
                _output[(int)HilOutputField.ForceReference] = forceReference;
                SendOutput();
            }
        }

        public void Read(RawInputs inputs)
        {
            inputs.PositionCounts = _positionAndForce & 4095;
            inputs.ForceCounts = (_positionAndForce >> 16) & 4095;
            inputs.VoltageCounts = _voltageAndCurrent & 4095;
            inputs.CurrentCounts = (_voltageAndCurrent >> 16) & 4095;
            inputs.OpenSwitches = (Switches)(_openSwitches & 15);
        }

        public void SetDuty(int duty) => _output[(int)HilOutputField.Duty] = duty;

        public void SetEnable(bool enabled) => _enabled = enabled;

        /// <summary>The real heartbeat stays still, so the hardware gate holds the real drive off as well.</summary>
        public void ToggleHeartbeat()
        {
        }

        public void SetLed(bool lit)
        {
        }

        private void SendOutput() => _sender.Send(FrameType.HilOutput, _enabled ? 1 : 0, _output, _output.Length);
    }
}
