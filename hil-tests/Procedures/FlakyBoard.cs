using Wec.Core.Hardware;
using Wec.Core.Link;
using Wec.Core.Sensing;
using Wec.Core.Tracking;
using Wec.Host.Link;

namespace Wec.HilTests.Procedures;

/// <summary>The firmware on a clamped float, with a link that loses frames and pins that can throw.</summary>
internal sealed class FlakyBoard : IRigPins, ISerialLine, ISettingsStorage, IClock
{
    private const int RetryTicks = 10;

    private readonly Queue<byte> _incoming = new();
    private readonly byte[][] _slots = new byte[2][];
    private readonly Random _luck;
    private readonly double _lossShare;
    private FrameParser _reports;
    private int _awaitedCrc;
    private Frame _reply;
    private int _duty = ForceTracker.ZeroForceDuty;

    public FlakyBoard(double lossShare = 0, int seed = 1)
    {
        (_lossShare, _luck) = (lossShare, new Random(seed));
        Restart();
    }

    public event Action Ticked;

    public Wec.Core.Firmware Firmware { get; private set; }

    public int NowMs { get; private set; }

    public bool Enabled { get; private set; }

    public Switches OpenSwitches { get; set; }

    public bool NextReadThrows { get; set; }

    /// <summary>Arming and stopping write that pin, so this is an exception inside a command.</summary>
    public bool NextEnableThrows { get; set; }

    public void Restart()
    {
        Enabled = NextReadThrows = NextEnableThrows = false;
        _incoming.Clear();
        _reports = new FrameParser(frame => _reply = frame.Type == FrameType.Reply && frame.Word(0) == _awaitedCrc && !IsLost() ? frame : _reply);
        Firmware = new Wec.Core.Firmware("flaky", this, this, this, this);
    }

    public void DamageFlash() => _slots[0] = _slots[1] = [1, 2, 3];

    public void Run(int durationMs)
    {
        for (int endMs = NowMs + durationMs; NowMs < endMs;)
        {
            NowMs += Firmware.TickMs;
            try
            {
                Firmware.Tick(Firmware.TickMs);
            }
            catch (Exception error) when (error is IOException or OverflowException)
            {
                NextEnableThrows = false;
                Firmware.Recover();
            }

            Ticked?.Invoke();
        }
    }

    public void Post(Frame command) => Array.ForEach(IsLost() ? [] : command.Encode(), _incoming.Enqueue);

    /// <summary>Repeats the command until a reply gets through.</summary>
    public Frame Exchange(Frame command)
    {
        (_awaitedCrc, _reply) = (Frame.CrcOf(command.Encode()), null);
        for (int tick = 0; _reply is null || _incoming.Count > 0; tick++)
        {
            Assert.True(tick < 1000, $"{command.Type} was never answered");
            if (tick % RetryTicks == 0 && _reply is null)
            {
                Post(command);
            }

            Run(Firmware.TickMs);
        }

        return _reply;
    }

    void IRigPins.Read(RawInputs inputs)
    {
        if (NextReadThrows)
        {
            NextReadThrows = false;
            throw new IOException("A conversion failed.");
        }

        inputs.PositionCounts = 2048;
        inputs.ForceCounts = 2048 + ((_duty - ForceTracker.ZeroForceDuty) / 2);
        inputs.VoltageCounts = 2731;
        inputs.CurrentCounts = 2048;
        inputs.OpenSwitches = OpenSwitches;
    }

    void IRigPins.SetDuty(int duty) => _duty = duty;

    void IRigPins.SetEnable(bool enabled)
    {
        if (NextEnableThrows)
        {
            NextEnableThrows = false;
            throw new IOException("A pin could not be written.");
        }

        Enabled = enabled;
    }

    void IRigPins.ToggleHeartbeat()
    {
    }

    void IRigPins.SetLed(bool lit)
    {
    }

    int ISerialLine.Read(byte[] buffer, int offset, int most)
    {
        int count = Math.Min(most, _incoming.Count);
        for (int i = 0; i < count; i++)
        {
            buffer[offset + i] = _incoming.Dequeue();
        }

        return count;
    }

    void ISerialLine.Write(byte[] buffer, int count) => _reports.Feed(buffer.AsSpan(0, count));

    byte[] ISettingsStorage.Read(int slot) => _slots[slot];

    bool ISettingsStorage.Write(int slot, byte[] bytes)
    {
        _slots[slot] = bytes;
        return true;
    }

    int IClock.Microseconds() => 1000 * NowMs;

    int IClock.Milliseconds() => NowMs;

    private bool IsLost() => _luck.NextDouble() < _lossShare;
}
