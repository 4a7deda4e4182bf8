using System.Buffers;
using Wec.Core;
using Wec.Emulator;
using Wec.Esp32;
using Wec.Host.Link;
using Wec.VirtualBoard;

namespace Wec.Host.Control;

/// <summary>The firmware's application on a virtual board, in this process. As a wire, each read runs one tick.</summary>
public sealed class SimulatedBoard : IWire
{
    /// <summary>A rig at rest, on its nominal bus voltage.</summary>
    public static readonly SensorCounts AtRest = new(2048, 2048, 2731, 2048);

    private readonly ArrayBufferWriter<byte> _sent = new(VirtualUart.TransmitQueueBytes);

    public SimulatedBoard(VirtualEsp32? chip = null)
    {
        Chip = chip ?? new VirtualEsp32(Boards.Esp32DevKitC());
        Chip.Uart.Transmitted = _sent.Write;
        Present(AtRest);
        VirtualEsp32.Current = Chip;
        Application = new Application(Chip.Wiring);
    }

    public VirtualEsp32 Chip { get; }

    public Application Application { get; }

    public TimeSpan Elapsed => TimeSpan.FromMicroseconds(Chip.TimeUs);

    /// <summary>The duty and enable pins, ahead of the heartbeat gate.</summary>
    public DriveCommand Command => new(Chip.Duties[Chip.Wiring.PwmPin], Chip.Levels[Chip.Wiring.EnablePin]);

    /// <summary>Sets what the sensors read from now on.</summary>
    public void Present(SensorCounts counts)
    {
        BoardDefinition wiring = Chip.Wiring;
        Chip.AnalogCounts[wiring.PositionPin] = counts.Position;
        Chip.AnalogCounts[wiring.ForcePin] = counts.Force;
        Chip.AnalogCounts[wiring.VoltagePin] = counts.BusVoltage;
        Chip.AnalogCounts[wiring.CurrentPin] = counts.BusCurrent;

        // The pull-up takes an open circuit high.
        Chip.Levels[wiring.EmergencyStopPin] = counts.OpenSwitches.HasFlag(RigSwitches.EmergencyStop);
        Chip.Levels[wiring.DriveFaultPin] = counts.OpenSwitches.HasFlag(RigSwitches.DriveFault);
        Chip.Levels[wiring.UpperEndSwitchPin] = counts.OpenSwitches.HasFlag(RigSwitches.UpperEnd);
        Chip.Levels[wiring.LowerEndSwitchPin] = counts.OpenSwitches.HasFlag(RigSwitches.LowerEnd);
    }

    public void Write(ReadOnlySpan<byte> bytes) => Chip.Uart.Deliver(bytes);

    public ReadOnlySpan<byte> Read()
    {
        _sent.ResetWrittenCount();
        VirtualEsp32.Current = Chip;
        Application.RunTick();
        return _sent.WrittenSpan;
    }

    public void Dispose()
    {
    }
}
