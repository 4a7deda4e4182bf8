using nanoFramework.TestFramework;
using Wec.Core.Numerics;

namespace Wec.Core.Tests
{
    /// <summary>The framework has no comparison with a tolerance.</summary>
    internal static class Expect
    {
        public static void Near(float expected, float actual, float tolerance, string what) =>
            Between(expected - tolerance, expected + tolerance, actual, what);

        public static void Between(float low, float high, float actual, string what)
        {
            if (!FloatMath.IsFinite(actual) || actual < low || actual > high)
            {
                Assert.IsTrue(false, what + " is " + actual.ToString() + ", outside " + low.ToString() + " to " + high.ToString());
            }
        }
    }
}
