using CsCheck;
using Wec.Core.Numerics;
using Wec.Core.Tracking;

namespace Wec.HilTests.Firmware;

public class FixedPidPropertyTests
{
    private const int Steps = 300;

    /// <summary>Gains are rounded to 2^-20, and the integral gathers that rounding over the run.</summary>
    private const double LargestErrorOfFullScale = 1e-4;

    [Fact]
    public void It_follows_a_double_precision_twin() => ForSeededCases(
        Gen.Select(Gains(2), Gen.Select(Signal(Fixed.One), Signal(Fixed.One), Signal(Fixed.One)).Array[Steps]),
        sample => Compare(sample.Item1, Fixed.One, sample.Item2, LargestErrorOfFullScale * Fixed.One));

    [Fact]
    public void It_cannot_overflow_at_the_ends_of_its_inputs()
    {
        Gen<int> extreme = Gen.Int[0, 2].Select(which => new[] { int.MinValue, 0, int.MaxValue }[which]);

        // A wrap would put the output on the wrong side, a whole range from the twin's.
        ForSeededCases(
            Gen.Select(Gains(16), Gen.Select(extreme, extreme, extreme).Array[Steps]),
            sample => Compare(sample.Item1, int.MaxValue, sample.Item2, LargestErrorOfFullScale * int.MaxValue));
    }

    private static void ForSeededCases<T>(Gen<T> cases, Action<T> check)
    {
        // CsCheck's own seed fixes only the first case of a run.
        for (uint seed = 1; seed <= 300; seed++)
        {
            cases.Sample(check, seed: new PCG(1, seed).ToString(), iter: 1);
        }
    }

    private static Gen<int> Signal(int size) => Gen.Int.Uniform.Select(value => value % (size + 1));

    private static Gen<(float P, float I, float D, float Pole)> Gains(float largest) =>
        Gen.Select(Share(largest), Share(largest / 2), Share(largest), Share(0.9f));

    private static Gen<float> Share(float largest) => Gen.Float.Unit.Select(share => share * largest);

    private static void Compare((float P, float I, float D, float Pole) gains, int limit, (int, int, int)[] inputs, double tolerance)
    {
        var pid = new FixedPid(gains.P, gains.I, gains.D, gains.Pole, limit);
        double integral = 0;
        double derivative = 0;
        double lastError = 0;
        foreach ((int reference, int measured, int feedForward) in inputs)
        {
            double error = (double)reference - measured;
            derivative = (gains.Pole * derivative) + (gains.D * (1.0 - gains.Pole) * (error - lastError));
            lastError = error;
            integral = Math.Clamp(integral + (gains.I * error), -limit, limit);
            double wanted = feedForward + (gains.P * error) + integral + derivative;
            double output = Math.Clamp(wanted, -limit, limit);
            integral = Math.Clamp(integral - (wanted - output), Math.Min(0, integral), Math.Max(0, integral));

            Assert.Equal(output, pid.Update(reference, measured, feedForward), tolerance);
        }
    }
}
