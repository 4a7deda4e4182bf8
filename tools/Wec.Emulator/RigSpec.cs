using System.Numerics;
using Wec.Emulator.Faults;
using Wec.Emulator.Hydrodynamics;

namespace Wec.Emulator;

/// <summary>The rig as it really is, which may differ from what a controller is told.</summary>
public sealed record RigSpec(FloatSpec Body, DriveSpec Drive, SensorSpec Sensors)
{
    public WaterLevelSpec? WaterLevel { get; init; }

    /// <summary>With it, <see cref="Body"/> is the float at the start of the run.</summary>
    public DriftSpec? Drift { get; init; }
}

/// <summary>The heaving float: <c>m x'' + h x' + K x = h_ex eta + F</c>, less any radiation, drag, guide friction and end-stop force.</summary>
public sealed record FloatSpec(double MassKg, double DampingNSPerM, double StiffnessNPerM, double ExcitationNPerM)
{
    /// <summary>With it, the mass includes the added mass at infinite frequency and the damping is viscous alone.</summary>
    public RadiationSpec? Radiation { get; init; }

    /// <summary>With it, <see cref="ExcitationNPerM"/> is only the scale of <see cref="WaveForce.EquivalentSea"/>.</summary>
    public ExcitationTable? Excitation { get; init; }

    /// <summary>The drag force is this times <c>-v |v|</c>.</summary>
    public double DragNS2PerM2 { get; init; }

    public EndStopSpec? EndStops { get; init; }

    /// <summary>On the float's side of the load cell, which does not see it.</summary>
    public FrictionSpec GuideFriction { get; init; }

    /// <summary>Force over velocity in a steady oscillation, without drag, friction or end stops.</summary>
    public Complex ImpedanceNSPerM(double omegaRadPerS) =>
        new Complex(DampingNSPerM, (MassKg * omegaRadPerS) - (StiffnessNPerM / omegaRadPerS)) + (Radiation?.ImpedanceNSPerM(omegaRadPerS) ?? 0);
}

/// <summary>A spring and damper at this travel either way from rest. They push and never pull.</summary>
public sealed record EndStopSpec(double PositionM, double StiffnessNPerM, double DampingNSPerM);

/// <summary>The drive, its motor and the transmission. The defaults are ideal but for the PWM's resolution.</summary>
/// <param name="FullScaleN">The nominal force at 90% duty.</param>
public sealed record DriveSpec(double FullScaleN)
{
    public const int DefaultDutySteps = 2048;

    /// <summary>0.1 gives 10% more force than the duty asks for.</summary>
    public double GainError { get; init; }

    public double LagS { get; init; }

    public double FrictionN { get; init; }

    /// <summary>What it takes to start from rest, where that is more than <see cref="FrictionN"/>.</summary>
    public double BreakawayN { get; init; }

    /// <summary>Without one, the friction counts as part of the motor's force in the bus power and the copper loss.</summary>
    public DrivetrainSpec? Drivetrain { get; init; }

    /// <summary>From a duty to the start of its effect. Disabling the drive acts at once.</summary>
    public int DelayTicks { get; init; }

    public int DutySteps { get; init; } = DefaultDutySteps;

    public double CopperLossWPerN2 { get; init; }

    /// <summary>The share of the motor's electrical output that reaches the bus.</summary>
    public double GeneratingEfficiency { get; init; } = 1;

    /// <summary>The share of the power drawn from the bus that reaches the motor.</summary>
    public double MotoringEfficiency { get; init; } = 1;

    internal FrictionSpec Friction => new(FrictionN, Math.Max(FrictionN, BreakawayN));
}

/// <summary>The four channels' full scales, and their noise as standard deviations.</summary>
public sealed record SensorSpec(double PositionRangeM, double ForceRangeN, double PowerRangeW, double BusVoltageV)
{
    public double NoiseFraction { get; init; }

    public double NoiseCounts { get; init; }

    public double PowerWanderFraction { get; init; }

    public ChannelError Position { get; init; } = ChannelError.None;

    public ChannelError Force { get; init; } = ChannelError.None;

    public ChannelError Voltage { get; init; } = ChannelError.None;

    public ChannelError Current { get; init; } = ChannelError.None;

    /// <summary>What the converter adds to an input at the top of its range. Its lower two thirds are straight.</summary>
    public double AdcBendCounts { get; init; }

    public SpikeSpec? Spikes { get; init; }

    public int PositionDelayTicks { get; init; }

    public int ForceDelayTicks { get; init; }

    public ChannelError ErrorOf(SensorChannel channel) => channel switch
    {
        SensorChannel.Position => Position,
        SensorChannel.Force => Force,
        SensorChannel.Voltage => Voltage,
        _ => Current,
    };
}

/// <summary>How a channel departs from its nominal scale.</summary>
/// <param name="Sensitivity">Its signal over the nominal one; negative if it is wired the other way round.</param>
public sealed record ChannelError(double OffsetCounts, double Sensitivity)
{
    public static ChannelError None { get; } = new(0, 1);

    /// <summary>How fast the offset grows from the start of the run.</summary>
    public double DriftCountsPerS { get; init; }
}

/// <summary>This share of each channel's samples is off, either way, by a size drawn evenly from a range.</summary>
public sealed record SpikeSpec(double Fraction, double SmallestCounts, double LargestCounts);
