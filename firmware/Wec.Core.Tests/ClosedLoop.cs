using Wec.Core.Planning;
using Wec.Core.Sensing;

namespace Wec.Core.Tests
{
    /// <summary>The controller on the model float. A subclass watches the stages of each tick.</summary>
    internal abstract class ClosedLoop
    {
        public readonly ModelFloat Float = new(ModelFloat.WaveForceN);

        public void Run(int ticks)
        {
            var controller = new Controller(ModelFloat.Settings());
            var inputs = new RawInputs();
            for (int tick = 0; tick < ticks; tick++)
            {
                Float.Read(inputs);
                BeforeControl(tick);
                int duty = controller.Control(inputs);
                AfterControl(tick, duty);
                AfterSlice(tick, controller.Plan() == Slice.Planned ? controller.Planner.Plan : null);
                Float.RunTick(duty);
            }
        }

        protected abstract void BeforeControl(int tick);

        protected abstract void AfterControl(int tick, int duty);

        protected abstract void AfterSlice(int tick, Plan? newPlan);
    }
}
