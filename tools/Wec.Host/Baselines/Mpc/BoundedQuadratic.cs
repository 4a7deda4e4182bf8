using System.Runtime.InteropServices;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;
using Lanes = System.Numerics.Vector<double>;

namespace Wec.Host.Baselines.Mpc;

/// <summary>An output stays within plus and minus <paramref name="Size"/>.</summary>
/// <param name="Softness">Alone, the bound lets through about this share of what the free optimum would pass it by.</param>
public readonly record struct SoftBound(double Size, double Softness);

/// <summary>
/// Minimises <c>z' cost z</c>, where z is some givens followed by the unknowns, with bounds on <c>outputs z</c>. It pivots on the
/// set of bounds that bind, starting from the last solve's, and each pivot is one Cholesky solve by Math.NET.
/// </summary>
public sealed class BoundedQuadratic
{
    private const int MostPivots = 500;

    /// <summary>Changing all wrong bounds at once is quick but can cycle. After this many tries without progress they change one at a time, which cannot.</summary>
    private const int BlockTries = 3;

    private const double Allowance = 1 + 1e-7;

    private readonly SoftBound[] _bounds;
    private readonly double[][] _outputsPerGiven;
    private readonly double[][] _outputsPerPush;
    private readonly double[] _free;
    private readonly double[] _outputs;
    private readonly double[] _pushes;

    /// <summary>For each output, 1 or -1 if it is held at that end, or else 0.</summary>
    private readonly int[] _sides;
    private readonly List<int> _wrong = [];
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

    /// <summary>False if it ran out of pivots, which leaves the outputs of the last.</summary>
    public bool Solve(ReadOnlySpan<double> givens)
    {
        Array.Clear(_free);
        for (int given = 0; given < givens.Length; given++)
        {
            AddScaled(_free, _outputsPerGiven[given], givens[given]);
        }

        (int fewestWrong, int tries) = (int.MaxValue, 0);
        for (int pivot = 0; pivot < MostPivots; pivot++)
        {
            HoldBounds();
            FindWrongBounds();
            if (_wrong.Count == 0)
            {
                return true;
            }

            (fewestWrong, tries) = _wrong.Count < fewestWrong ? (_wrong.Count, 0) : (fewestWrong, tries + 1);
            foreach (int output in CollectionsMarshal.AsSpan(_wrong)[..(tries < BlockTries ? _wrong.Count : 1)])
            {
                _sides[output] = _sides[output] == 0 ? Math.Sign(_outputs[output]) : 0;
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

    private void HoldBounds()
    {
        _free.CopyTo(_outputs, 0);
        if (_factor is null)
        {
            return;
        }

        Vector<double> pushes = _factor.Solve(Vector<double>.Build.Dense(_held.Length, row => _free[_held[row]] - (_sides[_held[row]] * _bounds[_held[row]].Size)));
        for (int row = 0; row < _held.Length; row++)
        {
            _pushes[_held[row]] = pushes[row];
            AddScaled(_outputs, _outputsPerPush[_held[row]], -pushes[row]);
        }
    }

    /// <summary>Those that are passed, and those that are held but pull outward.</summary>
    private void FindWrongBounds()
    {
        _wrong.Clear();
        for (int output = 0; output < _sides.Length; output++)
        {
            if (_sides[output] == 0 ? Math.Abs(_outputs[output]) > Allowance * _bounds[output].Size : _sides[output] * _pushes[output] < 0)
            {
                _wrong.Add(output);
            }
        }
    }
}
