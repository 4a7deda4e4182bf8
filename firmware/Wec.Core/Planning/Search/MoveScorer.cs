using Wec.Core.Numerics;

namespace Wec.Core.Planning
{
    /// <summary>
    /// The DCEE cost of a force profile against a forecast: <c>(P_max - expected power)^2</c>, plus the variance of
    /// power that would remain after measuring the profile's own power. That variance is taken for a full-size profile,
    /// averaged over its phase. Taken for the candidate itself it is least at zero force, and nothing would ever probe.
    /// </summary>
    public sealed class MoveScorer
    {
        /// <summary>P_max over the best power.</summary>
        private const float PowerCeiling = 2;

        /// <summary>Keeps rounding from removing more variance than there is.</summary>
        private const float RoundingMargin = 1.004f;

        /// <summary>The share of the stroke and speed limits to plan within.</summary>
        public float MotionShare;

        private readonly RigModel _rig;
        private readonly Objective _objective;
        private readonly Forecast _forecast;
        private readonly Likelihood _likelihood;
        private readonly float _explorationWeight;
        private readonly bool _usePosition;

        // Fixed for one plan, so that moves at different frequencies compare.
        private float _bestPower;
        private float _costPerVariance;
        private float _waveVariance;

        // Fixed for one frequency.
        private float _lossPerForceSquared;
        private float _admittanceSquared;
        private float _stillReal;
        private float _stillImaginary;
        private float _reachSquared;
        private float _varianceKept;

        public MoveScorer(RigModel rig, Objective objective, Forecast forecast, Likelihood likelihood, float explorationWeight, bool usePosition)
        {
            _rig = rig;
            _objective = objective;
            _forecast = forecast;
            _likelihood = likelihood;
            _explorationWeight = explorationWeight;
            _usePosition = usePosition;
        }

        /// <summary>The best force's size for a wave of the forecast's mean size, within the force limit.</summary>
        public float TypicalForce { get; private set; }

        /// <summary>The forecast's standard deviation as a share of its size.</summary>
        public float RelativeSpread { get; private set; }

        /// <summary>Call whenever the forecast has been summed at another frequency.</summary>
        public void TakeForecast()
        {
            Forecast forecast = _forecast;
            float reactance = _rig.Reactance(forecast.Frequency);
            float impedanceSquared = (_rig.Damping * _rig.Damping) + (reactance * reactance);
            _admittanceSquared = 1 / impedanceSquared;
            _lossPerForceSquared = (_rig.Damping * _admittanceSquared) + _objective.CopperLoss;

            // The motion limits are a disc about the force that would hold the float still.
            _stillReal = (reactance * forecast.Imaginary) - (_rig.Damping * forecast.Real);
            _stillImaginary = -(reactance * forecast.Real) - (_rig.Damping * forecast.Imaginary);
            float speed = MotionShare * FloatMath.Min(_rig.SpeedLimit, _rig.StrokeLimit * forecast.Frequency);
            _reachSquared = speed * speed * impedanceSquared;

            // Position will be measured whatever the move.
            _varianceKept = _usePosition ? _likelihood.PhasorVariance / (_likelihood.PhasorVariance + (0.5f * (forecast.RR + forecast.II) * impedanceSquared)) : 1;
        }

        /// <summary>Sets the plan's scales from the present forecast, which is the one at the wave's likeliest frequency.</summary>
        public void BeginPlan()
        {
            Forecast forecast = _forecast;
            float powerPerWaveSquared = 1 / (8 * _lossPerForceSquared);
            _bestPower = (powerPerWaveSquared * forecast.MeanSquare) + FloatMath.Tiny;
            _costPerVariance = 2 * _explorationWeight * powerPerWaveSquared / _bestPower;
            float priorVariance = FloatMath.Max(0, forecast.MeanSquare - (forecast.Real * forecast.Real) - (forecast.Imaginary * forecast.Imaginary));
            _waveVariance = priorVariance * _varianceKept;
            RelativeSpread = FloatMath.Sqrt(priorVariance / (forecast.MeanSquare + FloatMath.Tiny));
            TypicalForce = FloatMath.Min(_rig.ForceLimit, FloatMath.Sqrt(2 * _bestPower / _lossPerForceSquared));
        }

        /// <summary>The profile of greatest expected power within the force, stroke and speed limits.</summary>
        public void FindOptimum(Move move)
        {
            Forecast forecast = _forecast;
            float scale = -0.5f / _lossPerForceSquared;
            move.Frequency = forecast.Frequency;
            move.Real = scale * forecast.Real;
            move.Imaginary = scale * forecast.Imaginary;

            // Power falls with the square of the distance from that point, so the nearest allowed point is the best.
            Discs.MoveIntoBoth(move, _rig.ForceLimit, _stillReal, _stillImaginary, FloatMath.Sqrt(_reachSquared));
        }

        public bool KeepsMotionLimits(Move move) => DrivingSquared(move) <= _reachSquared;

        /// <summary>Fills in the move's power and costs. Costs are in units of the best power squared, with P_max twice that power.</summary>
        public void Score(Move move)
        {
            Forecast forecast = _forecast;
            float perReal = -0.5f * move.Real;
            float perImaginary = -0.5f * move.Imaginary;
            float loss = 0.5f * _lossPerForceSquared * ((move.Real * move.Real) + (move.Imaginary * move.Imaginary));
            float power = (perReal * forecast.Real) + (perImaginary * forecast.Imaginary) - loss;

            if (_objective.HasDriveLoss)
            {
                float forceSquared = 0.5f * ((move.Real * move.Real) + (move.Imaginary * move.Imaginary));
                power = _objective.Net(power + (_objective.CopperLoss * forceSquared), forceSquared, 0.5f * DrivingSquared(move) * _admittanceSquared);
            }

            // The hypothetical update in closed form: a Kalman step's reduction of variance does not depend on the value measured.
            float real = _varianceKept * ((forecast.RR * perReal) + (forecast.RI * perImaginary));
            float imaginary = _varianceKept * ((forecast.RI * perReal) + (forecast.II * perImaginary));
            float variance = FloatMath.Max(0, (real * perReal) + (imaginary * perImaginary));
            float varianceRemoved = ((real * real) + (imaginary * imaginary)) / ((RoundingMargin * variance) + _likelihood.PowerVariance(power, loss));

            float shortfall = PowerCeiling - (power / _bestPower);
            move.ExpectedPower = power;
            move.GreedyCost = shortfall * shortfall;
            move.Cost = move.GreedyCost + (_costPerVariance * (_waveVariance - varianceRemoved));
        }

        /// <summary>The squared size of the force that moves the float: the wave's plus this one.</summary>
        private float DrivingSquared(Move move)
        {
            float real = move.Real - _stillReal;
            float imaginary = move.Imaginary - _stillImaginary;
            return (real * real) + (imaginary * imaginary);
        }
    }
}
