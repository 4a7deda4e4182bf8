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
        private const float SkewDeviationTicks = 0.25f;

        /// <summary>Relative standard deviations.</summary>
        private const float PowerGainError = 0.05f;
        private const float CopperLossError = 0.5f;
        private const float LossModelError = 0.1f;

        /// <summary>Times the float's damping, so that a loss entered as zero can still be found.</summary>
        private const float LeastLossError = 0.005f;

        private const int OffsetsPerRange = 1024;
        private const float GreatestDeviations = 10;
        private const float GreatestSkewTicks = 0.6f;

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
            float error = (PowerGainError * FloatMath.Abs(bus)) + (_rig.PowerRange / OffsetsPerRange);
            if (_objective.IsElectrical)
            {
                float shortfall = _objective.Net(byMotion, forceSquared, window.VelocitySquaredSum * scale) - bus;
                float deviation = (CopperLossError * _rig.CopperLoss) + (LeastLossError / _rig.Damping);
                float loss = Refine(_objective.CopperLoss, _rig.CopperLoss, deviation, shortfall, forceSquared, error);
                _objective.CopperLoss = FloatMath.Clamp(loss, 0, _rig.CopperLoss + (GreatestDeviations * deviation));
                Harvest = bus;
            }
            else
            {
                float powerPerSkewTick = -frequency * frequency * _rig.TickS * window.ForceByPositionSum * scale;
                float skew = Refine(_skewTicks, _expectedSkewTicks, SkewDeviationTicks, absorbed - byMotion, powerPerSkewTick, error + (LossModelError * FloatMath.Abs(absorbed - bus)));
                _skewTicks = FloatMath.Clamp(skew, 0, GreatestSkewTicks);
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
        private static float Refine(float value, float expected, float deviation, float residual, float powerPerValue, float powerError)
        {
            float regularisation = powerError * powerError / (deviation * deviation);
            return value + (StepPerWindow * ((residual * powerPerValue) - (regularisation * (value - expected))) / ((powerPerValue * powerPerValue) + regularisation + 1e-30f));
        }
    }
}
