using nanoFramework.TestFramework;
using Wec.Core.Planning;
using Wec.Core.Sensing;
using Wec.Core.Settings;

namespace Wec.Core.Tests
{
    [TestClass]
    public static class ClosedLoopTests
    {
        private const int SettlingS = 32;

        /// <summary>Twenty whole waves, so that the power flowing to and fro cancels.</summary>
        private const int MeasuredS = 28;

        /// <summary>The digests that this prints are compared between the desktop and nanoCLR.</summary>
        [TestMethod]
        public static void The_controller_learns_the_wave_and_harvests_it()
        {
            var loop = new RecordedLoop();
            loop.Run((SettlingS + MeasuredS) * ModelFloat.TickRateHz);
            OutputHelper.WriteLine("Digest of duties: " + loop.Duties.ToString());
            OutputHelper.WriteLine("Digest of estimates: " + loop.Estimates.ToString());

            Assert.IsTrue(loop.LastPlan.Locked, "locked");
            Expect.Near(1, loop.LastPlan.WaveFrequency / ModelFloat.WaveFrequency, 0.002f, "frequency over the true one");
            Expect.Near(1, loop.LastPlan.WaveSize * ModelFloat.ForceRangeN / ModelFloat.WaveForceN, 0.03f, "wave force over the true one");
            Expect.Between(0.95f, 1.02f, (loop.Float.AbsorbedJ - loop.SettlingJ) / (MeasuredS * ModelFloat.BestPowerW), "power over the best");
        }

        /// <summary>Exact zeros are where a division goes wrong, and the interpreter throws on one where .NET does not.</summary>
        [TestMethod]
        public static void Perfectly_still_sensors_divide_nothing_by_zero()
        {
            for (int variant = 0; variant < 4; variant++)
            {
                SettingValues settings = ModelFloat.Settings();
                settings[Setting.Mode] = (int)(variant == 0 ? Mode.Dcee : Mode.Auto);
                settings[Setting.UsePosition] = variant == 2 ? 0 : 1;
                settings[Setting.Objective] = variant == 3 ? 1 : 0;
                settings[Setting.GeneratingEfficiency] = 0.8f;
                var controller = new Controller(settings);
                var inputs = new RawInputs { PositionCounts = 2048, ForceCounts = 2048, VoltageCounts = 2731, CurrentCounts = 2048 };
                int plans = 0;
                for (int tick = 0; tick < 70 * ModelFloat.TickRateHz; tick++)
                {
                    controller.Control(inputs);
                    Slice slice = controller.Plan();
                    plans += slice == Slice.Planned ? 1 : slice == Slice.Diverged ? -1000 : 0;
                }

                Assert.IsTrue(plans >= 4, "sound plans in variant " + variant.ToString());
            }
        }

        private sealed class RecordedLoop : ClosedLoop
        {
            public readonly Digest Duties = new();
            public readonly Digest Estimates = new();
            public Plan LastPlan = new();
            public float SettlingJ;

            protected override void BeforeControl(int tick)
            {
                if (tick == SettlingS * ModelFloat.TickRateHz)
                {
                    SettlingJ = Float.AbsorbedJ;
                }
            }

            protected override void AfterControl(int tick, int duty) => Duties.Add(duty);

            protected override void AfterSlice(int tick, Plan? newPlan)
            {
                if (newPlan == null)
                {
                    return;
                }

                LastPlan = newPlan;
                Estimates.Add(tick);
                foreach (float value in new[]
                {
                    newPlan.WaveReal, newPlan.WaveImaginary, newPlan.WaveFrequency,
                    newPlan.WaveSpreadAlong, newPlan.WaveSpreadAcross, newPlan.WaveFrequencySpread,
                    newPlan.ForceReal, newPlan.ForceImaginary, newPlan.ForceFrequency,
                    newPlan.ExpectedPower, newPlan.MeasuredPower, newPlan.EffectiveParticles,
                })
                {
                    Estimates.AddBits(value);
                }
            }
        }
    }
}
