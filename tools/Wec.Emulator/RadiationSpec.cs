using System.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Wec.Emulator;

/// <summary>The water's memory of the float's velocity: <c>r' = A r + B v</c>, and the force <c>C r + D v</c> is subtracted.</summary>
public sealed record RadiationSpec(IReadOnlyList<IReadOnlyList<double>> A, IReadOnlyList<double> B, IReadOnlyList<double> C, double D)
{
    public IReadOnlyList<Complex> PolesPerS() => [.. Matrix<double>.Build.DenseOfRows(A).Evd().EigenValues];

    /// <summary><c>C (j omega - A)^-1 B + D</c>.</summary>
    public Complex ImpedanceNSPerM(double omegaRadPerS)
    {
        Matrix<Complex> resolvent = Matrix<Complex>.Build.Dense(B.Count, B.Count, (row, column) => new Complex(-A[row][column], row == column ? omegaRadPerS : 0));
        return resolvent.Solve(CreateVector.Dense<Complex>(B.Count, row => B[row])).Zip(C).Aggregate(new Complex(D, 0), (sum, term) => sum + (term.First * term.Second));
    }

    /// <summary>The least real part of the impedance, on a fine grid that spans the poles and takes in each resonance.</summary>
    public (double OmegaRadPerS, double DampingNSPerM) LeastDamping()
    {
        IReadOnlyList<Complex> poles = PolesPerS();
        return Generate.LogSpaced(2000, Math.Log10(poles.Min(pole => pole.Magnitude)) - 3, Math.Log10(poles.Max(pole => pole.Magnitude)) + 3)
            .Concat(poles.SelectMany(pole => Generate.LinearSpaced(33, -4, 4).Select(widths => Math.Abs(pole.Imaginary + (widths * pole.Real)))))
            .Append(0)
            .Select(omega => (Omega: omega, Damping: ImpedanceNSPerM(omega).Real))
            .MinBy(point => point.Damping);
    }

    /// <summary>No less than what radiation adds to the size of any eigenvalue of a float of this mass.</summary>
    internal double FastestRatePerS(double massKg) =>
        A.Max(row => row.Sum(Math.Abs)) + Math.Sqrt(B.Max(Math.Abs) * C.Sum(Math.Abs) / massKg) + (Math.Abs(D) / massKg);
}
