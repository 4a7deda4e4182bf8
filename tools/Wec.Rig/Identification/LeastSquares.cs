using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace Wec.Host.Identification;

/// <summary>Fits whose uncertainties come from the scatter that they leave.</summary>
internal static class LeastSquares
{
    private const int MostIterations = 100;

    /// <param name="residuals">Of parameters that are scaled to about one.</param>
    public static Estimate[] Minimise(Func<double[], double[]> residuals, double[] start)
    {
        // The library's difference step is a share of each parameter, so they are kept away from zero.
        const double Shift = 10;
        Vector<double> zeros = Vector<double>.Build.Dense(residuals(start).Length);
        IObjectiveModel model = ObjectiveFunction.NonlinearModel((shifted, _) => Vector<double>.Build.Dense(residuals((shifted - Shift).ToArray())), zeros, zeros, accuracyOrder: 2);
        NonlinearMinimizationResult result = new LevenbergMarquardtMinimizer(stepTolerance: 1e-9, maximumIterations: MostIterations).FindMinimum(model, Vector<double>.Build.Dense(start) + Shift);
        return [.. result.MinimizingPoint.Select((value, index) => new Estimate(value - Shift, result.StandardErrors?[index] ?? double.PositiveInfinity))];
    }

    /// <summary>What a regression leaves of each value.</summary>
    public static IEnumerable<double> Residuals(double[][] rows, double[] values)
    {
        Estimate[] fit = Regress(rows, values);
        return rows.Select((row, index) => values[index] - row.Zip(fit, (term, estimate) => term * estimate.Value).Sum());
    }

    public static Estimate[] Regress(double[][] rows, double[] values)
    {
        Matrix<double> design = Matrix<double>.Build.DenseOfRowArrays(rows);
        Vector<double> sizes = design.ColumnNorms(2).Map(size => size > 0 ? size : 1, Zeros.Include);
        design = design.MapIndexed((_, column, value) => value / sizes[column]);
        Vector<double> observed = Vector<double>.Build.Dense(values);
        Matrix<double> inverse = design.TransposeThisAndMultiply(design).PseudoInverse();
        Vector<double> solution = inverse * design.TransposeThisAndMultiply(observed);
        double scatter = (observed - (design * solution)).L2Norm() / Math.Sqrt(rows.Length - sizes.Count);
        return [.. solution.Select((value, index) => new Estimate(value, scatter * Math.Sqrt(inverse[index, index])).Times(1 / sizes[index]))];
    }
}
