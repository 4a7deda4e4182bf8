using Wec.Core.Numerics;
using Wec.Core.Sensing;

namespace Wec.Core.Safety
{
    /// <summary>Sets the position channel against the others. Each check runs every <see cref="FaultMonitor.CheckTicks"/> ticks.</summary>
    public sealed class MotionMonitor
    {
        private const int OneCount = Fixed.One / 2048;

        /// <summary>A noisy channel repeats one count this often only if it is frozen.</summary>
        private const int FrozenChecks = 14;

        /// <summary>A float this near its rest position may really be still.</summary>
        private const int RestCounts = 16;

        private const int NoiseSpanDeviations = 6;
        private const int StuckForceMargin = 10;
        private const int OpposedChecksToTrip = 12;

        /// <summary>A reversed sign must leave less than this share of the residual.</summary>
        private const float ReversedResidualShare = 0.3f;

        private readonly Sensors _sensors;
        private readonly MotionObserver _motion;
        private readonly float _greatestDynamicStiffness;
        private readonly float _powerPerProduct;
        private readonly float _copperLoss;
        private readonly int _spanChecks;
        private int _checksLeftInSpan;
        private bool _spanIsOpenLoop;
        private int _lastPosition;
        private int _frozenChecks;
        private int _lowestPosition;
        private int _highestPosition;
        private int _lowestForce;
        private int _highestForce;
        private float _residual;
        private float _currentReversedResidual;
        private float _positionReversedResidual;
        private int _opposedChecks;
        private int _lastCurrent;
        private int _frozenCurrentChecks;

        public MotionMonitor(RigModel rig, Sensors sensors, MotionObserver motion)
        {
            float highest = rig.HighestFrequency;
            _sensors = sensors;
            _motion = motion;
            _greatestDynamicStiffness = FloatMath.Max(rig.Stiffness, (rig.Mass * highest * highest) - rig.Stiffness) + (rig.Damping * highest);
            _powerPerProduct = -1 / (4294967296f * rig.TickS * rig.PowerRange);
            _copperLoss = rig.CopperLoss / (rig.PowerRange * Fixed.One);
            _spanChecks = 4 + (int)(FloatMath.Pi / (rig.LowestFrequency * rig.TickS * FaultMonitor.CheckTicks));
        }

        /// <summary>A frozen converter loses its noise. A slipped coupling keeps it, but stays put under a force that must move the float.</summary>
        /// <param name="openLoop">False while feedback may be what holds the float still.</param>
        public Fault CheckStuck(bool openLoop)
        {
            int position = _sensors.Position;
            int force = _sensors.Force;
            _frozenChecks = position == _lastPosition ? _frozenChecks + 1 : 0;
            _lastPosition = position;
            if (_frozenChecks >= FrozenChecks && _motion.Noise > 2 * OneCount && (position > RestCounts * OneCount || position < -RestCounts * OneCount))
            {
                return Fault.PositionStuck;
            }

            if (position < _lowestPosition)
            {
                _lowestPosition = position;
            }
            else if (position > _highestPosition)
            {
                _highestPosition = position;
            }

            if (force < _lowestForce)
            {
                _lowestForce = force;
            }
            else if (force > _highestForce)
            {
                _highestForce = force;
            }

            _spanIsOpenLoop &= openLoop;
            if (--_checksLeftInSpan > 0)
            {
                return Fault.None;
            }

            int span = _highestPosition - _lowestPosition;
            bool stuck = _spanIsOpenLoop && span < (NoiseSpanDeviations * _motion.Noise) + (4 * OneCount) && _highestForce - _lowestForce > StuckForceMargin * _greatestDynamicStiffness * (span + (4 * OneCount));
            _lowestPosition = _highestPosition = position;
            _lowestForce = _highestForce = force;
            _checksLeftInSpan = _spanChecks;
            _spanIsOpenLoop = true;
            return stuck ? Fault.PositionStuck : Fault.None;
        }

        /// <summary>The power at the bus must follow minus force times velocity, less the winding's loss, better than it would with a sign reversed.</summary>
        public Fault CheckPower()
        {
            const float Forgetting = 0.95f;
            const float ResidualFloor = 20 * (0.01f * Fixed.One) * (0.01f * Fixed.One);
            Sensors sensors = _sensors;
            float force = sensors.Force;
            float absorbed = force * _motion.PresentVelocity * _powerPerProduct;
            float loss = _copperLoss * force * force;
            float bus = (float)sensors.Voltage * sensors.Current * (1f / Fixed.One);
            float residual = bus + loss - absorbed;
            float withCurrentReversed = residual - (2 * bus);
            float withPositionReversed = residual + (2 * absorbed);

            _residual = (Forgetting * _residual) + (residual * residual);
            _currentReversedResidual = (Forgetting * _currentReversedResidual) + (withCurrentReversed * withCurrentReversed);
            _positionReversedResidual = (Forgetting * _positionReversedResidual) + (withPositionReversed * withPositionReversed);
            _frozenCurrentChecks = sensors.Current == _lastCurrent && _residual > ResidualFloor ? _frozenCurrentChecks + 1 : 0;
            _lastCurrent = sensors.Current;
            float threshold = ReversedResidualShare * (_residual - ResidualFloor);
            _opposedChecks = _frozenCurrentChecks < 2 && (_currentReversedResidual < threshold || _positionReversedResidual < threshold) ? _opposedChecks + 1 : 0;
            return _frozenCurrentChecks > FrozenChecks + _spanChecks ? Fault.CurrentStuck : _opposedChecks >= OpposedChecksToTrip ? Fault.PowerReversed : Fault.None;
        }
    }
}
