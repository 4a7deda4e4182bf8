using MathNet.Numerics.LinearAlgebra;
using Wec.Host.Scenarios;
using static Wec.Host.Baselines.Mpc.LinearFloat;

namespace Wec.Host.Baselines.Mpc;

/// <summary>
/// The energy over one horizon as a quadratic programme. Force and wave are straight between evenly spaced knots, and the
/// energy of such a force is exact; the float is passive, so the programme is convex.
/// </summary>
internal static class EnergyProblem
{
    // Places among the givens. The radiation states follow the elevations, of which there is one for each knot from now on.
    public const int PositionNow = 0;
    public const int VelocityNow = 1;
    public const int ForceNow = 2;
    public const int FirstElevation = 3;

    /// <summary>The motion is checked at the knots only, and peaks between them.</summary>
    private const double MotionShare = 0.97;

    // The motion's limits yield long before the force's, so there is an answer in a sea too large for the rig.
    private const double ForceSoftness = 1e-9;
    private const double MotionSoftness = 1e-4;

    /// <summary>The programme's first outputs are the forces at the knots to come.</summary>
    /// <param name="smoothing">The cost of the force's rate, over the energy's own curvature at <paramref name="periodS"/>.</param>
    public static BoundedQuadratic Build(Scenario scenario, int steps, double stepS, double periodS, double smoothing)
    {
        Matrix<double> step = Step(scenario.Rig.Body, stepS);
        int radiationCount = step.RowCount - FirstRadiation;
        int firstRadiation = FirstElevation + steps + 1;
        int givens = firstRadiation + radiationCount;

        // Every quantity is a row of weights over the givens and then the forces to come.
        Vector<double> Unit(int place) => Vector<double>.Build.Dense(givens + steps, index => index == place ? 1 : 0);
        Vector<double> Pto(int knot) => Unit(knot == 0 ? ForceNow : givens + knot - 1);
        Vector<double> Outer(int knot) => Pto(knot) + (scenario.Rig.Body.ExcitationNPerM * Unit(FirstElevation + knot));

        Matrix<double> state = Matrix<double>.Build.Dense(step.RowCount, givens + steps);
        state[Position, PositionNow] = state[Velocity, VelocityNow] = 1;
        for (int index = 0; index < radiationCount; index++)
        {
            state[FirstRadiation + index, firstRadiation + index] = 1;
        }

        double omega = Math.Tau / periodS;
        double lossWPerN2 = WaveScale.LossWPerN2(scenario);
        double rateWeight = smoothing * ((1 / scenario.Rig.Body.ImpedanceNSPerM(omega)).Real + lossWPerN2) / (omega * omega);
        Matrix<double> cost = Matrix<double>.Build.Dense(givens + steps, givens + steps);
        Matrix<double> outputs = Matrix<double>.Build.Dense(3 * steps, givens + steps);
        for (int knot = 0; knot < steps; knot++)
        {
            Vector<double> startM = state.Row(Position), startN = Pto(knot), endN = Pto(knot + 1), rate = (endN - startN) / stepS;
            state.ClearRow(PositionIntegral);
            state.SetRow(Force, Outer(knot));
            state.SetRow(ForceRate, (Outer(knot + 1) - Outer(knot)) / stepS);
            state = step * state;

            // The work done on the float, integrated by parts; then the winding's loss and the smoothing.
            cost += endN.OuterProduct(state.Row(Position)) - startN.OuterProduct(startM) - rate.OuterProduct(state.Row(PositionIntegral));
            cost += (lossWPerN2 * stepS / 3 * (startN.OuterProduct(startN + endN) + endN.OuterProduct(endN))) + (rateWeight * stepS * rate.OuterProduct(rate));
            outputs.SetRow(knot, endN);
            outputs.SetRow(steps + knot, state.Row(Position));
            outputs.SetRow((2 * steps) + knot, state.Row(Velocity));
        }

        RigLimits limits = scenario.Limits;
        SoftBound[] bounds = [new(limits.ForceN, ForceSoftness), new(MotionShare * limits.StrokeM, MotionSoftness), new(MotionShare * limits.SpeedMPerS, MotionSoftness)];
        return new BoundedQuadratic(cost, outputs, givens, [.. bounds.SelectMany(bound => Enumerable.Repeat(bound, steps))]);
    }
}
