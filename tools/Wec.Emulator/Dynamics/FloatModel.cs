using MathNet.Numerics.LinearAlgebra;

namespace Wec.Emulator.Dynamics;

/// <summary>
/// The float and drive as a linear system: sliding or held by friction, and free or against an end stop. The inputs
/// are states too: the drive's target, the friction and the drag are constant over a step, and the wave is a parabola.
/// </summary>
internal sealed class FloatModel
{
    // Places in the state vector. A float with no drag, stops or radiation has none from DragForce on.
    public const int Position = 0;
    public const int Velocity = 1;
    public const int MotorForce = 2;
    public const int TargetForce = 3;
    public const int SlidingFriction = 4;
    public const int Elevation = 5;
    public const int ElevationRate = 6;
    public const int ElevationAcceleration = 7;
    public const int DragForce = 8;
    public const int StopPosition = 9;
    public const int FirstRadiation = 10;

    // Integrands of each step.
    public const int AbsorbedPower = 0;
    public const int SquaredForce = 1;

    /// <summary>A change of friction or contact is placed to within the last of these halvings: 1/4096 of a tick.</summary>
    public const int StepLevels = 13;

    /// <summary>Drag is held for a quarter of a tick.</summary>
    private const int DragLevel = 2;

    /// <summary>A step against a stop covers no more of the bounce than this, or the float could leave and return unseen.</summary>
    private const double MostBounceRadPerStep = 0.5;

    private readonly double[] _ptoForce;

    public FloatModel(FloatSpec body, double lagS, double tickS, bool stuck, EndStopSpec? touchedStop)
    {
        StateCount = body is { Radiation: null, EndStops: null, DragNS2PerM2: 0 } ? DragForce : FirstRadiation + (body.Radiation?.B.Count ?? 0);
        Matrix<double> system = Matrix<double>.Build.Dense(StateCount, StateCount);
        double motorRatePerS = lagS > 0 ? 1 / lagS : 0;
        double fastestRatePerS = (body.DampingNSPerM / body.MassKg) + Math.Sqrt(body.StiffnessNPerM / body.MassKg) + motorRatePerS;
        Vector<double> outerForce = (body.ExcitationNPerM * Unit(Elevation))
            - (body.StiffnessNPerM * Unit(Position))
            - (body.DampingNSPerM * Unit(Velocity));

        if (body.Radiation is { } radiation)
        {
            outerForce -= OverRadiation(radiation.C) + (radiation.D * Unit(Velocity));
            fastestRatePerS += radiation.FastestRatePerS(body.MassKg);
            for (int row = 0; row < radiation.B.Count; row++)
            {
                system.SetRow(FirstRadiation + row, OverRadiation(radiation.A[row]) + (radiation.B[row] * Unit(Velocity)));
            }
        }

        if (body.DragNS2PerM2 > 0 && !stuck)
        {
            outerForce += Unit(DragForce);
            CoarsestLevel = DragLevel;
        }

        if (touchedStop is { } stop)
        {
            outerForce -= (stop.StiffnessNPerM * (Unit(Position) - Unit(StopPosition))) + (stop.DampingNSPerM * Unit(Velocity));
            double bounceRatePerS = Math.Sqrt(stop.StiffnessNPerM / body.MassKg);
            fastestRatePerS += bounceRatePerS + (stop.DampingNSPerM / body.MassKg);
            CoarsestLevel = (int)Math.Clamp(Math.Ceiling(Math.Log2(bounceRatePerS * tickS / MostBounceRadPerStep)), CoarsestLevel, StepLevels - 1);
        }

        Vector<double> ptoForce = stuck ? -outerForce : Unit(MotorForce) + Unit(SlidingFriction);
        system.SetRow(Position, Unit(Velocity));
        system.SetRow(Velocity, (outerForce + ptoForce) / body.MassKg);
        system.SetRow(MotorForce, motorRatePerS * (Unit(TargetForce) - Unit(MotorForce)));
        system.SetRow(Elevation, Unit(ElevationRate));
        system.SetRow(ElevationRate, Unit(ElevationAcceleration));

        Matrix<double>[] integrands = [-ptoForce.OuterProduct(Unit(Velocity)), ptoForce.OuterProduct(ptoForce)];
        Steps = ExactStep.Halvings(system, fastestRatePerS, integrands, tickS, StepLevels);
        _ptoForce = ptoForce.ToArray();
    }

    public int StateCount { get; }

    /// <summary>A whole tick, then each halving of it.</summary>
    public ExactStep[] Steps { get; }

    /// <summary>The first of <see cref="Steps"/> that is short enough to take.</summary>
    public int CoarsestLevel { get; }

    public double PtoForceN(ReadOnlySpan<double> state) => ExactStep.Dot(_ptoForce, state);

    private Vector<double> Unit(int place) => Vector<double>.Build.Dense(StateCount, i => i == place ? 1 : 0);

    private Vector<double> OverRadiation(IReadOnlyList<double> weights) => Vector<double>.Build.Dense(StateCount, i => i < FirstRadiation ? 0 : weights[i - FirstRadiation]);
}
