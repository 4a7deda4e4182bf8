using Wec.Core.Numerics;
using Wec.Core.Sensing;

namespace Wec.Core.Safety
{
    /// <summary>The power at the bus must follow minus force times velocity, less the winding's loss, better than it would with a sign reversed.</summary>
    internal sealed class PowerMonitor
    {
        private const float Forgetting = 0.95f;

        /// <summary>What an error of 1% of the power range would leave.</summary>
        private const float ResidualFloor = 20 * (0.01f * Fixed.One) * (0.01f * Fixed.One);

        /// <summary>A reversed sign must leave less than this share of the residual.</summary>
        private const float ReversedResidualShare = 0.3f;
        private const int OpposedChecksToTrip = 12;
        private const int LeastFrozenChecks = 18;

        private readonly Sensors _sensors;
        private readonly MotionObserver _motion;
        private readonly float _powerPerProduct;
        private readonly float _copperLoss;
        private readonly int _frozenChecksToTrip;
        private float _residual;
        private float _currentReversedResidual;
        private float _positionReversedResidual;
        private int _opposedChecks;
        private int _lastCurrent;
        private int _frozenChecks;

        public PowerMonitor(RigModel rig, Sensors sensors, MotionObserver motion)
        {
            _sensors = sensors;
            _motion = motion;
            _powerPerProduct = -1 / (4294967296f * rig.TickS * rig.PowerRange);
            _copperLoss = rig.CopperLoss / (rig.PowerRange * Fixed.One);
            _frozenChecksToTrip = LeastFrozenChecks + (int)(FloatMath.Pi / (rig.LowestFrequency * rig.TickS * FaultMonitor.CheckTicks));
        }

        /// <summary>Call every <see cref="FaultMonitor.CheckTicks"/> ticks, with the motor's force in Q20.</summary>
        public Fault Check(float force)
        {
            Sensors sensors = _sensors;
            float absorbed = force * _motion.PresentVelocity * _powerPerProduct;
            float bus = (float)sensors.Voltage * sensors.Current * (1f / Fixed.One);
            float residual = bus + (_copperLoss * force * force) - absorbed;
            float withCurrentReversed = residual - (2 * bus);
            float withPositionReversed = residual + (2 * absorbed);

            _residual = (Forgetting * _residual) + (residual * residual);
            _currentReversedResidual = (Forgetting * _currentReversedResidual) + (withCurrentReversed * withCurrentReversed);
            _positionReversedResidual = (Forgetting * _positionReversedResidual) + (withPositionReversed * withPositionReversed);
            _frozenChecks = sensors.Current == _lastCurrent && _residual > ResidualFloor ? _frozenChecks + 1 : 0;
            _lastCurrent = sensors.Current;
            float threshold = ReversedResidualShare * (_residual - ResidualFloor);
            _opposedChecks = _frozenChecks < 2 && (_currentReversedResidual < threshold || _positionReversedResidual < threshold) ? _opposedChecks + 1 : 0;
            return _frozenChecks > _frozenChecksToTrip ? Fault.CurrentStuck : _opposedChecks >= OpposedChecksToTrip ? Fault.PowerReversed : Fault.None;
        }
    }
}
