using System.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace Wec.Emulator.Hydrodynamics;

/// <summary>
/// Fits a <see cref="PassiveImpedance"/> by Levenberg-Marquardt, adding one pair of poles at a time. The parameters are each
/// pair's natural frequency and damping ratio, then the spectral factor but for its constant, since nothing radiates at rest.
/// </summary>
internal sealed class RadiationFitter
{
    private const int HighestOrder = 8;
    private const int MostIterations = 60;
    private const double GoodError = 0.003;

    /// <summary>Another pair of poles must leave no more than this share of the error, or it only follows the table's noise.</summary>
    private const double WorthwhileShare = 0.8;

    // A sharper resonance could hide between two rows.
    private const double LeastDampingRatio = 0.05;
    private const double MostDampingRatio = 50;

    /// <summary>How far natural frequencies may lie beyond the table's, as a factor.</summary>
    private const double FrequencyReach = 2;

    /// <summary>Where a new pair of poles is tried, between the lowest natural frequency at -1 and the highest at 1.</summary>
    private static readonly double[] Starts = [0.4, 0, 0.7];

    private readonly IReadOnlyList<RadiationRow> _rows;
    private readonly double _unitRadPerS;
    private readonly double _unitNSPerM;
    private readonly double _unitKg;

    public RadiationFitter(IReadOnlyList<RadiationRow> rows)
    {
        _rows = rows;
        _unitRadPerS = rows.Sum(row => row.DampingNSPerM * row.FrequencyRadPerS) / rows.Sum(row => row.DampingNSPerM);
        _unitNSPerM = rows.Max(row => row.DampingNSPerM);
        _unitKg = rows.Max(row => Math.Abs(row.AddedMassKg)) is > 0 and var largestKg ? largestKg : _unitNSPerM / _unitRadPerS;
    }

    public RadiationFit Fit()
    {
        double[] best = BestOf(Starts.Select(start => new[] { Math.Atanh(start), 0, 1 }));
        for (int order = 4; order <= Math.Min(HighestOrder, _rows.Count) && Error(best) > GoodError; order += 2)
        {
            double[] larger = BestOf(Starts.Select(start => WithAnotherPair(best, Math.Atanh(start))));
            if (!(Error(larger) < WorthwhileShare * Error(best)))
            {
                break;
            }

            best = larger;
        }

        (double[] residuals, double infiniteKg) = Compare(best);
        return new RadiationFit(Impedance(best).Realise(_unitRadPerS, _unitNSPerM), infiniteKg, Rms(residuals[.._rows.Count]), Rms(residuals[_rows.Count..]));
    }

    private static double Rms(double[] values) => Math.Sqrt(values.Average(value => value * value));

    private static int OrderOf(double[] parameters) => (parameters.Length + 1) / 2;

    /// <summary>Maps any number into a range, so that no step of the search can leave it.</summary>
    private static double Between(double least, double most, double parameter) => least * Math.Pow(most / least, (1 + Math.Tanh(parameter)) / 2);

    private double Error(double[] parameters) => Rms(Compare(parameters).Residuals);

    private double[] BestOf(IEnumerable<double[]> starts) => starts.SelectMany(start => new[] { start, Improve(start) }).MinBy(parameters => Error(parameters) is >= 0 and var error ? error : double.MaxValue)!;

    private double[] Improve(double[] start)
    {
        MathNet.Numerics.LinearAlgebra.Vector<double> zeros = CreateVector.Dense<double>(2 * _rows.Count);
        IObjectiveModel model = ObjectiveFunction.NonlinearModel((parameters, _) => CreateVector.Dense(Compare(parameters.ToArray()).Residuals), zeros, zeros, accuracyOrder: 1);
        return new LevenbergMarquardtMinimizer(stepTolerance: 1e-6, maximumIterations: MostIterations).FindMinimum(model, start).MinimizingPoint.ToArray();
    }

    /// <summary>The same impedance, since zeros cancel the new poles.</summary>
    private double[] WithAnotherPair(double[] parameters, double frequencyParameter)
    {
        int order = OrderOf(parameters);
        double[] factor = (new Polynomial(parameters[order..]) * PolePair(frequencyParameter, 0)).Coefficients;
        Array.Resize(ref factor, order + 1);
        return [.. parameters[..order], frequencyParameter, 0, .. factor];
    }

    private Polynomial PolePair(double frequencyParameter, double dampingParameter)
    {
        double natural = Between(_rows[0].FrequencyRadPerS / FrequencyReach, _rows[^1].FrequencyRadPerS * FrequencyReach, frequencyParameter) / _unitRadPerS;
        return new Polynomial(natural * natural, 2 * Between(LeastDampingRatio, MostDampingRatio, dampingParameter) * natural, 1);
    }

    private PassiveImpedance Impedance(double[] parameters)
    {
        int order = OrderOf(parameters);
        Polynomial denominator = parameters[..order].Chunk(2).Select(pair => PolePair(pair[0], pair[1])).Aggregate((product, pair) => product * pair);
        return new PassiveImpedance([0, .. parameters[order..]], denominator.Coefficients);
    }

    /// <summary>The errors of damping and then of added mass, with the added mass at infinite frequency that makes those least.</summary>
    private (double[] Residuals, double InfiniteKg) Compare(double[] parameters)
    {
        PassiveImpedance impedance = Impedance(parameters);
        Complex[] fitted = [.. _rows.Select(row => _unitNSPerM * impedance.At(row.FrequencyRadPerS / _unitRadPerS))];
        double[] missingKg = [.. _rows.Select((row, i) => row.AddedMassKg - (fitted[i].Imaginary / row.FrequencyRadPerS))];
        double infiniteKg = Math.Max(0, missingKg.Average());
        return ([.. _rows.Select((row, i) => (fitted[i].Real - row.DampingNSPerM) / _unitNSPerM), .. missingKg.Select(massKg => (infiniteKg - massKg) / _unitKg)], infiniteKg);
    }
}
