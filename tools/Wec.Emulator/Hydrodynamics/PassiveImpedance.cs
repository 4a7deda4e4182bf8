using System.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Wec.Emulator.Hydrodynamics;

/// <summary>
/// The impedance <c>M(s) / D(s)</c> whose real part on the imaginary axis is <c>|N / D|^2</c>. It is passive whatever
/// <c>N</c> is, as long as <c>D</c> is stable. Coefficients run from the constant up.
/// </summary>
internal sealed class PassiveImpedance
{
    private readonly double[] _denominator;
    private readonly double[] _numerator;

    /// <param name="spectralFactor"><c>N</c>, with one coefficient fewer than the denominator.</param>
    /// <param name="denominator"><c>D</c>, whose last coefficient is 1.</param>
    public PassiveImpedance(double[] spectralFactor, double[] denominator)
    {
        // The even powers of M(s) D(-s) must be those of N(s) N(-s).
        int order = spectralFactor.Length;
        Matrix<double> evenPowers = Matrix<double>.Build.Dense(order, order, (row, power) => Mirrored(denominator, (2 * row) - power));
        _numerator = evenPowers.Solve(CreateVector.Dense<double>(order, row => spectralFactor.Select((value, power) => value * Mirrored(spectralFactor, (2 * row) - power)).Sum())).ToArray();
        _denominator = denominator;
    }

    public Complex At(double frequency) => Polynomial.Evaluate(new Complex(0, frequency), _numerator) / Polynomial.Evaluate(new Complex(0, frequency), _denominator);

    /// <summary>In companion form, given what a frequency of 1 and an impedance of 1 stand for.</summary>
    public RadiationSpec Realise(double unitRadPerS, double unitNSPerM)
    {
        int order = _numerator.Length;
        double[] Into(int state) => [.. Enumerable.Range(0, order).Select(place => place == state ? unitRadPerS : 0)];
        double[][] a = [.. Enumerable.Range(1, order - 1).Select(Into), [.. _denominator[..order].Select(value => -value * unitRadPerS)]];
        return new RadiationSpec(a, Into(order - 1), [.. _numerator.Select(value => value * unitNSPerM)], 0);
    }

    /// <summary>A coefficient of the polynomial in <c>-s</c>.</summary>
    private static double Mirrored(double[] polynomial, int power) => power < 0 || power >= polynomial.Length ? 0 : power % 2 == 0 ? polynomial[power] : -polynomial[power];
}
