using Wec.Core.Numerics;
using Wec.Core.Settings;

namespace Wec.Core.Modes
{
    /// <summary>Ten tones at once, from which a host identifies the rig.</summary>
    internal sealed class MultisineMode : TestMode
    {
        /// <summary>The soft stop may use this many times the test's force: enough to undo the test, on a rig not yet trusted with more.</summary>
        private const float SoftStopRoom = 1.5f;

        public MultisineMode()
        {
            UsesSoftStop = true;
            Checks |= Checks.Signs | Checks.Motion;
        }

        public override void Prepare(ModeContext context)
        {
            base.Prepare(context);
            ForceCap = FloatMath.Min(1, SoftStopRoom * FloatMath.Abs(context.Settings[Setting.TestForceN]) / context.Settings[Setting.ForceLimitN]);
        }
    }
}
