namespace Wec.Emulator;

/// <summary>The truth at one tick instant.</summary>
/// <param name="ForceN">All that the PTO puts on the float. Where it steps at this instant, the mean of both sides.</param>
/// <param name="AbsorbedEnergyJ">The integral of <c>-F v</c> since the start.</param>
/// <param name="CopperLossJ">The energy burnt in the winding since the start.</param>
/// <param name="ConverterLossJ">The energy lost between the motor's terminals and the bus since the start.</param>
public readonly record struct RigState(
    double TimeS,
    double ElevationM,
    double PositionM,
    double VelocityMPerS,
    double ForceN,
    double AbsorbedEnergyJ,
    double CopperLossJ,
    double ConverterLossJ = 0,
    long EndStopHits = 0)
{
    /// <summary>The motor's own force, before friction and the rotor's inertia. Where it steps, the mean of both sides.</summary>
    public double MotorForceN { get; init; }

    /// <summary>The absorbed energy that has not reached the motor: lost in the drivetrain, or still stored in its rotor and belt.</summary>
    public double DrivetrainEnergyJ { get; init; }

    /// <summary>The net energy delivered to the bus since the start.</summary>
    public double BusEnergyJ => AbsorbedEnergyJ - DrivetrainEnergyJ - CopperLossJ - ConverterLossJ;
}
