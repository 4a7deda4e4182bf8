using System;
using Wec.Core.Hardware;
using Wec.Core.Link;
using Wec.Core.Sensing;
using Wec.Core.Tracking;

namespace Wec.Core.Tests
{
    /// <summary>The whole firmware on the model float, with a client at the other end of its link.</summary>
    internal sealed class ModelBoard : IRigPins, ISerialLine, ISettingsStorage, IClock
    {
        public readonly ModelFloat Float = new(ModelFloat.WaveForceN);
        public readonly Digest Sent = new();
        public Firmware Firmware;
        public Switches OpenSwitches;
        public bool Enabled;
        public int Duty = ForceTracker.ZeroForceDuty;

        private readonly byte[]?[] _slots = new byte[2][];
        private readonly Pipe _toBoard = new();
        private readonly Pipe _toClient = new();
        private readonly FrameSender _client;
        private readonly FrameReceiver _reports;

        // Near the wraps of both its milliseconds and its microseconds.
        private long _timeUs = 1000L * (int.MaxValue - 3000);

        public ModelBoard()
        {
            _client = new FrameSender(_toBoard);
            _reports = new FrameReceiver(_toClient, Protocol.LongestReportWords);
            Firmware = Restart();
        }

        public int DamagedBytes => _reports.DiscardedBytes;

        public Firmware Restart() => Firmware = new Firmware("model", this, this, this, this);

        /// <summary>Runs ticks, and returns how many reports of this type came.</summary>
        public int Run(int ticks, FrameType counted = FrameType.Plan)
        {
            int count = 0;
            for (int tick = 0; tick < ticks; tick++)
            {
                _timeUs += 1000 * Firmware.TickMs;
                Firmware.Tick(Firmware.TickMs);
                Float.RunTick(Enabled ? Duty : ForceTracker.ZeroForceDuty);
                while (_reports.Poll())
                {
                    count += _reports.Type == counted ? 1 : 0;
                    LastOutcome = _reports.Type == FrameType.Reply ? (Outcome)_reports.Tag : LastOutcome;
                }
            }

            return count;
        }

        public Outcome LastOutcome { get; private set; }

        public Outcome Command(FrameType type, int tag = 0, float value = 0)
        {
            _client.Send(type, tag, new[] { Words.FromFloat(value) }, 1);
            _client.Flush(FrameSender.MostWordsPerTick);
            return Run(40, FrameType.Reply) == 1 ? LastOutcome : throw new InvalidOperationException("There was not exactly one reply.");
        }

        public void Read(RawInputs inputs)
        {
            Float.Read(inputs);
            inputs.OpenSwitches = OpenSwitches;
        }

        public void SetDuty(int duty) => Duty = duty;

        public void SetEnable(bool enabled) => Enabled = enabled;

        public void ToggleHeartbeat()
        {
        }

        public void SetLed(bool lit)
        {
        }

        public int Read(byte[] buffer, int offset, int most) => _toBoard.Read(buffer, offset, most);

        public void Write(byte[] buffer, int count)
        {
            _toClient.Write(buffer, count);
            Sent.Add(Crc32.Compute(buffer, 0, count));
        }

        public byte[]? Read(int slot) => _slots[slot];

        public bool Write(int slot, byte[] bytes)
        {
            _slots[slot] = bytes;
            return true;
        }

        public int Microseconds() => (int)_timeUs;

        public int Milliseconds() => (int)(_timeUs / 1000);

        private sealed class Pipe : ISerialLine
        {
            private readonly byte[] _bytes = new byte[512];
            private int _count;

            public int Read(byte[] buffer, int offset, int most)
            {
                int count = _count < most ? _count : most;
                if (count > 0)
                {
                    Array.Copy(_bytes, 0, buffer, offset, count);
                    _count -= count;
                    Array.Copy(_bytes, count, _bytes, 0, _count);
                }

                return count;
            }

            public void Write(byte[] buffer, int count)
            {
                Array.Copy(buffer, 0, _bytes, _count, count);
                _count += count;
            }
        }
    }
}
