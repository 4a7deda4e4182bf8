using Wec.Core;
using Wec.Core.Link;
using Wec.Core.Settings;
using Wec.Emulator;
using Wec.Host.Link;
using Wec.Host.Scenarios;
using Wec.VirtualBoard;

namespace Wec.Host.Control;

/// <summary>The firmware on a virtual board whose pins are wired to the emulator. It is set up, armed and heard over its link, like a real one.</summary>
public sealed class SimulatedFirmware : IController
{
    private readonly RunListener _listener;
    private readonly BoardHarness _harness;

    /// <summary>With the scenario's settings, and its faults of the board.</summary>
    public SimulatedFirmware(Scenario scenario, VirtualEsp32? chip = null)
        : this(scenario.Settings, chip, scenario.Faults)
    {
    }

    public SimulatedFirmware(SettingValues settings, BoardDefinition? board = null)
        : this(settings, board is null ? null : new VirtualEsp32(board), [])
    {
    }

    private SimulatedFirmware(SettingValues settings, VirtualEsp32? chip, IReadOnlyList<InjectedFault> faults)
    {
        Board = new SimulatedBoard(chip);
        Client = new BoardClient(Board);
        Client.WriteSettings(settings);

        // The reply is not awaited: it may take a tick more, which the armed firmware would spend without the rig.
        Client.Post(FrameType.Arm, 0);
        Client.Pump();
        if (!Board.Application.Firmware.Supervisor.Armed)
        {
            Client.Command(FrameType.Arm);
        }

        _listener = new RunListener(settings, (uint)Board.Application.Firmware.TimeMs, plan => Planned?.Invoke(plan));
        _harness = new BoardHarness(Board, _listener.TickMs, faults, Client.Pump);
        _harness.HeartbeatLost += _listener.NoteHeartbeatLost;
        Client.Received += _listener.Receive;
    }

    public event Action<PlanRecord>? Planned;

    public SimulatedBoard Board { get; }

    public BoardClient Client { get; }

    public ControllerHistory History => _listener.History;

    /// <summary>The command is what passes the heartbeat gate; <see cref="SimulatedBoard.Command"/> has the pins themselves.</summary>
    public ControllerOutput Tick(SensorCounts counts)
    {
        _listener.Tick++;
        DriveCommand command = _harness.Step(counts);
        return new ControllerOutput(command, _listener.ForceN(Board.Application.Firmware.Controller.Tracker.Reference));
    }

    public void Dispose() => Board.Dispose();
}
