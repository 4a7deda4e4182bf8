using Wec.Core.Link;
using Wec.Core.Tracking;
using Wec.Emulator;
using Wec.Host.Control;
using Wec.Host.Input;
using Wec.Host.Link;
using Wec.Host.Scenarios;

namespace Wec.Host.Hil;

/// <summary>
/// A board at the end of a wire, as the emulated rig's controller. Each of its outputs is one tick of the rig.
/// In lockstep it ticks once for each sample. In real time its own clock leads, and it ticks whether or not the sample has come.
/// </summary>
public sealed class HilController : IController
{
    /// <summary>What to give a serial wire as its wait, so that a lost sample is sent again promptly.</summary>
    public static readonly TimeSpan ReadWait = TimeSpan.FromMilliseconds(1);

    /// <summary>In real time the board stands in for a missing sample for a few ticks, so only a longer silence calls for another.</summary>
    private const int RealTimeSilenceTicks = 5;

    private readonly IWire _wire;
    private readonly bool _lockstep;
    private readonly BoardClient _client;
    private readonly HilSession _session;
    private readonly RunListener _listener;
    private readonly LinkMeter _meter;
    private readonly ResendTimer _resendTimer = new();
    private readonly Queue<Frame> _outputs = new();
    private readonly int _missedTicksBefore;
    private ControllerOutput _held = new(new DriveCommand((double)ForceTracker.ZeroForceDuty / ForceTracker.FullDuty, true), 0);
    private int _sampleNumber;

    /// <summary>Begins the test and arms the board on the scenario's settings. The wire stays the caller's.</summary>
    public HilController(IWire wire, Scenario scenario, bool lockstep)
    {
        CheckFaults(scenario);
        _wire = wire;
        _lockstep = lockstep;
        _client = new BoardClient(wire);
        _session = new HilSession(_client, lockstep);
        try
        {
            _listener = new RunListener(scenario.Settings, _session.Arm(scenario.Settings), plan => Planned?.Invoke(plan));
            _missedTicksBefore = MissedTicksIn(_session.ReadStatus());
        }
        catch
        {
            _session.Dispose();
            throw;
        }

        _meter = new LinkMeter(wire, _client);
        _client.Received += Receive;
    }

    public event Action<PlanRecord>? Planned;

    public ControllerHistory History => _listener.History;

    /// <summary>Null until the run has finished.</summary>
    public HilReport? Report { get; private set; }

    /// <summary>After disposing: whether the board confirmed that the test is over.</summary>
    public bool Ended => _session.Ended;

    /// <exception cref="InputException">The scenario has a fault that only a virtual board can be given.</exception>
    public static void CheckFaults(Scenario scenario)
    {
        if (scenario.Faults.FirstOrDefault(fault => fault.OnBoard() is not null) is { } inside)
        {
            throw new InputException($"{scenario.Name}: a fault of kind \"{inside.Kind}\" happens inside the board, where wec hil cannot reach; remove it, or use wec sim or wec board");
        }
    }

    public ControllerOutput Tick(SensorCounts counts)
    {
        _listener.Tick++;
        int firstNumber = ++_sampleNumber;

        // If the board has already run this tick, its sample would only stand in the way of a newer one.
        Frame output = NextOutput() ?? Exchange(counts);
        if (_listener.TickOf(output) > _listener.Tick)
        {
            _meter.LostFrames++;
            return _held;
        }

        _outputs.Dequeue();
        _meter.LateFrames += output.Word((int)HilOutputField.SampleNumber) - firstNumber < 0 ? 1 : 0;
        return _held = new ControllerOutput(
            new DriveCommand((double)output.Word((int)HilOutputField.Duty) / ForceTracker.FullDuty, output.Tag == 1),
            _listener.ForceN(output.Word((int)HilOutputField.ForceReference)));
    }

    public void Finish()
    {
        _client.Received -= Receive;
        HilReport report = _meter.Report(_session.Identity, _lockstep, _listener.Tick + 1);
        Frame status = _session.ReadStatus();
        _listener.NoteStatus(status, firstWord: 1);
        Report = report with { BoardMissedTicks = MissedTicksIn(status) - _missedTicksBefore };
    }

    public void Dispose()
    {
        _client.Received -= Receive;
        _session.Dispose();
    }

    private static int MissedTicksIn(Frame reply) => reply.Word(1 + (int)StatusField.MissedTicks);

    /// <summary>That of this tick or a later one. Earlier ones are second answers to samples that were sent twice.</summary>
    private Frame? NextOutput()
    {
        while (_outputs.TryPeek(out Frame? output) && _listener.TickOf(output) < _listener.Tick)
        {
            _outputs.Dequeue();
        }

        return _outputs.Count > 0 ? _outputs.Peek() : null;
    }

    private Frame Exchange(SensorCounts counts)
    {
        TimeSpan start = _wire.Elapsed;
        for (bool first = true; _wire.Elapsed - start < _client.Patience; first = false)
        {
            _meter.NoteSent(_sampleNumber, again: !first);
            _client.Post(FrameType.HilInput, (int)counts.OpenSwitches, _sampleNumber, counts.Position | (counts.Force << 16), counts.BusVoltage | (counts.BusCurrent << 16));
            if (AwaitOutput(_lockstep ? _resendTimer.Wait : TimeSpan.FromMilliseconds(RealTimeSilenceTicks * _listener.TickMs)) is { } output)
            {
                _resendTimer.NoteAnswer(first ? _wire.Elapsed - start : null);
                return output;
            }

            // In real time the board ignores a number that it has seen, whether or not its answers came through.
            _sampleNumber += _lockstep ? 0 : 1;
            _resendTimer.NoteSilence();
        }

        throw new NoAnswerException($"the board stopped answering, {_listener.Tick * _listener.TickMs / 1000.0} s into the run; check its supply and the link's wires");
    }

    private Frame? AwaitOutput(TimeSpan longest)
    {
        TimeSpan deadline = _wire.Elapsed + longest;
        do
        {
            _client.Pump();
            _session.ThrowIfLapsed();
        }
        while (NextOutput() is null && _wire.Elapsed < deadline);

        return NextOutput();
    }

    private void Receive(Frame frame)
    {
        _meter.NoteReceived(frame);
        if (frame.Type == FrameType.HilOutput)
        {
            _outputs.Enqueue(frame);
        }
        else
        {
            _listener.Receive(frame);
        }
    }
}
