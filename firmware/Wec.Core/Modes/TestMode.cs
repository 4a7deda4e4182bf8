using Wec.Core.Numerics;
using Wec.Core.Sensing;
using Wec.Core.Tracking;

namespace Wec.Core.Modes
{
    /// <summary>An open-loop test, which ends by itself.</summary>
    internal abstract class TestMode : ControlMode
    {
        private TestSignal? _signal;
        private Sensors? _sensors;
        private float _strokeLimit;

        protected TestMode()
        {
            Checks = Checks.Channels;
            NeedsHost = true;
        }

        public override bool IsOver => _signal!.IsOver;

        public override void Prepare(ModeContext context)
        {
            _signal = new TestSignal(context.Settings, context.Rig.TickS);
            _sensors = context.Sensors;
            _strokeLimit = context.Rig.StrokeLimit * Fixed.One;
        }

        public override int NextForce(MotionObserver motion)
        {
            TestSignal signal = _signal!;
            if (FloatMath.Abs(_sensors!.Position) > _strokeLimit)
            {
                signal.End();
            }

            int force = signal.NextForce();
            UsesSoftStop &= !signal.IsOver;
            return force;
        }
    }
}
