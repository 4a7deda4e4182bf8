namespace Wec.Emulator;

/// <summary>What lies between the motor's force and the load cell.</summary>
/// <param name="RotorMassKg">The inertia of the rotor and pulleys, as a mass that moves with the belt.</param>
public sealed record DrivetrainSpec(double RotorMassKg)
{
    /// <summary>Null where the rotor is rigidly coupled. A belt needs a rotor with some mass.</summary>
    public BeltSpec? Belt { get; init; }

    /// <summary>The mass that the belt's stiffness meets when rotor and float swing against each other.</summary>
    public double ReducedMassKg(double floatMassKg) => RotorMassKg * floatMassKg / (RotorMassKg + floatMassKg);
}

/// <summary>A spring and damper between rotor and float.</summary>
/// <param name="BacklashM">The whole free play, within which the belt carries no force.</param>
public sealed record BeltSpec(double StiffnessNPerM, double DampingNSPerM, double BacklashM = 0);

/// <summary>Coulomb friction, and the force that it takes to start from rest, which is no less.</summary>
public readonly record struct FrictionSpec(double SlidingN, double BreakawayN);
