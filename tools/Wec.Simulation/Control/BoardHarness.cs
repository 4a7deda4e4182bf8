using Wec.Emulator;
using Wec.Host.Scenarios;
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
    private readonly BoardFaults _faults;
    private readonly int _stepMs;
    private readonly long _firstStepUs;
    private long _step = -1;
    private long _wokeUs;
    private DriveCommand _pins;
    private bool _heartbeat;
    private bool _cut;

    /// <param name="runTick">Reads the board once, and passes on what it sent.</param>
    public BoardHarness(SimulatedBoard board, int stepMs, IEnumerable<InjectedFault> faults, Action runTick)
    {
        _board = board;
        _chip = board.Chip;
        _stepMs = stepMs;
        _runTick = runTick;
        _faults = new BoardFaults(board, faults, 1000 / stepMs);
        _wokeUs = _chip.TimeUs - (_chip.TimeUs % VirtualEsp32.SchedulerTickUs);
        _firstStepUs = _wokeUs + (1000 * stepMs);
        _chip.Woken += () => _wokeUs = _chip.TimeUs;
        _chip.Stalling += ReadPins;
        ReadPins();
        _gate = new HeartbeatGate(_heartbeat);
    }

    /// <summary>Raised when the gate cuts a drive whose enable pin is high.</summary>
    public event Action? HeartbeatLost;

    /// <summary>Whether the firmware is ready to tick at any moment, and not only at a step.</summary>
    public bool AwaitsHost => _board.Application.Firmware.AwaitsHost && !_faults.Hung;

    /// <summary>Gives the board one instant's samples, and returns what reaches the drive until the next.</summary>
    public DriveCommand Step(SensorCounts counts)
    {
        _step++;
        long nowUs = TimeOfUs(_step);
        _board.Present(counts);
        _faults.MoveTo(_step);
        if (_faults.Hung)
        {
            _wokeUs = _chip.TimeUs = Math.Max(_chip.TimeUs, nowUs);
        }
        else if (AwaitsHost)
        {
            // It does not sleep, so nothing else moves its clock.
            _chip.TimeUs = Math.Max(_chip.TimeUs, nowUs);
            _runTick();
        }
        else if (_chip.TimeUs < nowUs && _wokeUs + (1000 * _board.Application.Firmware.TickMs) <= nowUs)
        {
            _runTick();
        }

        ReadPins();
        bool wasCut = _cut;
        _cut = !_gate.IsOpen(_heartbeat, _step * _stepMs) && _pins.Enabled;
        if (_cut && !wasCut)
        {
            HeartbeatLost?.Invoke();
        }

        return _pins with { Enabled = _pins.Enabled && !_cut };
    }

    private long TimeOfUs(long step) => _firstStepUs + (1000L * _stepMs * step);

    /// <summary>What a long tick writes late takes effect in the step that it has reached by then.</summary>
    private void ReadPins()
    {
        if (_chip.TimeUs < TimeOfUs(_step + 1))
        {
            (_pins, _heartbeat) = (_board.Command, _chip.Levels[_chip.Wiring.HeartbeatPin]);
        }
    }
}
