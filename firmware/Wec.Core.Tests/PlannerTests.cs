using nanoFramework.TestFramework;
using Wec.Core.Numerics;
using Wec.Core.Planning;
using Wec.Core.Sensing;
using Wec.Core.Settings;
using Wec.Core.Tracking;

namespace Wec.Core.Tests
{
    /// <summary>The planner watches an undriven float, so its plans can be set against theory.</summary>
    [TestClass]
    public static class PlannerTests
    {
        private const float Reactance = (ModelFloat.MassKg * ModelFloat.WaveFrequency) - (ModelFloat.StiffnessNPerM / ModelFloat.WaveFrequency);

        [TestMethod]
        public static void A_free_plan_matches_the_impedance_of_the_float()
        {
            Plan plan = PlanFor(ModelFloat.WaveForceN, ModelFloat.Settings());

            // The best force is minus the wave's, times the conjugate impedance over twice the damping.
            const float Turn = Reactance / (2 * ModelFloat.DampingNSPerM);
            float tolerance = 0.03f * ForceSize(plan);
            Assert.IsTrue(plan.Locked, "locked");
            Expect.Near(ModelFloat.WaveForceN, plan.WaveSize * ModelFloat.ForceRangeN, 0.2f, "wave force");
            Expect.Near(ModelFloat.WaveFrequency, plan.ForceFrequency, 0.01f, "frequency");
            Expect.Near((-0.5f * plan.WaveReal) - (Turn * plan.WaveImaginary), plan.ForceReal, tolerance, "real part");
            Expect.Near((-0.5f * plan.WaveImaginary) + (Turn * plan.WaveReal), plan.ForceImaginary, tolerance, "imaginary part");
        }

        [TestMethod]
        public static void A_plan_uses_the_force_limit_and_no_more()
        {
            SettingValues settings = ModelFloat.Settings();
            settings[Setting.ForceLimitN] = 4;
            Expect.Between(3.8f, 4.001f, ForceSize(PlanFor(ModelFloat.WaveForceN, settings)) * ModelFloat.ForceRangeN, "force");
        }

        [TestMethod]
        public static void A_plan_keeps_the_stroke_limit()
        {
            SettingValues settings = ModelFloat.Settings();
            settings[Setting.StrokeLimitM] = 0.035f;
            Plan plan = PlanFor(ModelFloat.WaveForceN, settings);
            float totalN = Size(plan.WaveReal + plan.ForceReal, plan.WaveImaginary + plan.ForceImaginary) * ModelFloat.ForceRangeN;
            Expect.Between(0.031f, 0.0351f, totalN / (Size(ModelFloat.DampingNSPerM, Reactance) * ModelFloat.WaveFrequency), "stroke");
        }

        [TestMethod]
        public static void Calm_water_gets_no_force()
        {
            Plan plan = PlanFor(0, ModelFloat.Settings());
            Assert.IsFalse(plan.Locked, "locked");
            Expect.Near(0, ForceSize(plan), 0, "force");
        }

        private static Plan PlanFor(float waveForceN, SettingValues settings)
        {
            var rig = new RigModel(settings);
            var sensors = new Sensors(settings);
            var sums = new WindowSums(rig, sensors, modelsCalmWater: false);
            var planner = new Planner(settings, rig, sensors, sums, firstTick: 0);
            var model = new ModelFloat(waveForceN);
            var inputs = new RawInputs();
            int plans = 0;
            for (int tick = 1; tick <= 35 * ModelFloat.TickRateHz; tick++)
            {
                model.RunTick(ForceTracker.ZeroForceDuty);
                model.Read(inputs);
                sensors.Sample(inputs);
                sums.Add();
                plans += tick == planner.WakeTick && planner.Advance(tick) == Slice.Planned ? 1 : 0;
            }

            Assert.IsTrue(plans >= 2, "a plan in each period");
            return planner.Plan;
        }

        private static float ForceSize(Plan plan) => Size(plan.ForceReal, plan.ForceImaginary);

        private static float Size(float real, float imaginary) => FloatMath.Sqrt((real * real) + (imaginary * imaginary));
    }
}
