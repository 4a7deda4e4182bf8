namespace Wec.Emulator.Faults;

/// <summary>The faults that act at the present tick. Where several meet, they apply in the order in which they began.</summary>
public sealed class ActiveFaults(IEnumerable<RigFault> faults)
{
    private readonly Queue<RigFault> _coming = new(faults.OrderBy(fault => fault.StartTick));
    private readonly List<Acting> _acting = [];

    public RigSwitches OpenSwitches { get; private set; }

    /// <summary>Null while the bus is at its nominal voltage.</summary>
    public double? BusVoltageV { get; private set; }

    public double AddedCurrentA { get; private set; }

    public double DriveGain { get; private set; } = 1;

    /// <summary>Ticks must not go back.</summary>
    public void MoveTo(long tick)
    {
        while (_coming.TryPeek(out RigFault? next) && next.StartTick <= tick)
        {
            _acting.Add(new Acting(_coming.Dequeue()));
        }

        (OpenSwitches, BusVoltageV, AddedCurrentA, DriveGain) = (RigSwitches.None, null, 0, 1);
        for (int i = 0; i < _acting.Count; i++)
        {
            RigFault fault = _acting[i].Fault;
            if (fault.EndTick <= tick)
            {
                _acting.RemoveAt(i--);
                continue;
            }

            OpenSwitches |= fault.Switches;
            BusVoltageV = fault.Effect == RigFaultEffect.BusVoltage ? fault.Value : BusVoltageV;
            AddedCurrentA += fault.Effect == RigFaultEffect.BusCurrent ? fault.Value : 0;
            DriveGain *= fault.Effect == RigFaultEffect.DriveGain ? fault.Value : 1;
        }
    }

    internal bool IsFloating(SensorChannel channel)
    {
        foreach (Acting acting in _acting)
        {
            if (acting.EffectOn(channel) == RigFaultEffect.Floating)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The faults ahead of the noise. Counts are from the channel's zero.</summary>
    internal double DistortSignal(SensorChannel channel, double signalCounts, double rangeCounts)
    {
        foreach (Acting acting in _acting)
        {
            signalCounts = acting.EffectOn(channel) switch
            {
                RigFaultEffect.Slipped => acting.Hold(signalCounts),
                RigFaultEffect.Offset => signalCounts + (acting.Fault.Value * rangeCounts),
                RigFaultEffect.Reversed => -signalCounts,
                _ => signalCounts,
            };
        }

        return signalCounts;
    }

    /// <summary>The faults of the converter, which leave no noise.</summary>
    internal int DistortReading(SensorChannel channel, int counts)
    {
        foreach (Acting acting in _acting)
        {
            counts = acting.EffectOn(channel) switch
            {
                RigFaultEffect.Railed => acting.Fault.Value < 0 ? 0 : Sensors.TopCount,
                RigFaultEffect.Frozen => (int)acting.Hold(counts),
                _ => counts,
            };
        }

        return counts;
    }

    private sealed class Acting(RigFault fault)
    {
        private double? _first;

        public RigFault Fault => fault;

        public RigFaultEffect? EffectOn(SensorChannel channel) => fault.Channel == channel ? fault.Effect : null;

        public double Hold(double value) => _first ??= value;
    }
}
