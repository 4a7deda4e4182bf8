using MathNet.Numerics.LinearAlgebra;

namespace Wec.Emulator.Dynamics;

/// <summary>
/// The float and drive as a linear system, in one <see cref="Regime"/>. The inputs are states too: the drive's target,
/// the friction and the drag are constant over a step, and the wave is a parabola.
/// </summary>
internal sealed class FloatModel
{
    // Places in the state vector. A float with no drag, stops, belt or radiation has none from DragForce on.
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

    // Only with a belt. The radiation's states come last.
    public const int RotorLead = 10;
    public const int RotorVelocity = 11;
    public const int RotorFriction = 12;
    public const int BacklashEdge = 13;

    // Integrands of each step. The last is there only with a drivetrain.
    public const int AbsorbedPower = 0;
    public const int SquaredForce = 1;
    public const int ShaftPower = 2;

    /// <summary>A change of friction or contact is placed to within the last of these halvings: 1/4096 of a tick.</summary>
    public const int StepLevels = 13;

    /// <summary>Drag is held for a quarter of a tick.</summary>
    private const int DragLevel = 2;

    /// <summary>A step covers no more of a bounce than this, or a contact could end and begin again unseen.</summary>
    private const double MostBounceRadPerStep = 0.5;

    private readonly Matrix<double> _system;
    private readonly double _tickS;
    private readonly int _firstRadiation;
    private readonly double[] _ptoForce;
    private readonly double[] _balancingForce;
    private readonly double[] _pull;
    private double _fastestRatePerS;

    public FloatModel(FloatSpec body, DriveSpec drive, double tickS, Regime regime)
    {
        BeltSpec? belt = drive.Drivetrain?.Belt;
        _tickS = tickS;
        _firstRadiation = belt is null ? RotorLead : BacklashEdge + 1;
        StateCount = belt is null && body is { Radiation: null, EndStops: null, DragNS2PerM2: 0 } ? DragForce : _firstRadiation + (body.Radiation?.B.Count ?? 0);
        _system = Matrix<double>.Build.Dense(StateCount, StateCount);
        double motorRatePerS = drive.LagS > 0 ? 1 / drive.LagS : 0;
        _fastestRatePerS = (body.DampingNSPerM / body.MassKg) + Math.Sqrt(body.StiffnessNPerM / body.MassKg) + motorRatePerS;
        _system.SetRow(Position, Unit(Velocity));
        _system.SetRow(MotorForce, motorRatePerS * (Unit(TargetForce) - Unit(MotorForce)));
        _system.SetRow(Elevation, Unit(ElevationRate));
        _system.SetRow(ElevationRate, Unit(ElevationAcceleration));

        Vector<double> outerForce = WaterForce(body) - StopForce(body, regime);
        Vector<double> pull = belt is null ? Unit(MotorForce) : AddBelt(body, drive, belt, regime);
        _balancingForce = (-outerForce).ToArray();
        _pull = pull.ToArray();

        bool stuck = regime.HasFlag(Regime.FloatStuck);
        if (body.DragNS2PerM2 > 0 && !stuck)
        {
            outerForce += Unit(DragForce);
            CoarsestLevel = Math.Max(CoarsestLevel, DragLevel);
        }

        double rigidRotorKg = belt is null ? drive.Drivetrain?.RotorMassKg ?? 0 : 0;
        Vector<double> friction = stuck ? -outerForce - pull : Unit(SlidingFriction);
        Vector<double> acceleration = (outerForce + pull + friction) / (body.MassKg + rigidRotorKg);
        _system.SetRow(Velocity, acceleration);

        Vector<double> ptoForce = belt is null ? pull + (DriveSideShare(body, drive, stuck) * friction) - (rigidRotorKg * acceleration) : pull;
        Matrix<double> absorbed = -ptoForce.OuterProduct(Unit(Velocity));
        Matrix<double>[] integrands = drive.Drivetrain is null
            ? [absorbed, ptoForce.OuterProduct(ptoForce)]
            : [absorbed, Unit(MotorForce).OuterProduct(Unit(MotorForce)), -Unit(MotorForce).OuterProduct(Unit(belt is null ? Velocity : RotorVelocity))];
        Steps = ExactStep.Halvings(_system, _fastestRatePerS, integrands, tickS, StepLevels);
        _ptoForce = ptoForce.ToArray();
    }

    public int StateCount { get; }

    /// <summary>A whole tick, then each halving of it.</summary>
    public ExactStep[] Steps { get; }

    /// <summary>The first of <see cref="Steps"/> that is short enough to take.</summary>
    public int CoarsestLevel { get; private set; }

    /// <summary>What passes through the load cell.</summary>
    public double PtoForceN(ReadOnlySpan<double> state) => ExactStep.Dot(_ptoForce, state);

    /// <summary>The friction that it would take to keep the float, with any rigid rotor, from accelerating.</summary>
    public double FloatHoldingN(ReadOnlySpan<double> state) => ExactStep.Dot(_balancingForce, state) - ExactStep.Dot(_pull, state);

    /// <summary>The same for a rotor on a belt.</summary>
    public double RotorHoldingN(ReadOnlySpan<double> state) => ExactStep.Dot(_pull, state) - state[MotorForce];

    /// <summary>Of a rigid rig's friction. At rest the split is indeterminate, so each side is taken to be as near to letting go.</summary>
    private static double DriveSideShare(FloatSpec body, DriveSpec drive, bool stuck)
    {
        (double driveN, double guideN) = stuck ? (drive.Friction.BreakawayN, body.GuideFriction.BreakawayN) : (drive.Friction.SlidingN, body.GuideFriction.SlidingN);
        return guideN > 0 ? driveN / (driveN + guideN) : 1;
    }

    /// <summary>Also adds the radiation's own equations.</summary>
    private Vector<double> WaterForce(FloatSpec body)
    {
        Vector<double> force = (body.ExcitationNPerM * Unit(Elevation)) - (body.StiffnessNPerM * Unit(Position)) - (body.DampingNSPerM * Unit(Velocity));
        if (body.Radiation is not { } radiation)
        {
            return force;
        }

        _fastestRatePerS += radiation.FastestRatePerS(body.MassKg);
        for (int row = 0; row < radiation.B.Count; row++)
        {
            _system.SetRow(_firstRadiation + row, OverRadiation(radiation.A[row]) + (radiation.B[row] * Unit(Velocity)));
        }

        return force - (OverRadiation(radiation.C) + (radiation.D * Unit(Velocity)));
    }

    private Vector<double> StopForce(FloatSpec body, Regime regime)
    {
        if (!regime.HasFlag(Regime.AgainstStop) || body.EndStops is not { } stop)
        {
            return Vector<double>.Build.Dense(StateCount);
        }

        double bounceRatePerS = Math.Sqrt(stop.StiffnessNPerM / body.MassKg);
        _fastestRatePerS += bounceRatePerS + (stop.DampingNSPerM / body.MassKg);
        Resolve(bounceRatePerS);
        return (stop.StiffnessNPerM * (Unit(Position) - Unit(StopPosition))) + (stop.DampingNSPerM * Unit(Velocity));
    }

    /// <summary>Adds the rotor's equations, and gives the belt's force on the float.</summary>
    private Vector<double> AddBelt(FloatSpec body, DriveSpec drive, BeltSpec belt, Regime regime)
    {
        double reducedKg = drive.Drivetrain!.ReducedMassKg(body.MassKg);
        double resonanceRadPerS = Math.Sqrt(belt.StiffnessNPerM / reducedKg);
        _fastestRatePerS += resonanceRadPerS + (belt.DampingNSPerM / reducedKg);
        if (belt.BacklashM + drive.Friction.BreakawayN + body.GuideFriction.BreakawayN > 0)
        {
            Resolve(resonanceRadPerS);
        }

        Vector<double> leadRate = Unit(RotorVelocity) - Unit(Velocity);
        Vector<double> force = regime.HasFlag(Regime.BeltSlack)
            ? Vector<double>.Build.Dense(StateCount)
            : (belt.StiffnessNPerM * (Unit(RotorLead) - Unit(BacklashEdge))) + (belt.DampingNSPerM * leadRate);
        _system.SetRow(RotorLead, leadRate);
        if (!regime.HasFlag(Regime.RotorStuck))
        {
            _system.SetRow(RotorVelocity, (Unit(MotorForce) + Unit(RotorFriction) - force) / drive.Drivetrain.RotorMassKg);
        }

        return force;
    }

    private void Resolve(double bounceRatePerS) =>
        CoarsestLevel = (int)Math.Clamp(Math.Ceiling(Math.Log2(bounceRatePerS * _tickS / MostBounceRadPerStep)), CoarsestLevel, StepLevels - 1);

    private Vector<double> Unit(int place) => Vector<double>.Build.Dense(StateCount, i => i == place ? 1 : 0);

    private Vector<double> OverRadiation(IReadOnlyList<double> weights) => Vector<double>.Build.Dense(StateCount, i => i < _firstRadiation ? 0 : weights[i - _firstRadiation]);
}
