using Wec.Core.Link;
using Wec.Core.Safety;
using Wec.Emulator;
using Wec.Host.Control;
using Wec.Host.Link;
using Wec.Host.Scenarios;
using Wec.VirtualBoard;

namespace Wec.HilTests.Support;

/// <summary>A board wired to an emulated rig that keeps moving while a test sends it commands.</summary>
internal sealed class WiredRig : IWire
{
    private readonly EmulatedRig _rig;
    private readonly int _tickRateHz;
    private readonly bool _moving;

    public WiredRig(Scenario scenario, VirtualEsp32 chip = null)
    {
        _tickRateHz = scenario.TickRateHz;
        _rig = new EmulatedRig(scenario.Rig, scenario.Seas, _tickRateHz, scenario.Seed);
        Board = new SimulatedBoard(chip);

        // Only the client that sets a test mode may arm it.
        Client = new BoardClient(this);
        Client.WriteSettings(scenario.Settings);
        _moving = true;
    }

    public event Action Ticked;

    public SimulatedBoard Board { get; }

    public BoardClient Client { get; }

    public RigState Truth { get; private set; }

    public Supervisor Supervisor => Board.Application.Firmware.Supervisor;

    public TimeSpan Elapsed => Board.Elapsed;

    public WiredRig Armed()
    {
        Run(0.1);
        Client.Command(FrameType.Arm);
        return this;
    }

    public void Run(double durationS)
    {
        for (int tick = 0; tick < Math.Round(durationS * _tickRateHz); tick++)
        {
            Client.Pump();
        }
    }

    public double MeanPowerW(double durationS)
    {
        double beforeJ = Truth.AbsorbedEnergyJ;
        Run(durationS);
        return (Truth.AbsorbedEnergyJ - beforeJ) / durationS;
    }

    public void Write(ReadOnlySpan<byte> bytes) => Board.Write(bytes);

    public ReadOnlySpan<byte> Read()
    {
        if (!_moving)
        {
            return Board.Read();
        }

        Board.Present(_rig.Sample());
        ReadOnlySpan<byte> sent = Board.Read();
        Truth = _rig.Apply(Board.Command);
        _rig.Advance();
        Ticked?.Invoke();
        return sent;
    }

    public void Dispose() => Board.Dispose();
}
