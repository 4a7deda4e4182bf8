using nanoFramework.TestFramework;
using Wec.Core.Numerics;
using Wec.Core.Tracking;

namespace Wec.Core.Tests
{
    [TestClass]
    public static class FixedPidTests
    {
        [TestMethod]
        public static void The_proportional_term_adds_to_the_feed_forward()
        {
            var pid = new FixedPid(0.5f, 0, 0, 0, Fixed.One);
            Assert.AreEqual(350, pid.Update(1000, 400, 50), "positive error");
            Assert.AreEqual(-650, pid.Update(-1000, 400, 50), "negative error");
        }

        [TestMethod]
        public static void The_integral_keeps_errors_smaller_than_one_step_of_output()
        {
            var pid = new FixedPid(0, 1f / 64, 0, 0, Fixed.One);
            Assert.AreEqual(-10, Hold(pid, -1, 640), "output");
        }

        [TestMethod]
        public static void The_derivative_of_a_step_decays_at_its_pole()
        {
            var pid = new FixedPid(0, 0, 2, 0.5f, Fixed.One);
            for (int expected = -4096; expected < -100; expected /= 2)
            {
                Assert.AreEqual(expected, pid.Update(0, 4096, 0), "output");
            }
        }

        [TestMethod]
        public static void Saturation_winds_nothing_up()
        {
            for (int sign = -1; sign <= 1; sign += 2)
            {
                var pid = new FixedPid(1, 0.125f, 0, 0, 1000);
                Assert.AreEqual(sign * 1000, Hold(pid, sign * 5000, 500), "saturated");
                Assert.AreEqual(sign * -90, Hold(pid, sign * -80, 1), "a tick after the error reverses");
            }
        }

        [TestMethod]
        public static void The_largest_inputs_saturate_with_the_right_sign()
        {
            var pid = new FixedPid(16, 16, 16, 0.5f, Fixed.One);
            for (int i = 0; i < 10; i++)
            {
                Assert.AreEqual(Fixed.One, pid.Update(int.MaxValue, int.MinValue, int.MaxValue), "upwards");
                Assert.AreEqual(-Fixed.One, pid.Update(int.MinValue, int.MaxValue, int.MinValue), "downwards");
            }
        }

        [TestMethod]
        public static void The_loop_removes_the_error_of_a_weak_drive()
        {
            const int Reference = -300000;
            var pid = new FixedPid(0.1f, 0.2f, 0, 0, Fixed.One);
            int force = 0;
            for (int i = 0; i < 200; i++)
            {
                force = pid.Update(Reference, force, Reference) * 4 / 5;
            }

            Expect.Near(Reference, force, 2, "force");
        }

        [TestMethod]
        public static void A_reset_forgets_the_past()
        {
            var pid = new FixedPid(1, 0.25f, 1, 0.5f, Fixed.One);
            Hold(pid, 1000, 3);
            pid.Reset();
            Assert.AreEqual(0, Hold(pid, 0, 1), "output");
        }

        private static int Hold(FixedPid pid, int error, int ticks)
        {
            int output = 0;
            for (int i = 0; i < ticks; i++)
            {
                output = pid.Update(error, 0, 0);
            }

            return output;
        }
    }
}
