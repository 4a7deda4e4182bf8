using Wec.Core.Numerics;

namespace Wec.Core.Planning
{
    /// <summary>
    /// Finds the spring-damper, <c>-damping v + stiffness x</c>, that takes most from the sea's spectrum: a short pattern search
    /// from the gains in use, or from those matched to the filter's wave if they do better.
    /// </summary>
    public sealed class FeedbackTuner
    {
        private const int LinesPerStep = 12;
        private const int BinsPerStep = 6;
        private const int Rounds = 3;
        private const int Trials = 2 + (4 * Rounds);
        private const float FirstStep = 0.3f;

        /// <summary>The standard deviations, as shares of the limits, at which limiting costs half the harvest.</summary>
        private const float TolerableMotion = 0.95f;
        private const float TolerableForce = 1.6f;

        private const float StepShrink = 0.4f;
        private const float LeastDampingShare = 0.01f;

        /// <summary>Roughly the instructions of each step.</summary>
        private const int ScoreWork = 560;
        private const int SumWork = 600;
        private const int SumOverheadWork = 80;

        /// <summary>A bin with less than this share of the spectrum is left out.</summary>
        private const float LeastLineShare = 0.002f;

        /// <summary>The damper for a sea of which nothing is known, over the float's own damping.</summary>
        private const float LightDamperRatio = 1.5f;

        public float Damping;
        public float Stiffness;

        /// <summary>Of the best gains: the power, and the amplitude and mean frequency of the velocity.</summary>
        public float ExpectedPower;
        public float Speed;
        public float Frequency;

        private readonly RigModel _rig;
        private readonly Objective _objective;
        private readonly SeaSpectrum _spectrum;
        private readonly Periodogram _grid;

        // The lines of the sea that count.
        private readonly float[] _power;
        private readonly float[] _reactance;
        private readonly float[] _inverseFrequency;
        private readonly float _stiffestAllowed;
        private bool _damperOnly;
        private float _matchedFrequency;
        private float _bestScore;
        private float _step;
        private int _trial;
        private int _bin;
        private int _lines;
        private int _line;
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
            _spectrum = spectrum;
            _grid = grid;
            _stiffestAllowed = (1 - stiffnessMargin) * rig.Stiffness;
            _power = new float[spectrum.Bins.Length];
            _reactance = new float[_power.Length];
            _inverseFrequency = new float[_power.Length];
            Damping = rig.Damping;
            Frequency = rig.LowestFrequency;
        }

        public bool IsDone => _trial == Trials;

        /// <summary>The same limits, for gains that come from elsewhere.</summary>
        public float AllowedStiffness(float stiffness) => FloatMath.Clamp(stiffness, -_rig.GreatestSpring, _stiffestAllowed);

        /// <param name="waveFrequency">The filter's estimate.</param>
        /// <param name="damperOnly">Whether to do without the spring.</param>
        public void Begin(float waveFrequency, bool damperOnly)
        {
            _matchedFrequency = waveFrequency;
            _damperOnly = damperOnly || _stiffestAllowed == 0;
            _step = FirstStep;
            _trial = _bin = _lines = 0;
            Try(Damping, Stiffness);
        }

        /// <summary>A damper that harvests a little in any sea.</summary>
        internal static float LightDamping(RigModel rig) =>
            FloatMath.Min(LightDamperRatio * rig.Damping / (1 + (2 * LightDamperRatio * rig.Damping * rig.CopperLoss)), rig.GreatestDamping);

        /// <summary>Tunes for one sinusoid in place of the spectrum.</summary>
        internal void Begin(Particle tone, bool damperOnly)
        {
            float power = (tone.Real * tone.Real) + (tone.Imaginary * tone.Imaginary);
            Begin(FloatMath.Max(tone.Frequency, _rig.LowestFrequency), damperOnly);
            _bin = _power.Length;
            if (power > 0)
            {
                AddLine(_matchedFrequency, power);
            }
        }

        /// <summary>Does one step and returns its work.</summary>
        public int Step()
        {
            if (_bin < _power.Length)
            {
                GatherLines();
                return SumWork;
            }

            if (_lines == 0)
            {
                Damping = LightDamping(_rig);
                Stiffness = ExpectedPower = Speed = 0;
                Frequency = FloatMath.Sqrt(_rig.Stiffness / _rig.Mass);
                _trial = Trials;
                return ScoreWork;
            }

            if (_line == _lines)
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
            int line = _line;
            for (int end = line + LinesPerStep < _lines ? line + LinesPerStep : _lines; line < end; line++)
            {
                float inverse = _inverseFrequency[line];
                float reactance = _reactance[line] + (stiffness * inverse);
                float velocitySquared = _power[line] / (resistanceSquared + (reactance * reactance));
                velocitySum += velocitySquared;
                positionSum += velocitySquared * inverse * inverse;
            }

            int work = (SumWork / LinesPerStep * (line - _line)) + SumOverheadWork;
            _line = line;
            _velocitySum = velocitySum;
            _positionSum = positionSum;
            return work;
        }

        private void GatherLines()
        {
            float[] bins = _spectrum.Bins;
            float least = LeastLineShare * _spectrum.Total;
            for (int end = _bin + BinsPerStep < bins.Length ? _bin + BinsPerStep : bins.Length; _bin < end; _bin++)
            {
                if (bins[_bin] > least && _spectrum.IsSignificant(_bin))
                {
                    AddLine(_grid.FirstFrequency + (_bin * _grid.Spacing), bins[_bin]);
                }
            }
        }

        private void AddLine(float frequency, float power)
        {
            _power[_lines] = power;
            _reactance[_lines] = _rig.Reactance(frequency);
            _inverseFrequency[_lines++] = 1 / frequency;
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
            _line = 0;
        }
    }
}
