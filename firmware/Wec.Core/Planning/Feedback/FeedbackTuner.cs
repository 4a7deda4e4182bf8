using Wec.Core.Numerics;

namespace Wec.Core.Planning
{
    /// <summary>
    /// Finds the spring-damper, <c>-damping v + stiffness x</c>, that takes most from the sea's spectrum: a short pattern search
    /// from the gains in use, or from those matched to the filter's wave if they do better.
    /// </summary>
    public sealed class FeedbackTuner
    {
        private const int BinsPerStep = 12;
        private const int Rounds = 3;
        private const float FirstStep = 0.3f;

        /// <summary>The standard deviations, as shares of the limits, at which limiting costs half the harvest.</summary>
        private const float TolerableMotion = 0.95f;
        private const float TolerableForce = 1.6f;

        private const float StepShrink = 0.4f;
        private const float LeastDampingShare = 0.01f;

        /// <summary>Roughly the instructions of each step.</summary>
        private const int ScoreWork = 560;
        private const int SumWork = 620;

        public float Damping;
        public float Stiffness;

        /// <summary>Of the best gains: the power, and the amplitude and mean frequency of the velocity.</summary>
        public float ExpectedPower;
        public float Speed;
        public float Frequency;

        private readonly RigModel _rig;
        private readonly Objective _objective;
        private readonly float[] _spectrum;
        private readonly float[] _reactance;
        private readonly float[] _inverseFrequency;
        private readonly float _stiffestAllowed;
        private bool _damperOnly;
        private float _matchedFrequency;
        private float _bestScore;
        private float _step;
        private int _trial;
        private int _bin;
        private float _damping;
        private float _stiffness;
        private float _velocitySum;
        private float _positionSum;

        /// <param name="rig">The rig.</param>
        /// <param name="objective">What to maximise.</param>
        /// <param name="spectrum">The sea.</param>
        /// <param name="grid">Its frequencies.</param>
        /// <param name="stiffnessMargin">The share of the float's stiffness that must be left.</param>
        public FeedbackTuner(RigModel rig, Objective objective, SeaSpectrum spectrum, Periodogram grid, float stiffnessMargin)
        {
            _rig = rig;
            _objective = objective;
            _spectrum = spectrum.Bins;
            _stiffestAllowed = (1 - stiffnessMargin) * rig.Stiffness;
            _reactance = new float[_spectrum.Length];
            _inverseFrequency = new float[_spectrum.Length];
            for (int bin = 0; bin < _spectrum.Length; bin++)
            {
                float frequency = grid.FirstFrequency + (bin * grid.Spacing);
                _reactance[bin] = rig.Reactance(frequency);
                _inverseFrequency[bin] = 1 / frequency;
            }

            Damping = rig.Damping;
            Frequency = rig.LowestFrequency;
        }

        public bool IsDone => _trial == 2 + (4 * Rounds);

        /// <summary>The same limits, for gains that come from elsewhere.</summary>
        public float AllowedStiffness(float stiffness) => FloatMath.Clamp(stiffness, -_rig.GreatestSpring, _stiffestAllowed);

        /// <param name="waveFrequency">The filter's estimate.</param>
        /// <param name="damperOnly">Whether to do without the spring.</param>
        public void Begin(float waveFrequency, bool damperOnly)
        {
            _matchedFrequency = waveFrequency;
            _damperOnly = damperOnly || _stiffestAllowed == 0;
            _step = FirstStep;
            _trial = 0;
            Try(Damping, Stiffness);
        }

        /// <summary>Does one step and returns its work.</summary>
        public int Step()
        {
            if (_bin == _spectrum.Length)
            {
                Score();
                _trial++;
                TryNext();
                return ScoreWork;
            }

            float resistance = _rig.Damping + _damping;
            float resistanceSquared = resistance * resistance;
            float stiffness = _stiffness;
            float velocitySum = _velocitySum;
            float positionSum = _positionSum;
            int bin = _bin;
            for (int end = bin + BinsPerStep < _spectrum.Length ? bin + BinsPerStep : _spectrum.Length; bin < end; bin++)
            {
                float inverse = _inverseFrequency[bin];
                float reactance = _reactance[bin] + (stiffness * inverse);
                float velocitySquared = _spectrum[bin] / (resistanceSquared + (reactance * reactance));
                velocitySum += velocitySquared;
                positionSum += velocitySquared * inverse * inverse;
            }

            _bin = bin;
            _velocitySum = velocitySum;
            _positionSum = positionSum;
            return SumWork;
        }

        private void Score()
        {
            RigModel rig = _rig;
            float velocitySquared = 0.5f * _velocitySum;
            float positionSquared = 0.5f * _positionSum;
            float forceSquared = (_damping * _damping * velocitySquared) + (_stiffness * _stiffness * positionSquared);
            float power = _objective.Net(_damping * velocitySquared, forceSquared, velocitySquared);

            // The linear model knows no limits, so power is discounted as the tails of the motion and the force reach them.
            float motion = FloatMath.Max(positionSquared / (rig.StrokeLimit * rig.StrokeLimit), velocitySquared / (rig.SpeedLimit * rig.SpeedLimit)) / (TolerableMotion * TolerableMotion);
            float force = forceSquared / (TolerableForce * TolerableForce * rig.ForceLimit * rig.ForceLimit);
            float score = power > 0 ? power / (1 + (motion * motion) + (force * force)) : power;
            if (_trial == 0 || score > _bestScore)
            {
                _bestScore = score;
                Damping = _damping;
                Stiffness = _stiffness;
                ExpectedPower = score;
                Speed = FloatMath.Sqrt(_velocitySum);
                Frequency = _positionSum > 1e-20f ? Speed / FloatMath.Sqrt(_positionSum) : Frequency;
            }
        }

        private void TryNext()
        {
            if (_trial == 1)
            {
                // The optimum of a regular wave: the load is the conjugate of the impedance, less what the winding would burn on it.
                float reactance = _rig.Reactance(_matchedFrequency);
                float loss = 2 * _objective.CopperLoss;
                float real = 1 + (loss * _rig.Damping);
                float scale = 1 / ((real * real) + (loss * reactance * loss * reactance));
                Try(scale * ((_rig.Damping * real) + (loss * reactance * reactance)), -scale * reactance * _matchedFrequency);
                return;
            }

            int direction = (_trial - 2) & 3;
            _step *= direction == 0 && _trial > 2 ? StepShrink : 1;
            float step = (direction & 1) == 0 ? _step : -_step;
            Try(direction < 2 ? Damping * (1 + step) : Damping, direction < 2 ? Stiffness : Stiffness + (step * Frequency * (_rig.Damping + Damping)));
        }

        private void Try(float damping, float stiffness)
        {
            _damping = FloatMath.Clamp(damping, LeastDampingShare * _rig.Damping, _rig.GreatestDamping);
            _stiffness = _damperOnly ? 0 : AllowedStiffness(stiffness);
            _velocitySum = _positionSum = 0;
            _bin = 0;
        }
    }
}
