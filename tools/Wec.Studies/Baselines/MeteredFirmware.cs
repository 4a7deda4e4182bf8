using System.Diagnostics;
using Wec.Core;
using Wec.Core.Sensing;
using Wec.Emulator;
using Wec.Host.Control;
using Wec.Host.Scenarios;

namespace Wec.Host.Baselines;

/// <summary>
/// The firmware on its virtual board, with the time of its <see cref="Controller"/>. A tick is too short to time, so a twin
/// controller replays the same counts in blocks, away from the emulator and the link. A block counts only if the twin
/// gave the firmware's own force reference at every tick; a fault or a stop ends the timing.
/// </summary>
public sealed class MeteredFirmware : IController, IMetered
{
    private const int BlockTicks = 2048;

    private readonly SimulatedFirmware _firmware;
    private readonly Controller _twin;
    private readonly double _tickS;
    private readonly RawInputs[] _inputs = [.. Enumerable.Range(0, BlockTicks).Select(_ => new RawInputs())];
    private readonly int[] _references = new int[BlockTicks];
    private readonly int[] _twinReferences = new int[BlockTicks];
    private int _waiting;
    private bool _parted;
    private double _totalS;
    private double _plannerS;

    public MeteredFirmware(Scenario scenario)
    {
        _firmware = new SimulatedFirmware(scenario);
        _twin = new Controller(scenario.Settings, Original.Tick);
        _tickS = scenario.Seconds(1);
    }

    public event Action<PlanRecord>? Planned
    {
        add => _firmware.Planned += value;
        remove => _firmware.Planned -= value;
    }

    public ControllerHistory History => _firmware.History;

    /// <summary>How many ticks the cost covers.</summary>
    public long TimedTicks { get; private set; }

    public ComputingCost? Cost => TimedTicks > 0 ? new(_totalS / (TimedTicks * _tickS), _plannerS / (TimedTicks * _tickS)) : null;

    private Controller Original => _firmware.Board.Application.Firmware.Controller;

    public ControllerOutput Tick(SensorCounts counts)
    {
        ControllerOutput output = _firmware.Tick(counts);
        RawInputs inputs = _inputs[_waiting];
        (inputs.PositionCounts, inputs.ForceCounts, inputs.VoltageCounts, inputs.CurrentCounts) = (counts.Position, counts.Force, counts.BusVoltage, counts.BusCurrent);
        _references[_waiting] = Original.Tracker.Reference;
        if (++_waiting == BlockTicks)
        {
            Replay();
        }

        return output;
    }

    public void Finish() => Replay();

    public void Dispose() => _firmware.Dispose();

    private void Replay()
    {
        (int ticks, _waiting) = (_waiting, 0);
        if (_parted)
        {
            return;
        }

        IntervalSum block = new(), slices = new();
        long blockStart = Stopwatch.GetTimestamp();
        for (int tick = 0; tick < ticks; tick++)
        {
            _twin.Control(_inputs[tick]);
            if (_twin.Tick == _twin.Planner.WakeTick)
            {
                long sliceStart = Stopwatch.GetTimestamp();
                _twin.Plan();
                slices.AddSince(sliceStart);
            }
            else
            {
                _twin.Plan();
            }

            _twinReferences[tick] = _twin.Tracker.Reference;
        }

        block.AddSince(blockStart);
        _parted = !_references.AsSpan(0, ticks).SequenceEqual(_twinReferences.AsSpan(0, ticks));
        if (!_parted)
        {
            TimedTicks += ticks;
            _totalS += block.Seconds - (2 * slices.Count * IntervalSum.ReadingS);
            _plannerS += slices.Seconds;
        }
    }
}
