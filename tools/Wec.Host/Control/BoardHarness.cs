using Wec.Emulator;
using Wec.VirtualBoard;

namespace Wec.Host.Control;

/// <summary>
/// Wires a virtual board to a rig that moves in even steps. The rig waits for no one: while the firmware is late its pins
/// stay as they were, and the heartbeat gate runs out.
/// </summary>
internal sealed class BoardHarness
{
    private readonly SimulatedBoard _board;
    private readonly VirtualEsp32 _chip;
    private readonly Action _runTick;
    private readonly HeartbeatGate _gate;
    private readonly int _stepMs;
    private readonly long _firstStepUs;
    private long _step = -1;
    private long _wokeUs;
    private DriveCommand _pins;
    private bool _heartbeat;

    /// <param name="runTick">Reads the board once, and passes on what it sent.</param>
    public BoardHarness(SimulatedBoard board, int stepMs, Action runTick)
    {
        _board = board;
        _chip = board.Chip;
        _stepMs = stepMs;
        _runTick = runTick;
        _wokeUs = _chip.TimeUs - (_chip.TimeUs % VirtualEsp32.SchedulerTickUs);
        _firstStepUs = _wokeUs + (1000 * stepMs);
        _chip.Woken += () => _wokeUs = _chip.TimeUs;
        ReadPins();
        _gate = new HeartbeatGate(_heartbeat);
    }

    /// <summary>Gives the board one instant's samples, and returns what reaches the drive until the next.</summary>
    public DriveCommand Step(SensorCounts counts)
    {
        long nowUs = _firstStepUs + (1000L * _stepMs * ++_step);
        _board.Present(counts);
        if (_board.Application.Firmware.AwaitsHost)
        {
            // It does not sleep, so nothing else moves its clock.
            _chip.TimeUs = Math.Max(_chip.TimeUs, nowUs);
            _runTick();
        }
        else if (_chip.TimeUs < nowUs && _wokeUs + (1000 * _board.Application.Firmware.TickMs) <= nowUs)
        {
            _runTick();
        }

        // What a long tick writes takes effect in the step in which that tick ends.
        if (_chip.TimeUs < nowUs + (1000 * _stepMs))
        {
            ReadPins();
        }

        return _pins with { Enabled = _gate.IsOpen(_heartbeat, _step * _stepMs) && _pins.Enabled };
    }

    private void ReadPins() => (_pins, _heartbeat) = (_board.Command, _chip.Levels[_chip.Wiring.HeartbeatPin]);
}
