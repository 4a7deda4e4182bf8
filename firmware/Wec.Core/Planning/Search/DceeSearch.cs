using Wec.Core.Numerics;

namespace Wec.Core.Planning
{
    /// <summary>
    /// Chooses the next force profile: 27 moves (down, hold or up in amplitude, phase and frequency) at the base step
    /// and at a random multiple of it. They start from the profile in force or from the posterior's own optimum,
    /// whichever costs less, and the steps follow the posterior's spread.
    /// </summary>
    public sealed class DceeSearch
    {
        private const float LeastMultiple = 0.25f;
        private const float GreatestMultiple = 2.5f;
        private const float LeastRelativeStep = 0.005f;
        private const int PolishTrials = 40;

        private const float FirstPolishStep = 0.4f;
        private const float PolishShrink = 0.68f;

        /// <summary>Roughly the instructions of each step.</summary>
        private const int SkipWork = 60;
        private const int GroupWork = 300;
        private const int ScoreWork = 320;
        private const int MoveWork = 380;
        private const int CentreWork = 420;
        private const int ScoreWithLossWork = 600;
        private const int SumWork = 620;
        private const int OptimumWork = 700;

        public readonly Move Best = new();

        private readonly RigModel _rig;
        private readonly int _polishTrials;
        private readonly RandomSource _random;
        private readonly Forecast _forecast;
        private readonly MoveScorer _scorer;
        private readonly Particle _moments;
        private readonly Move _previous = new();
        private readonly Move _candidate = new();
        private Stage _stage = Stage.Done;
        private bool _summing;
        private float _horizonS;
        private float _leastGreedyCost;

        // The centre of the moves, and the steps from it.
        private float _amplitude;
        private float _cos;
        private float _sin;
        private float _frequency;
        private float _frequencyStep;
        private float _multiple;
        private float _amplitudeStep;
        private float _stepCos;
        private float _stepSin;
        private int _group;
        private int _move;

        public DceeSearch(RigModel rig, Objective objective, ParticleSet set, Likelihood likelihood, RandomSource random, float explorationWeight, bool usePosition)
        {
            _rig = rig;
            _polishTrials = objective.HasDriveLoss ? PolishTrials : 0;
            _random = random;
            _moments = set.Moments;
            _forecast = new Forecast(rig, set);
            _scorer = new MoveScorer(rig, objective, _forecast, likelihood, explorationWeight, usePosition);
        }

        private enum Stage
        {
            Carry,
            Scale,
            Optimum,
            Polish,
            Previous,
            Centre,
            Group,
            Moves,
            Done,
        }

        public bool IsDone => _stage == Stage.Done;

        /// <summary>Whether a move of more expected power lost to one that would reduce the variance more.</summary>
        public bool Explored => Best.GreedyCost > _leastGreedyCost + 1e-4f;

        /// <param name="previous">The profile in force, with its phasor at this horizon's middle.</param>
        /// <param name="leadS">From the time at which the particles hold to the horizon's middle.</param>
        /// <param name="horizonS">How long the new profile will be held.</param>
        /// <param name="motionShare">The share of the stroke and speed limits to plan within.</param>
        public void Begin(Move previous, float leadS, float horizonS, float motionShare)
        {
            _scorer.MotionShare = motionShare;
            _previous.CopyFrom(previous);
            _horizonS = horizonS;
            _summing = false;
            _forecast.BeginCarrying(leadS, horizonS);
            _stage = Stage.Carry;
        }

        /// <summary>Does one step and returns its work.</summary>
        public int Step()
        {
            if (_summing)
            {
                if (_forecast.SumNext())
                {
                    _scorer.TakeForecast();
                    _summing = false;
                }

                return SumWork;
            }

            switch (_stage)
            {
                case Stage.Carry:
                    int work = _forecast.CarryNext();
                    if (_forecast.AllCarried)
                    {
                        // The mean frequency stands for the set only while the set has one mode.
                        bool oneMode = _moments.FF * _horizonS * _horizonS < 1;
                        SumAt(oneMode ? _moments.Frequency : _forecast.StrongestFrequency, Stage.Scale);
                    }

                    return work;
                case Stage.Scale:
                    _scorer.BeginPlan();
                    _stage = Stage.Optimum;
                    return ScoreWork;
                case Stage.Optimum:
                    _scorer.FindOptimum(Best);
                    _scorer.Score(Best);
                    _leastGreedyCost = Best.GreedyCost;
                    _move = 0;
                    _amplitudeStep = FirstPolishStep;
                    _stage = Stage.Polish;
                    return OptimumWork;
                case Stage.Polish when _move < _polishTrials:
                    Polish();
                    return ScoreWithLossWork;
                case Stage.Polish:
                    SumAt(_previous.Frequency, Stage.Previous);
                    return SkipWork;
                case Stage.Previous:
                    Consider(_previous);
                    _stage = Stage.Centre;
                    return ScoreWork;
                case Stage.Centre:
                    CentreOnBest();
                    return CentreWork;
                case Stage.Group:
                    BeginGroup();
                    return GroupWork;
                default:
                    TryMove();
                    return _polishTrials > 0 ? ScoreWithLossWork : MoveWork;
            }
        }

        private void SumAt(float frequency, Stage then)
        {
            _summing = frequency != _forecast.Frequency;
            if (_summing)
            {
                _forecast.BeginSumming(frequency);
            }

            _stage = then;
        }

        /// <summary>One trial of a pattern search, which takes the optimum from its closed form to where the drive's losses put it.</summary>
        private void Polish()
        {
            int direction = _move++ & 3;
            float step = (direction & 1) == 0 ? _amplitudeStep : -_amplitudeStep;
            Move move = _candidate;
            move.Frequency = Best.Frequency;
            move.Real = Best.Real + (step * (direction < 2 ? Best.Real : -Best.Imaginary));
            move.Imaginary = Best.Imaginary + (step * (direction < 2 ? Best.Imaginary : Best.Real));
            if ((move.Real * move.Real) + (move.Imaginary * move.Imaginary) <= _rig.ForceLimit * _rig.ForceLimit)
            {
                Consider(move);
            }

            _amplitudeStep *= direction == 3 ? PolishShrink : 1;
        }

        private void CentreOnBest()
        {
            _frequency = Best.Frequency;
            _amplitude = FloatMath.Sqrt((Best.Real * Best.Real) + (Best.Imaginary * Best.Imaginary));
            if (_amplitude > 1e-6f)
            {
                _cos = Best.Real / _amplitude;
                _sin = Best.Imaginary / _amplitude;
            }
            else
            {
                float phase = FloatMath.TwoPi * _random.NextUniform();
                _cos = FloatMath.Cos(phase);
                _sin = FloatMath.Sin(phase);
            }

            _frequencyStep = FloatMath.Max(FloatMath.Sqrt(_moments.FF), LeastRelativeStep / _horizonS);
            _multiple = LeastMultiple + ((GreatestMultiple - LeastMultiple) * _random.NextUniform());
            _group = 0;
            _stage = Stage.Group;
        }

        /// <summary>A group is the nine moves at one frequency (hold, down or up) and one step (base or multiple).</summary>
        private void BeginGroup()
        {
            float multiple = (_group & 1) == 0 ? 1 : _multiple;
            float step = multiple * FloatMath.Max(0.5f * _scorer.RelativeSpread, LeastRelativeStep);
            _amplitudeStep = step * _scorer.TypicalForce;
            _stepCos = FloatMath.Cos(2 * step);
            _stepSin = FloatMath.Sin(2 * step);
            _move = 0;

            float frequency = _frequency + ((_group < 2 ? 0 : _group < 4 ? -multiple : multiple) * _frequencyStep);
            SumAt(_group < 2 ? _frequency : FloatMath.Clamp(frequency, _rig.LowestFrequency, _rig.HighestFrequency), Stage.Moves);
        }

        private void TryMove()
        {
            int turn = (_move % 3) - 1;
            float amplitude = FloatMath.Clamp(_amplitude + (((_move / 3) - 1) * _amplitudeStep), 0, _rig.ForceLimit);
            float cos = amplitude * (turn == 0 ? 1 : _stepCos);
            float sin = amplitude * turn * _stepSin;
            Move move = _candidate;
            move.Real = (_cos * cos) - (_sin * sin);
            move.Imaginary = (_sin * cos) + (_cos * sin);
            move.Frequency = _forecast.Frequency;
            Consider(move);

            if (++_move == 9)
            {
                _stage = ++_group == 6 ? Stage.Done : Stage.Group;
            }
        }

        private void Consider(Move move)
        {
            if (!_scorer.KeepsMotionLimits(move))
            {
                return;
            }

            _scorer.Score(move);
            if (move.GreedyCost < _leastGreedyCost)
            {
                _leastGreedyCost = move.GreedyCost;
            }

            if (move.Cost < Best.Cost)
            {
                Best.CopyFrom(move);
            }
        }
    }
}
