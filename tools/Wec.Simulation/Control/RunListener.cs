using Wec.Core.Link;
using Wec.Core.Numerics;
using Wec.Core.Safety;
using Wec.Core.Settings;
using Wec.Host.Link;

namespace Wec.Host.Control;

/// <summary>Turns the reports of an armed board into plans and a history, on the rig's time.</summary>
/// <param name="armedMs">The device time of the tick before the run's first.</param>
internal sealed class RunListener(SettingValues settings, uint armedMs, Action<PlanRecord> planned)
{
    private const int MostEvents = 1000;

    private static readonly Limits[] LimitGroups = [(Limits)SamplesTag.LimitsMask, Limits.Force, Limits.Stroke, Limits.Speed, Limits.Slew];

    private readonly int _tickRateHz = (int)settings[Setting.TickRateHz];
    private readonly int _ticksPerSample = settings.TicksPerSample();
    private readonly double _forceRangeN = settings.Effective(Setting.ForceRangeN);
    private readonly List<RunEvent> _events = [EventOf(State.Running, 0)];
    private readonly long[] _limitedTicks = new long[LimitGroups.Length];
    private State _state = State.Running;
    private Fault _fault;
    private long _eventsLeftOut;
    private bool _heardSamples;

    /// <summary>The rig's present tick. The owner moves it on.</summary>
    public long Tick { get; set; } = -1;

    public int TickMs => 1000 / _tickRateHz;

    public ControllerHistory History
    {
        get
        {
            double[] limitedS = [.. _limitedTicks.Select(Seconds)];
            return new([.. _events], _eventsLeftOut, _heardSamples ? new(limitedS[0], limitedS[1], limitedS[2], limitedS[3], limitedS[4]) : null);
        }
    }

    public double ForceN(int reference) => reference * _forceRangeN / Fixed.One;

    /// <summary>Counted from the present, because device time wraps. A firmware tick between two of the rig's belongs to the later.</summary>
    public long TickOf(Frame frame) => Tick + (long)Math.Ceiling((double)(int)(frame.TimeMs - armedMs - (uint)((Tick + 1) * TickMs)) / TickMs);

    public void Receive(Frame frame)
    {
        long tick = TickOf(frame);
        switch (frame.Type)
        {
            case var _ when tick < 0:
                break;
            case FrameType.Plan:
                planned(Reports.ReadPlan(frame, Seconds(tick + 1)));
                break;
            case FrameType.Samples:
                CountLimits(frame);
                break;
            case FrameType.Event when (EventKind)frame.Tag == EventKind.Fault:
                Note((Fault)frame.Word(0), tick);
                break;
            case FrameType.Event when (EventKind)frame.Tag == EventKind.StateChanged:
                Note((State)frame.Word(0), tick);
                break;
            case FrameType.Status:
                NoteStatus(frame, firstWord: 0);
                break;
        }
    }

    /// <summary>Makes up, late, for an event that the link lost.</summary>
    public void NoteStatus(Frame frame, int firstWord)
    {
        long tick = Math.Max(0, TickOf(frame));
        Note((Fault)frame.Word(firstWord + (int)StatusField.Fault), tick);
        Note((State)frame.Word(firstWord + (int)StatusField.State), tick);
    }

    public void NoteHeartbeatLost() =>
        _events.Add(new(Seconds(Tick), RunEventKind.HeartbeatLost, "heartbeat_lost", Description: "the heartbeat stopped, and its gate cut the drive"));

    private static RunEvent EventOf(State state, double timeS) => new(timeS, RunEventKind.State, state.Text());

    private double Seconds(long ticks) => (double)ticks / _tickRateHz;

    private void Note(Fault fault, long tick)
    {
        if (fault != _fault && fault != Fault.None)
        {
            string[] parts = FaultTable.Describe(fault).Split(": ", 2);
            _events.Add(new(Seconds(tick), RunEventKind.Fault, parts[0], (int)fault, parts[1]));
        }

        _fault = fault;
    }

    private void Note(State state, long tick)
    {
        if (state == _state)
        {
            return;
        }

        _state = state;
        if (_events.Count < MostEvents || state is State.Idle or State.Fault)
        {
            _events.Add(EventOf(state, Seconds(tick)));
        }
        else
        {
            _eventsLeftOut++;
        }
    }

    private void CountLimits(Frame frame)
    {
        _heardSamples = true;
        for (int i = 0; i < LimitGroups.Length; i++)
        {
            _limitedTicks[i] += ((Limits)frame.Tag & LimitGroups[i]) != 0 ? Reports.CountSamples(frame) * _ticksPerSample : 0;
        }
    }
}
