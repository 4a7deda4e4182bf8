namespace Wec.Emulator;

/// <summary>The truth at one tick instant.</summary>
/// <param name="ForceN">All that the PTO puts on the float. Where it steps at this instant, the mean of both sides.</param>
/// <param name="AbsorbedEnergyJ">The integral of <c>-F v</c> since the start.</param>
/// <param name="CopperLossJ">The energy burnt in the winding since the start.</param>
public readonly record struct RigState(
    double TimeS,
    double ElevationM,
    double PositionM,
    double VelocityMPerS,
    double ForceN,
    double AbsorbedEnergyJ,
    double CopperLossJ);
