using nanoFramework.TestFramework;
using Wec.Core.Numerics;

namespace Wec.Core.Tests
{
    [TestClass]
    public static class NumericsTests
    {
        [TestMethod]
        public static void Fixed_point_rounds_to_the_nearest_on_both_sides_of_zero()
        {
            Assert.AreEqual(3L, Fixed.FromFloat(0.65f, 2), "2.6");
            Assert.AreEqual(-3L, Fixed.FromFloat(-0.65f, 2), "-2.6");
            Assert.AreEqual(-2L, Fixed.FromFloat(-0.6f, 2), "-2.4");
            Assert.AreEqual(-3L << 39, Fixed.FromFloat(-1.5f, 40), "beyond 32 bits");
        }

        [TestMethod]
        public static void Sine_and_cosine_have_their_known_values_over_several_turns()
        {
            for (int turns = -2; turns <= 2; turns++)
            {
                float start = turns * FloatMath.TwoPi;
                Expect.Near(0.5f, FloatMath.Sin(start + (FloatMath.Pi / 6)), 3e-6f, "sin 30");
                Expect.Near(-1, FloatMath.Sin(start - (FloatMath.Pi / 2)), 3e-6f, "sin -90");
                Expect.Near(-0.70710678f, FloatMath.Cos(start + (0.75f * FloatMath.Pi)), 3e-6f, "cos 135");
            }
        }

        [TestMethod]
        public static void Sinc_is_one_at_zero()
        {
            Expect.Near(1, FloatMath.Sinc(0), 0, "sinc 0");
            Expect.Near(0.84147098f, FloatMath.Sinc(-1), 2e-6f, "sinc -1");
        }

        [TestMethod]
        public static void The_square_root_undoes_a_square_of_any_size()
        {
            for (float root = 1e-14f; root < 1e18f; root *= 1.7f)
            {
                Expect.Near(1, FloatMath.Sqrt(root * root) / root, 4e-7f, "root over the true one");
            }

            Expect.Near(0, FloatMath.Sqrt(-4), 0, "root of a negative");
        }

        [TestMethod]
        public static void The_exponential_has_its_known_values()
        {
            Expect.Near(1, FloatMath.ExpNegative(0), 0, "exp 0");
            Expect.Near(0.36787944f, FloatMath.ExpNegative(1), 1e-5f, "exp -1");
            Expect.Near(0.00673795f, FloatMath.ExpNegative(5), 1e-5f, "exp -5");
            Expect.Near(0, FloatMath.ExpNegative(1e30f), 0, "exp of a huge negative");
        }

        [TestMethod]
        public static void Infinities_and_NaN_are_not_finite()
        {
            Assert.IsTrue(FloatMath.IsFinite(float.MaxValue), "the largest float");
            float infinity = FloatMath.Abs(float.MaxValue) * 2;
            Assert.IsFalse(FloatMath.IsFinite(infinity), "infinity");
            Assert.IsFalse(FloatMath.IsFinite(-infinity), "minus infinity");
            Assert.IsFalse(FloatMath.IsFinite(infinity * 0), "NaN");
        }

        [TestMethod]
        public static void Random_numbers_follow_their_seed()
        {
            RandomSource first = new(5), same = new(5), other = new(6);
            for (int i = 0; i < 20; i++)
            {
                float value = first.NextUniform();
                Expect.Near(value, same.NextUniform(), 0, "the same seed's number");
                Assert.IsTrue(value != other.NextUniform(), "another seed differs");
            }
        }

        [TestMethod]
        public static void Random_numbers_fill_the_unit_interval_evenly()
        {
            var random = new RandomSource(0);
            int[] tenths = new int[10];
            for (int i = 0; i < 10000; i++)
            {
                tenths[(int)(10 * random.NextUniform())]++;
            }

            foreach (int count in tenths)
            {
                Expect.Near(1000, count, 120, "count in a tenth");
            }
        }
    }
}
