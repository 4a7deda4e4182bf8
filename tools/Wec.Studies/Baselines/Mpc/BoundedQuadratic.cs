using System.Runtime.InteropServices;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;
using Lanes = System.Numerics.Vector<double>;

namespace Wec.Host.Baselines.Mpc;

/// <summary>An output stays within plus and minus <paramref name="Size"/>.</summary>
/// <param name="Softness">Alone, the bound lets through about this share of what the free optimum would pass it by.</param>
public readonly record struct SoftBound(double Size, double Softness);

/// <summary>
/// Minimises <c>z' cost z</c>, where z is some givens followed by the unknowns, with bounds on <c>outputs z</c>. It is Lawson and
/// Hanson's active-set method on the dual, started from the last solve's answer. Each pivot is one Cholesky solve by Math.NET.
/// </summary>
public sealed class BoundedQuadratic
{
    private const int MostPivots = 500;

    private const double Allowance = 1 + 1e-7;

    private readonly SoftBound[] _bounds;
    private readonly double[][] _outputsPerGiven;
    private readonly double[][] _outputsPerPush;
    private readonly double[] _free;
    private readonly double[] _outputs;

    /// <summary>The Lagrange multipliers.</summary>
    private readonly double[] _pushes;

    /// <summary>For each output, 1 or -1 if it is held at that end, or else 0.</summary>
    private readonly int[] _sides;
    private int[] _held = [];
    private Cholesky<double>? _factor;

    public BoundedQuadratic(Matrix<double> cost, Matrix<double> outputs, int givens, SoftBound[] bounds)
    {
        int unknowns = cost.RowCount - givens;
        Matrix<double> symmetric = cost + cost.Transpose();
        Cholesky<double> hessian = symmetric.SubMatrix(givens, unknowns, givens, unknowns).Cholesky();
        Matrix<double> ofUnknowns = outputs.SubMatrix(0, bounds.Length, givens, unknowns);
        _outputsPerGiven = (outputs.SubMatrix(0, bounds.Length, 0, givens) - (ofUnknowns * hessian.Solve(symmetric.SubMatrix(givens, unknowns, 0, givens)))).ToColumnArrays();
        _outputsPerPush = (ofUnknowns * hessian.Solve(ofUnknowns.Transpose())).ToColumnArrays();
        _bounds = bounds;
        (_free, _outputs, _pushes, _sides) = (new double[bounds.Length], new double[bounds.Length], new double[bounds.Length], new int[bounds.Length]);
    }

    /// <summary>Of the last solve.</summary>
    public ReadOnlySpan<double> Outputs => _outputs;

    /// <summary>False if it ran out of pivots, which leaves outputs that may pass their bounds.</summary>
    public bool Solve(ReadOnlySpan<double> givens)
    {
        Array.Clear(_free);
        for (int given = 0; given < givens.Length; given++)
        {
            AddScaled(_free, _outputsPerGiven[given], givens[given]);
        }

        for (int pivot = 0; pivot < MostPivots; pivot++)
        {
            if (!ReleaseOne() && !HoldWorst())
            {
                return true;
            }

            Factorise();
        }

        return false;
    }

    private static void AddScaled(Span<double> sums, ReadOnlySpan<double> terms, double scale)
    {
        Span<Lanes> wideSums = MemoryMarshal.Cast<double, Lanes>(sums);
        ReadOnlySpan<Lanes> wideTerms = MemoryMarshal.Cast<double, Lanes>(terms);
        for (int i = 0; i < wideSums.Length; i++)
        {
            wideSums[i] += wideTerms[i] * scale;
        }

        for (int i = wideSums.Length * Lanes.Count; i < sums.Length; i++)
        {
            sums[i] += terms[i] * scale;
        }
    }

    private void Factorise()
    {
        _held = [.. Enumerable.Range(0, _sides.Length).Where(output => _sides[output] != 0)];
        _factor = _held.Length == 0 ? null : Matrix<double>.Build
            .Dense(_held.Length, _held.Length, (row, column) => _outputsPerPush[_held[column]][_held[row]] * (row == column ? 1 + _bounds[_held[row]].Softness : 1))
            .Cholesky();
    }

    /// <summary>Moves the pushes toward those that hold every held bound, but stops at the first that would have to pull, and lets it go.</summary>
    private bool ReleaseOne()
    {
        if (_factor is null)
        {
            return false;
        }

        Vector<double> wanted = _factor.Solve(Vector<double>.Build.Dense(_held.Length, row => _free[_held[row]] - (_sides[_held[row]] * _bounds[_held[row]].Size)));
        (double share, int released) = (1, -1);
        for (int row = 0; row < _held.Length; row++)
        {
            int output = _held[row];
            if (_sides[output] * wanted[row] < 0 && _pushes[output] / (_pushes[output] - wanted[row]) is var reach && reach <= share)
            {
                (share, released) = (reach, output);
            }
        }

        for (int row = 0; row < _held.Length; row++)
        {
            _pushes[_held[row]] = double.Lerp(_pushes[_held[row]], wanted[row], share);
        }

        if (released >= 0)
        {
            (_sides[released], _pushes[released]) = (0, 0);
        }

        return released >= 0;
    }

    /// <summary>Finds the outputs, and takes hold of the bound that they pass by most, if any.</summary>
    private bool HoldWorst()
    {
        _free.CopyTo(_outputs, 0);
        foreach (int output in _held)
        {
            AddScaled(_outputs, _outputsPerPush[output], -_pushes[output]);
        }

        (double most, int worst) = (Allowance, -1);
        for (int output = 0; output < _sides.Length; output++)
        {
            if (_sides[output] == 0 && Math.Abs(_outputs[output]) > most * _bounds[output].Size)
            {
                (most, worst) = (Math.Abs(_outputs[output]) / _bounds[output].Size, output);
            }
        }

        if (worst >= 0)
        {
            _sides[worst] = Math.Sign(_outputs[worst]);
        }

        return worst >= 0;
    }
}
