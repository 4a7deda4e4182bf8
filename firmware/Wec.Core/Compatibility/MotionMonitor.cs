using System;
using Wec.Core.Modes;
using Wec.Core.Numerics;
using Wec.Core.Sensing;
using Wec.Core.Tracking;

namespace Wec.Core.Safety
{
    /// <summary>Sets the position channel against the others. Each check runs every <see cref="FaultMonitor.CheckTicks"/> ticks.</summary>
    [Obsolete("A Controller runs its own monitors.")]
    public sealed class MotionMonitor
    {
        private readonly Sensors _sensors;
        private readonly MotionObserver _motion;
        private readonly WindowSums _sums;
        private readonly NoiseMeter _noise = new();
        private readonly ForceLaw _law;
        private readonly PositionMonitor _position;
        private readonly PowerMonitor _power;

        public MotionMonitor(RigModel rig, Sensors sensors, MotionObserver motion)
        {
            _sensors = sensors;
            _motion = motion;
            _sums = new WindowSums(rig, sensors, modelsCalmWater: false);
            _law = new ForceLaw(rig.TickS);
            _position = new PositionMonitor(rig, FloatMath.TwoPi * FloatMath.Sqrt(rig.Mass / rig.Stiffness), sensors, _sums, _noise, _law);
            _power = new PowerMonitor(rig, sensors, motion);
        }

        /// <param name="openLoop">False while feedback may be what holds the float still.</param>
        public Fault CheckStuck(bool openLoop)
        {
            _sums.PositionOnce += (long)FaultMonitor.CheckTicks * _sensors.Position;
            _noise.Counts = (float)_motion.Noise / _sensors.PositionPerCount;
            _law.FeedsBack = !openLoop;
            return _position.Check(Checks.Channels | Checks.Motion, _sensors.Position);
        }

        public Fault CheckPower() => _power.Check(_sensors.Force);
    }
}
