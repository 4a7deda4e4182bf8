using Wec.Core.Numerics;

namespace Wec.Core.Sensing
{
    /// <summary>
    /// The running sums from which the planner forms its windows, a block of ticks at a time.
    /// Position and force are each summed three times over. Third differences of those sums give position, velocity,
    /// acceleration and force under one smooth kernel, so the float's force balance holds between them exactly.
    /// The sums wrap, which the differences undo.
    /// </summary>
    public sealed class WindowSums
    {
        private const int GainBits = 27;

        public long PositionOnce;
        public long PositionTwice;
        public long PositionThrice;

        /// <summary>Of the previous tick's force, where the central differences of position are centred.</summary>
        public long ForceThrice;

        /// <summary>Q40; this and the next two restart with each block.</summary>
        public long ForceSquared;

        /// <summary>Twice the work that the force would have done on the model in calm water; Q52.</summary>
        public long CalmWaterWork;

        /// <summary>Only a filter that has nothing but power needs that work to the tick.</summary>
        public readonly bool ModelsCalmWater;

        private readonly Sensors _sensors;
        private readonly long _decay;
        private readonly long _spring;
        private readonly long _forceGain;
        private long _powerSumBefore;
        private long _forceOnce;
        private long _forceTwice;
        private long _calmPosition;
        private long _calmVelocity;

        public WindowSums(RigModel rig, Sensors sensors, bool modelsCalmWater)
        {
            _sensors = sensors;
            ModelsCalmWater = modelsCalmWater;
            _decay = Fixed.FromFloat(rig.VelocityDecay, GainBits);
            _spring = Fixed.FromFloat(rig.ForceToVelocity * rig.Stiffness, GainBits);
            _forceGain = Fixed.FromFloat(rig.ForceToVelocity, MotionObserver.StateBits);
        }

        /// <summary>Q40.</summary>
        public long Power => _sensors.PowerSum - _powerSumBefore;

        public void Add()
        {
            long force = _sensors.Force;
            PositionOnce += _sensors.Position;
            PositionTwice += PositionOnce;
            PositionThrice += PositionTwice;
            ForceThrice += _forceTwice;
            _forceOnce += force;
            _forceTwice += _forceOnce;
            ForceSquared += force * force;
            if (!ModelsCalmWater)
            {
                return;
            }

            // A leapfrog step, since it adds no damping of its own.
            long velocity = (((_calmVelocity * _decay) - (_calmPosition * _spring)) >> GainBits) + ((force * _forceGain) >> Fixed.Bits);
            CalmWaterWork += force * (velocity + _calmVelocity);
            _calmPosition += velocity;
            _calmVelocity = velocity;
        }

        public void RestartBlock()
        {
            _powerSumBefore = _sensors.PowerSum;
            ForceSquared = 0;
            CalmWaterWork = 0;
        }
    }
}
