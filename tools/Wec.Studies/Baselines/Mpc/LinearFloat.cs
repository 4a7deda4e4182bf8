using MathNet.Numerics.LinearAlgebra;
using Wec.Emulator;

namespace Wec.Host.Baselines.Mpc;

/// <summary>The true float without drag or end stops, under an outer force that changes at a steady rate.</summary>
internal static class LinearFloat
{
    // Places in the state vector.
    public const int Position = 0;
    public const int Velocity = 1;
    public const int PositionIntegral = 2;
    public const int Force = 3;
    public const int ForceRate = 4;
    public const int FirstRadiation = 5;

    private const int TaylorTerms = 16;

    /// <summary>The matrix that moves the state on by this long.</summary>
    public static Matrix<double> Step(FloatSpec body, double stepS)
    {
        RadiationSpec radiation = body.Radiation ?? new([], [], [], 0);
        Matrix<double> system = Matrix<double>.Build.Dense(FirstRadiation + radiation.B.Count, FirstRadiation + radiation.B.Count);
        system[Position, Velocity] = system[PositionIntegral, Position] = system[Force, ForceRate] = 1;
        system[Velocity, Position] = -body.StiffnessNPerM / body.MassKg;
        system[Velocity, Velocity] = -(body.DampingNSPerM + radiation.D) / body.MassKg;
        system[Velocity, Force] = 1 / body.MassKg;
        for (int row = 0; row < radiation.B.Count; row++)
        {
            system[Velocity, FirstRadiation + row] = -radiation.C[row] / body.MassKg;
            system.SetRow(FirstRadiation + row, [0, radiation.B[row], 0, 0, 0, .. radiation.A[row]]);
        }

        return Exponential(system * stepS);
    }

    private static Matrix<double> Exponential(Matrix<double> matrix)
    {
        if (matrix.InfinityNorm() > 0.5)
        {
            Matrix<double> half = Exponential(matrix / 2);
            return half * half;
        }

        Matrix<double> identity = Matrix<double>.Build.DenseIdentity(matrix.RowCount);
        return Enumerable.Range(1, TaylorTerms).Reverse().Aggregate(identity, (sum, order) => identity + (matrix * sum / order));
    }
}
