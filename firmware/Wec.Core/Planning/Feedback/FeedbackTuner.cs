using Wec.Core.Numerics;

namespace Wec.Core.Planning
{
    /// <summary>
    /// Finds the gains of <c>-damping v + stiffness x + feed f</c> that take most from the sea's spectrum: a short pattern search
    /// from the gains in use, or from those matched to the filter's wave if they do better.
    /// </summary>
    public sealed class FeedbackTuner
    {
        private const int LinesPerStep = 5;
        private const int MostLines = 24;
        private const int Stride = 5;
        private const float SpreadsOfMargin = 2;
        private const int Rounds = 2;
        private const int Trials = 2 + (4 * Rounds);
        private const float FirstStep = 0.25f;

        /// <summary>The standard deviations, as shares of the limits, at which limiting costs half the harvest.</summary>
        private const float TolerableMotion = 1.5f;
        private const float TolerableForce = 1.6f;

        private const float StepShrink = 0.3f;
        private const float LeastDampingShare = 0.01f;

        /// <summary>Roughly the instructions of each step.</summary>
        private const int ScoreWork = 560;
        private const int SumWork = 600;
        private const int SumOverheadWork = 80;

        /// <summary>A sinusoid is discounted by this much for each squared limit by which its peak exceeds this share of the motion's, or the force's.</summary>
        private const float ToneDiscount = 1;
        private const float ToneMotionSquared = 0.75f;

        /// <summary>A bin with less than this share of the spectrum is left out.</summary>
        private const float LeastLineShare = 0.002f;

        /// <summary>The damper for a sea of which nothing is known, over the float's own damping.</summary>
        private const float LightDamperRatio = 1.5f;

        /// <summary>The time constant of the filter on the wave's force, in radians of the motion.</summary>
        private const float FeedFilterRad = 0.08f;

        public float Damping;
        public float Stiffness;

        /// <summary>Of the best gains: the power, and the amplitude and mean frequency of the velocity.</summary>
        public float ExpectedPower;
        public float Speed;
        public float Frequency;

        /// <summary>The share of the wave's force that the gains go with, and the time constant of its filter.</summary>
        internal float Feed;
        internal float FeedFilterS;

        /// <summary>The standard deviation of the float's stiffness, which the spring must leave room for.</summary>
        internal float StiffnessSpread;

        private readonly RigModel _rig;
        private readonly Objective _objective;
        private readonly SeaSpectrum _spectrum;
        private readonly Periodogram _grid;
        private readonly float _stiffnessMargin;

        /// <summary>For each line of the sea that counts: its power, one over its frequency, the reactance, and one plus the feed's gain.</summary>
        private readonly float[] _lines;
        private bool _damperOnly;
        private bool _isTone;
        private float _matchedFrequency;
        private float _pivotFrequency;
        private float _pivotReal;
        private float _pivotImaginary;
        private float _bestScore;
        private float _step;
        private int _trial;
        private int _bin;
        private int _linesEnd;
        private int _line;

        // The search is over the spring-damper that would give the same motion at the pivot frequency without the feed.
        private float _bestPlainDamping;
        private float _bestPlainStiffness;
        private float _plainDamping;
        private float _plainStiffness;
        private float _damping;
        private float _stiffness;
        private float _velocitySum;
        private float _positionSum;
        private float _excitationSum;
        private float _forceSum;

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
            _stiffnessMargin = stiffnessMargin;
            _lines = new float[Stride * (spectrum.Bins.Length < MostLines ? spectrum.Bins.Length : MostLines)];
            Damping = _bestPlainDamping = rig.Damping;
            Frequency = rig.LowestFrequency;
        }

        public bool IsDone => _trial == Trials;

        /// <summary>The same limits, for gains that come from elsewhere.</summary>
        public float AllowedStiffness(float stiffness) => FloatMath.Clamp(stiffness, -_rig.GreatestSpring, (1 - _stiffnessMargin) * _rig.Stiffness);

        /// <param name="waveFrequency">The filter's estimate.</param>
        /// <param name="damperOnly">Whether to do without the spring.</param>
        public void Begin(float waveFrequency, bool damperOnly) => Begin(waveFrequency, damperOnly, 0);

        /// <summary>Does one step and returns its work.</summary>
        public int Step()
        {
            if (_bin < _spectrum.Bins.Length)
            {
                GatherLines();
                return SumWork;
            }

            if (_linesEnd == 0)
            {
                Damping = LightDamping(_rig);
                Stiffness = Feed = ExpectedPower = Speed = 0;
                Frequency = FloatMath.Sqrt(_rig.Stiffness / _rig.Mass);
                _trial = Trials;
                return ScoreWork;
            }

            if (_line < _linesEnd)
            {
                return SumLines();
            }

            Score();
            _trial++;
            TryNext();
            return ScoreWork;
        }

        /// <summary>A damper that harvests a little in any sea.</summary>
        internal static float LightDamping(RigModel rig) =>
            FloatMath.Min(LightDamperRatio * rig.Damping / (1 + (2 * LightDamperRatio * rig.Damping * rig.CopperLoss)), rig.GreatestDamping);

        internal void Begin(float waveFrequency, bool damperOnly, float feed)
        {
            _matchedFrequency = waveFrequency;
            _damperOnly = damperOnly;
            _isTone = false;
            _pivotFrequency = Frequency;
            FeedFilterS = FeedFilterRad / Frequency;

            // The feed multiplies an error in the stiffness, so there is only as much as leaves the float a spring.
            Feed = damperOnly ? 0 : FloatMath.Clamp(((_rig.Stiffness - _bestPlainStiffness) / ((SpreadsOfMargin * StiffnessSpread) + FloatMath.Tiny)) - 1, 0, feed);
            _pivotReal = 1 + (Feed / (1 + (FeedFilterRad * FeedFilterRad)));
            _pivotImaginary = -FeedFilterRad * (_pivotReal - 1);
            _step = FirstStep;
            _trial = _bin = _linesEnd = 0;
            Try(_bestPlainDamping, _bestPlainStiffness);
        }

        /// <summary>Tunes for one sinusoid in place of the spectrum.</summary>
        internal void Begin(Particle tone, bool damperOnly)
        {
            float power = (tone.Real * tone.Real) + (tone.Imaginary * tone.Imaginary);
            Begin(FloatMath.Max(tone.Frequency, _rig.LowestFrequency), damperOnly);
            _bin = _spectrum.Bins.Length;
            _isTone = true;
            if (power > 0)
            {
                AddLine(_matchedFrequency, power);
            }
        }

        /// <summary>Neighbouring bins make one line at their mean frequency, which keeps a regular wave's exact.</summary>
        private void GatherLines()
        {
            float[] bins = _spectrum.Bins;
            float least = LeastLineShare * _spectrum.Total;
            int width = 1 + ((bins.Length - 1) / MostLines);
            float power = 0;
            float moment = 0;
            for (int end = _bin + width < bins.Length ? _bin + width : bins.Length; _bin < end; _bin++)
            {
                float seen = bins[_bin];
                if (seen > least && _spectrum.IsSignificant(_bin))
                {
                    power += seen;
                    moment += seen * _bin;
                }
            }

            if (power > 0)
            {
                AddLine(_grid.FirstFrequency + (moment / power * _grid.Spacing), power);
            }
        }

        private void AddLine(float frequency, float power)
        {
            float lag = frequency * FeedFilterS;
            float feed = Feed / (1 + (lag * lag));
            float[] lines = _lines;
            int line = _linesEnd;
            lines[line] = power;
            lines[line + 1] = 1 / frequency;
            lines[line + 2] = _rig.Reactance(frequency);
            lines[line + 3] = 1 + feed;
            lines[line + 4] = -lag * feed;
            _linesEnd = line + Stride;
        }

        private int SumLines()
        {
            float[] lines = _lines;
            float damping = _rig.Damping;
            float resistance = damping + _damping;
            int line = _line;
            for (int end = line + (Stride * LinesPerStep) < _linesEnd ? line + (Stride * LinesPerStep) : _linesEnd; line < end; line += Stride)
            {
                // The velocity over the wave's force; the force is the impedance times that, less one.
                float power = lines[line];
                float inverse = lines[line + 1];
                float reactance = lines[line + 2];
                float whole = reactance + (_stiffness * inverse);
                float scale = 1 / ((resistance * resistance) + (whole * whole));
                float real = scale * ((lines[line + 3] * resistance) + (lines[line + 4] * whole));
                float imaginary = scale * ((lines[line + 4] * resistance) - (lines[line + 3] * whole));
                float forceReal = (damping * real) - (reactance * imaginary) - 1;
                float forceImaginary = (damping * imaginary) + (reactance * real);
                float velocitySquared = power * ((real * real) + (imaginary * imaginary));
                _velocitySum += velocitySquared;
                _positionSum += velocitySquared * inverse * inverse;
                _excitationSum += power * real;
                _forceSum += power * ((forceReal * forceReal) + (forceImaginary * forceImaginary));
            }

            int work = (SumWork / (Stride * LinesPerStep) * (line - _line)) + SumOverheadWork;
            _line = line;
            return work;
        }

        private void Score()
        {
            RigModel rig = _rig;
            float velocitySquared = 0.5f * _velocitySum;
            float forceSquared = 0.5f * _forceSum;
            float power = _objective.Net((0.5f * _excitationSum) - (rig.Damping * velocitySquared), forceSquared, velocitySquared);

            // The linear model knows no limits, so power is discounted as the tails of the motion and the force reach them. A sinusoid has no tails.
            float motion = FloatMath.Max(0.5f * _positionSum / (rig.StrokeLimit * rig.StrokeLimit), velocitySquared / (rig.SpeedLimit * rig.SpeedLimit));
            float force = forceSquared / (rig.ForceLimit * rig.ForceLimit);
            float motionTail = motion / (TolerableMotion * TolerableMotion);
            float forceTail = force / (TolerableForce * TolerableForce);
            float discount = _isTone
                ? ToneDiscount * (FloatMath.Max(0, (2 * motion) - ToneMotionSquared) + FloatMath.Max(0, (2 * force) - 1))
                : (motionTail * motionTail) + (forceTail * forceTail);
            float score = power > 0 ? power / (1 + discount) : power;
            if (_trial == 0 || score > _bestScore)
            {
                _bestScore = score;
                _bestPlainDamping = _plainDamping;
                _bestPlainStiffness = _plainStiffness;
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
            float damping = _bestPlainDamping;
            Try(direction < 2 ? damping * (1 + step) : damping, _bestPlainStiffness + (direction < 2 ? 0 : step * Frequency * (_rig.Damping + damping)));
        }

        private void Try(float damping, float stiffness)
        {
            RigModel rig = _rig;
            _plainDamping = FloatMath.Clamp(damping, LeastDampingShare * rig.Damping, rig.GreatestDamping);
            _plainStiffness = _damperOnly ? 0 : AllowedStiffness(stiffness);

            // The whole impedance grows by the same factor as the force that drives it.
            float resistance = rig.Damping + _plainDamping;
            float reactance = rig.Reactance(_pivotFrequency) + (_plainStiffness / _pivotFrequency);
            _damping = FloatMath.Min(rig.GreatestDamping, (_pivotReal * resistance) - (_pivotImaginary * reactance) - rig.Damping);
            _stiffness = AllowedStiffness(_plainStiffness + (_pivotFrequency * (((_pivotReal - 1) * reactance) + (_pivotImaginary * resistance))));
            _velocitySum = _positionSum = _excitationSum = _forceSum = 0;
            _line = 0;
        }
    }
}
