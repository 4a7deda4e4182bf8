using Wec.Core.Numerics;
using Wec.Core.Sensing;

namespace Wec.Core.Planning
{
    /// <summary>
    /// Sets the measured power against the power that force and position account for, and refines what the model is least
    /// sure of. For electrical power that is the loss. For absorbed power it is the force's delay, which turns a spring into a damper.
    /// </summary>
    public sealed class PowerAudit
    {
        private const float StepPerWindow = 0.1f;
        private const float SkewDoubtTicks = 0.25f;

        /// <summary>The last window's power under the objective.</summary>
        public float Harvest;

        /// <summary>Whether <see cref="TakeSkewTicks"/> has a new estimate.</summary>
        internal bool SkewIsNew;

        private readonly RigModel _rig;
        private readonly Objective _objective;
        private readonly float _expectedSkewTicks;
        private float _skewTicks;

        public PowerAudit(RigModel rig, Objective objective, Sensors sensors)
        {
            _rig = rig;
            _objective = objective;
            _skewTicks = _expectedSkewTicks = sensors.ForceSkewTicks;
        }

        /// <param name="window">The window just closed.</param>
        /// <param name="frequency">That of the motion in it.</param>
        public void Review(Window window, float frequency)
        {
            float gain = window.Gain(frequency);
            float scale = 1 / (gain * gain * window.Count);
            float byMotion = -window.ForceByVelocitySum * scale;
            float forceSquared = window.ForceSquaredSum / window.Count;
            float bus = window.BusPowerSum / window.Count;
            float absorbed = window.AbsorbedPowerSum / window.Count;

            // The sensor's gain and offset, and the winding's resistance, are each a little off.
            float error = (0.05f * FloatMath.Abs(bus)) + (_rig.PowerRange / 1024);
            if (_objective.IsElectrical)
            {
                float shortfall = _objective.Net(byMotion, forceSquared, window.VelocitySquaredSum * scale) - bus;
                float doubt = (0.5f * _rig.CopperLoss) + (0.005f / _rig.Damping);
                float loss = Refine(_objective.CopperLoss, _rig.CopperLoss, doubt, shortfall, forceSquared, error);
                _objective.CopperLoss = FloatMath.Clamp(loss, 0, _rig.CopperLoss + (10 * doubt));
                Harvest = bus;
            }
            else
            {
                float powerPerSkewTick = -frequency * frequency * _rig.TickS * window.ForceByPositionSum * scale;
                float skew = Refine(_skewTicks, _expectedSkewTicks, SkewDoubtTicks, absorbed - byMotion, powerPerSkewTick, error + (0.1f * FloatMath.Abs(absorbed - bus)));
                _skewTicks = FloatMath.Clamp(skew, 0, 0.6f);
                SkewIsNew = true;

                // Either figure may be off, so a loss counts only if both show it.
                Harvest = FloatMath.Max(absorbed, byMotion);
            }
        }

        /// <summary>How far the force samples trail the force that the float feels.</summary>
        internal float TakeSkewTicks()
        {
            SkewIsNew = false;
            return _skewTicks;
        }

        /// <summary>A step towards the value that best fits both the power's residual and the value expected.</summary>
        private static float Refine(float value, float expected, float doubt, float residual, float powerPerValue, float powerError)
        {
            float restraint = powerError * powerError / (doubt * doubt);
            return value + (StepPerWindow * ((residual * powerPerValue) - (restraint * (value - expected))) / ((powerPerValue * powerPerValue) + restraint + 1e-30f));
        }
    }
}
