using Wec.Core.Numerics;
using Wec.Core.Sensing;

namespace Wec.Core.Planning
{
    /// <summary>Turns the tick's running sums into one window's samples while the filter works on the other.</summary>
    public sealed class WindowRecorder
    {
        private const int BlocksPerShortestPeriod = 4;
        private const float Q20 = 1f / Fixed.One;

        public readonly int BlockTicks;

        /// <summary>How long a sample's centre lies before the tick on which it is taken.</summary>
        public readonly float SampleAgeS;

        public Window Filling;

        /// <summary>The latest block's sample of the wave's force, once there is one.</summary>
        internal float LatestWave;
        internal float LatestVelocity;

        private readonly RigModel _rig;
        private readonly WindowSums _sums;
        private readonly ThirdDifference _acceleration = new();
        private readonly ThirdDifference _velocity = new();
        private readonly ThirdDifference _position = new();
        private readonly ThirdDifference _force = new();
        private readonly float _kernelScale;
        private Window _spare;
        private int _blocksToSettle = 3;

        // The kernel spans three blocks, so the plain sums wait one block to share its centre.
        private float _busPower;
        private float _forceSquared;
        private float _calmWaterLoss;

        public WindowRecorder(RigModel rig, WindowSums sums, float longestWindowS)
        {
            _rig = rig;
            _sums = sums;
            BlockTicks = (int)FloatMath.Max(2, FloatMath.TwoPi / (BlocksPerShortestPeriod * rig.HighestFrequency * rig.TickS));
            SampleAgeS = ((1.5f * BlockTicks) - 0.5f) * rig.TickS;
            _kernelScale = Q20 / ((float)BlockTicks * BlockTicks * BlockTicks);

            // Half as much again, since a window stays open while the planner is busy.
            float blockS = BlockTicks * rig.TickS;
            int capacity = 2 * (int)((0.75f * longestWindowS / blockS) + 4);
            Filling = new Window(capacity, blockS);
            _spare = new Window(capacity, blockS);
        }

        public void RecordBlock(int tick)
        {
            // Each sum, differenced, is a backward difference of position; these centre them on the previous tick.
            float acceleration = _acceleration.Next(_sums.PositionOnce);
            float backwardVelocity = _velocity.Next(_sums.PositionTwice);
            float position = _position.Next(_sums.PositionThrice) - backwardVelocity;
            float velocity = backwardVelocity - (0.5f * acceleration);
            float force = _force.Next(_sums.ForceThrice) * _kernelScale;

            RigModel rig = _rig;
            Window window = Filling;
            if (window.Count == window.Wave.Length)
            {
                window.Clear();
            }

            if (_blocksToSettle > 0)
            {
                _blocksToSettle--;
            }
            else
            {
                velocity *= _kernelScale / rig.TickS;
                position *= _kernelScale;
                LatestWave = (rig.Mass * acceleration * _kernelScale / (rig.TickS * rig.TickS)) + (rig.Damping * velocity) + (rig.Stiffness * position) - force;
                LatestVelocity = velocity;
                window.Wave[window.Count] = LatestWave;
                window.Force[window.Count++] = force;
                window.EndTick = tick;
                window.BusPowerSum += _busPower;
                window.AbsorbedPowerSum += (_busPower > 0 ? _busPower / rig.GeneratingEfficiency : _busPower * rig.MotoringEfficiency) + (rig.CopperLoss * _forceSquared);
                window.CalmWaterLossSum += _calmWaterLoss;
                window.ForceSquaredSum += _forceSquared;
                window.ForceByVelocitySum += force * velocity;
                window.ForceByPositionSum += force * position;
                window.VelocitySquaredSum += velocity * velocity;
            }

            // The shifts keep the sums exact as they become floats.
            float perTick = Q20 / BlockTicks;
            _busPower = (_sums.Power >> Fixed.Bits) * perTick * rig.PowerRange;
            _forceSquared = (_sums.ForceSquared >> 8) * perTick * (1f / (1 << 12));
            _calmWaterLoss = (_sums.CalmWaterWork >> 13) * perTick * Q20 / rig.TickS;
            _sums.RestartBlock();
        }

        /// <summary>Hands over the filled window, which stays valid until the next call.</summary>
        public Window Close()
        {
            Window closed = Filling;
            Filling = _spare;
            Filling.Clear();
            _spare = closed;
            return closed;
        }
    }
}
