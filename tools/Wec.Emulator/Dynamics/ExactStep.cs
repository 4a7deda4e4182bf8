using MathNet.Numerics.LinearAlgebra;

namespace Wec.Emulator.Dynamics;

/// <summary>
/// One step of a linear system <c>z' = A z</c>, exact to rounding however stiff it is, with the exact integrals of
/// quadratic forms of <c>z</c> over the step.
/// </summary>
internal sealed class ExactStep
{
    private const int SeriesTerms = 12;

    /// <summary>The series start from a step this short against the fastest rate, where they converge to rounding.</summary>
    private const double SeriesReach = 1.0 / 64;

    private readonly int _size;
    private readonly double[] _change;
    private readonly double[][] _integrals;

    private ExactStep(Matrix<double> change, IEnumerable<Matrix<double>> integrals)
    {
        _size = change.RowCount;
        _change = change.ToRowMajorArray();
        _integrals = [.. integrals.Select(integral => integral.ToRowMajorArray())];
    }

    /// <summary>Steps of <paramref name="stepS"/>, half of it, a quarter and so on, by scaling and squaring.</summary>
    /// <param name="fastestRatePerS">No less than the size of any eigenvalue of the system.</param>
    /// <param name="integrands">Each Q whose <c>z' Q z</c> is to be integrated.</param>
    public static ExactStep[] Halvings(Matrix<double> system, double fastestRatePerS, Matrix<double>[] integrands, double stepS, int count)
    {
        int deepest = Math.Max(count, (int)Math.Ceiling(Math.Log2(fastestRatePerS * stepS / SeriesReach)));
        double shortestS = Math.ScaleB(stepS, -deepest);
        Matrix<double> scaled = system * shortestS;

        // Carrying exp(A t) - I keeps the slow modes of a stiff system from being rounded away against the 1s.
        Matrix<double> change = Series(scaled, term => term * scaled);
        Matrix<double>[] integrals = [.. integrands.Select(form => Series(form * shortestS, term => (scaled.Transpose() * term) + (term * scaled)))];

        var steps = new ExactStep[count];
        for (int level = deepest - 1; level >= 0; level--)
        {
            Matrix<double> transition = change + Matrix<double>.Build.DenseIdentity(system.RowCount);
            integrals = [.. integrals.Select(half => half + (transition.Transpose() * half * transition))];
            change = (2 * change) + (change * change);
            if (level < count)
            {
                steps[level] = new ExactStep(change, integrals);
            }
        }

        return steps;
    }

    public void Propagate(ReadOnlySpan<double> state, Span<double> next)
    {
        for (int row = 0; row < _size; row++)
        {
            next[row] = state[row] + Dot(_change.AsSpan(row * _size, _size), state);
        }
    }

    /// <summary>How far one state moves over the step.</summary>
    public double Change(int place, ReadOnlySpan<double> state) => Dot(_change.AsSpan(place * _size, _size), state);

    /// <summary>How much of that move comes from one unit of another state.</summary>
    public double Sensitivity(int place, int cause) => _change[(place * _size) + cause];

    /// <summary>The integral of one of the integrands over the step that starts from this state.</summary>
    public double Integrate(int integrand, ReadOnlySpan<double> state)
    {
        double sum = 0;
        for (int row = 0; row < _size; row++)
        {
            sum += state[row] * Dot(_integrals[integrand].AsSpan(row * _size, _size), state);
        }

        return sum;
    }

    /// <summary>Summed in order, not in vector lanes, so that the bits do not depend on the processor.</summary>
    public static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        double sum = 0;
        for (int i = 0; i < left.Length; i++)
        {
            sum += left[i] * right[i];
        }

        return sum;
    }

    /// <summary>first / 1! + next(first) / 2! + next(next(first)) / 3! + ...</summary>
    private static Matrix<double> Series(Matrix<double> first, Func<Matrix<double>, Matrix<double>> next)
    {
        Matrix<double> term = first;
        Matrix<double> sum = first;
        for (int order = 2; order <= SeriesTerms; order++)
        {
            term = next(term) / order;
            sum += term;
        }

        return sum;
    }
}
