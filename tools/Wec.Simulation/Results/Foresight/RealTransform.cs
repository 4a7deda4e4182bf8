using System.Numerics;
using MathNet.Numerics.IntegralTransforms;

namespace Wec.Host.Results.Foresight;

/// <summary>Between one period of a real signal and its Fourier coefficients below the Nyquist frequency.</summary>
internal sealed class RealTransform(int length)
{
    private readonly Complex[] _block = new Complex[length];

    public void Forward(double[] samples, Complex[] coefficients)
    {
        for (int i = 0; i < length; i++)
        {
            _block[i] = samples[i] / length;
        }

        Fourier.Forward(_block, FourierOptions.NoScaling);
        Array.Copy(_block, coefficients, length / 2);
    }

    public void Inverse(Complex[] coefficients, double[] samples)
    {
        Array.Clear(_block);
        Array.Copy(coefficients, _block, length / 2);
        Fourier.Inverse(_block, FourierOptions.NoScaling);
        for (int i = 0; i < length; i++)
        {
            samples[i] = (2 * _block[i].Real) - coefficients[0].Real;
        }
    }
}
