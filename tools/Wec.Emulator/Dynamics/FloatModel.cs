using MathNet.Numerics.LinearAlgebra;

namespace Wec.Emulator.Dynamics;

/// <summary>
/// The float and drive as a linear system, while sliding or while friction holds the float. The inputs are states
/// too: the drive's target and the friction are constant over a step, and the wave is a parabola.
/// </summary>
internal sealed class FloatModel
{
    // Places in the state vector.
    public const int Position = 0;
    public const int Velocity = 1;
    public const int MotorForce = 2;
    public const int TargetForce = 3;
    public const int SlidingFriction = 4;
    public const int Elevation = 5;
    public const int ElevationRate = 6;
    public const int ElevationAcceleration = 7;
    public const int StateCount = 8;

    // Integrands of each step.
    public const int AbsorbedPower = 0;
    public const int SquaredForce = 1;

    /// <summary>A change of friction is placed to within the last of these halvings: 1/4096 of a tick.</summary>
    public const int StepLevels = 13;

    private readonly double[] _ptoForce;

    public FloatModel(FloatSpec body, double lagS, double tickS, bool stuck)
    {
        Vector<double> waterForce = (body.ExcitationNPerM * Unit(Elevation))
            - (body.StiffnessNPerM * Unit(Position))
            - (body.DampingNSPerM * Unit(Velocity));
        Vector<double> ptoForce = stuck ? -waterForce : Unit(MotorForce) + Unit(SlidingFriction);
        double motorRatePerS = lagS > 0 ? 1 / lagS : 0;

        Matrix<double> system = Matrix<double>.Build.Dense(StateCount, StateCount);
        system.SetRow(Position, Unit(Velocity));
        system.SetRow(Velocity, (waterForce + ptoForce) / body.MassKg);
        system.SetRow(MotorForce, motorRatePerS * (Unit(TargetForce) - Unit(MotorForce)));
        system.SetRow(Elevation, Unit(ElevationRate));
        system.SetRow(ElevationRate, Unit(ElevationAcceleration));

        double fastestRatePerS = (body.DampingNSPerM / body.MassKg) + Math.Sqrt(body.StiffnessNPerM / body.MassKg) + motorRatePerS;
        Matrix<double>[] integrands = [-ptoForce.OuterProduct(Unit(Velocity)), ptoForce.OuterProduct(ptoForce)];
        Steps = ExactStep.Halvings(system, fastestRatePerS, integrands, tickS, StepLevels);
        _ptoForce = ptoForce.ToArray();
    }

    /// <summary>A whole tick, then each halving of it.</summary>
    public ExactStep[] Steps { get; }

    public double PtoForceN(ReadOnlySpan<double> state) => ExactStep.Dot(_ptoForce, state);

    private static Vector<double> Unit(int place) => Vector<double>.Build.Dense(StateCount, i => i == place ? 1 : 0);
}
