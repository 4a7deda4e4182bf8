using Wec.Core;
using Wec.Core.Link;
using Wec.Core.Numerics;
using Wec.Core.Settings;
using Wec.Emulator;
using Wec.Host.Link;
using Wec.VirtualBoard;

namespace Wec.Host.Control;

/// <summary>The firmware on a virtual board whose pins are wired to the emulator. It is set up, armed and heard over its link, like a real one.</summary>
public sealed class SimulatedFirmware : IController
{
    private readonly double _forceRangeN;
    private readonly double _tickS;
    private long _ticks;

    public SimulatedFirmware(SettingValues settings, BoardDefinition? board = null)
    {
        _forceRangeN = settings.Effective(Setting.ForceRangeN);
        _tickS = 1.0 / settings[Setting.TickRateHz];
        Board = new SimulatedBoard(board is null ? null : new VirtualEsp32(board));
        Client = new BoardClient(Board);
        Client.WriteSettings(settings);
        Client.Command(FrameType.Arm);
        Client.Received += Receive;
    }

    public event Action<PlanRecord>? Planned;

    public SimulatedBoard Board { get; }

    public BoardClient Client { get; }

    public ControllerOutput Tick(SensorCounts counts)
    {
        Board.Present(counts);
        _ticks++;
        Client.Pump();
        return new ControllerOutput(Board.Command, Board.Application.Firmware.Controller.Tracker.Reference * _forceRangeN / Fixed.One);
    }

    public void Dispose() => Board.Dispose();

    private void Receive(Frame frame)
    {
        if (frame.Type == FrameType.Plan)
        {
            int ageMs = Board.Application.Firmware.TimeMs - (int)frame.TimeMs;
            Planned?.Invoke(Reports.ReadPlan(frame, Math.Round((_ticks * _tickS) - (ageMs / 1000.0), 3)));
        }
    }
}
