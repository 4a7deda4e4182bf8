using Wec.Core.Numerics;

namespace Wec.Core.Planning
{
    /// <summary>
    /// Watches the wave's force from block to block, for what cannot wait for a window: waves that arrive, a locked wave
    /// that ends or changes, and the level of the water.
    /// </summary>
    internal sealed class SeaWatch
    {
        /// <summary>Waves have arrived when the mean square is this many times that of the sea before, and clear of the noise.</summary>
        private const float ArrivalRatio = 12;
        private const float ArrivalOverNoise = 6;
        private const float LevelKept = 0.8f;

        /// <summary>They have gone when it stays under this share for the longest period, or sinks into the noise from well above it.</summary>
        private const float GoneShare = 0.01f;
        private const float GoneOverNoise = 2;
        private const float WellAboveNoise = 30;

        /// <summary>A locked wave is lost when its forecast errs by this share of its mean square, which is half its amplitude.</summary>
        private const float LostShare = 0.25f;
        private const float LostOverNoise = 5;

        /// <summary>In force ranges squared: a wave lost in the sensors' steps.</summary>
        private const float LeastVariance = 1e-7f;

        /// <summary>The first filter's time constant in longest periods, and how much quicker the second is.</summary>
        private const float RestPeriods = 1.5f;
        private const float RestGainRatio = 3;

        /// <summary>The water is still while the waves' mean square is under this share of the squared offset.</summary>
        private const float StillShare = 0.1f;
        private const float MeanOwnPeriods = 1.5f;

        /// <summary>The steady part of the wave's force, which is the water's level or an error in the position's zero.</summary>
        public float Rest;

        /// <summary>The latest sample, smoothed over three blocks and so a block late.</summary>
        public float Smoothed;

        /// <summary>The variance that noise gives that, and its covariance with the second difference's negative.</summary>
        public float NoiseVariance = LeastVariance;
        public float NoiseCurvature;

        private readonly float _blockS;
        private readonly float _levelGain;
        private readonly float _slowGain;
        private readonly int _meanBlocks;
        private readonly int _goneBlocks;

        // The same two, for unit noise in position and in force.
        private readonly float _variancePerPosition;
        private readonly float _curvaturePerPosition;
        private readonly float _variancePerForce;
        private float _last;
        private float _beforeLast;
        private int _blocks;
        private float _mean;
        private float _slowMean;
        private float _level;
        private float _levelSum;
        private int _levelBlocks;
        private float _seaLevel;
        private int _quietBlocks;

        // The locked wave's next two smoothed samples, by the recurrence of a sinusoid.
        private bool _expecting;
        private float _expected;
        private float _expectedBefore;
        private float _twiceCosine;
        private float _errorGain;
        private float _meanSquaredError;
        private float _lostError;

        public SeaWatch(RigModel rig, float ownPeriodS, Periodogram grid, Window window)
        {
            _blockS = window.BlockS;
            _levelGain = FloatMath.Min(0.25f, _blockS / ownPeriodS);
            _goneBlocks = (int)(FloatMath.TwoPi / (rig.LowestFrequency * _blockS));
            _slowGain = 1 / (RestPeriods * _goneBlocks);
            _meanBlocks = (int)(MeanOwnPeriods / _levelGain);
            for (int bin = 0; bin < grid.Power.Length; bin++)
            {
                float frequency = grid.FirstFrequency + (bin * grid.Spacing);
                float cos = FloatMath.Cos(frequency * _blockS);
                float gain = 0.5f * (1 + cos) * window.Gain(frequency);
                float share = gain * gain * grid.Spacing * rig.TickS / FloatMath.Pi;
                _variancePerForce += share;
                _variancePerPosition += share * grid.NoiseGain[bin];
                _curvaturePerPosition += share * grid.NoiseGain[bin] * 2 * (1 - cos);
            }
        }

        /// <summary>Takes the variances of a sample of position and of force.</summary>
        public void NoteNoise(float positionVariance, float forceVariance)
        {
            NoiseVariance = (_variancePerPosition * positionVariance) + (_variancePerForce * forceVariance) + LeastVariance;
            NoiseCurvature = _curvaturePerPosition * positionVariance;
        }

        /// <summary>True if the sea has changed.</summary>
        public bool Add(float wave)
        {
            if (_blocks == 0)
            {
                _last = _beforeLast = _mean = wave;
            }

            float smoothed = 0.25f * (wave + (2 * _last) + _beforeLast);
            Smoothed = smoothed;
            _beforeLast = _last;
            _last = wave;
            _blocks += _blocks < _meanBlocks ? 1 : 0;
            float swing = smoothed - _mean;
            _mean += swing / _blocks;
            _level += _levelGain * ((swing * swing) - _level);
            _levelSum += _level;
            _levelBlocks++;
            FollowRest(smoothed);
            if (_level > (ArrivalRatio * _seaLevel) + (ArrivalOverNoise * NoiseVariance) || (_expecting && MissesForecast(smoothed - Rest)))
            {
                _expecting = false;
                ForgetSea();
                return true;
            }

            if (_level > (GoneShare * _seaLevel) + (GoneOverNoise * NoiseVariance))
            {
                _quietBlocks = 0;
            }
            else if (++_quietBlocks == _goneBlocks && _seaLevel > WellAboveNoise * NoiseVariance)
            {
                ForgetSea();
            }

            return false;
        }

        /// <summary>The sea's level falls only slowly from window to window, so that a lull between wave groups does not make the next an arrival.</summary>
        public void EndWindow()
        {
            _seaLevel = FloatMath.Max(LevelKept * _seaLevel, _levelSum / (_levelBlocks + FloatMath.Tiny));
            _levelSum = _levelBlocks = 0;
        }

        /// <summary>Holds the sea to a wave.</summary>
        /// <param name="plan">It has a locked wave.</param>
        /// <param name="gain">What the blocks' kernel leaves of that wave.</param>
        /// <param name="ageS">How long before the plan's phasors the latest smoothed sample holds.</param>
        public void Expect(Plan plan, float gain, float ageS)
        {
            float step = plan.WaveFrequency * _blockS;
            float cos = FloatMath.Cos(step);
            float sin = FloatMath.Sin(step);
            float ageCos = FloatMath.Cos(plan.WaveFrequency * ageS);
            float ageSin = FloatMath.Sin(plan.WaveFrequency * ageS);
            gain *= 0.5f * (1 + cos);
            _expectedBefore = gain * ((plan.WaveReal * ageCos) + (plan.WaveImaginary * ageSin));
            _expected = (_expectedBefore * cos) - (gain * ((plan.WaveImaginary * ageCos) - (plan.WaveReal * ageSin)) * sin);
            _twiceCosine = 2 * cos;
            _errorGain = FloatMath.Min(0.25f, step / FloatMath.Pi);
            _lostError = (0.5f * LostShare * gain * gain * plan.WaveSize * plan.WaveSize) + (LostOverNoise * NoiseVariance);
            _meanSquaredError = 0;
            _expecting = true;
        }

        public void ExpectAnything() => _expecting = false;

        /// <summary>Two slow filters in a row, which a wave hardly moves; but while the water is still, the quick mean.</summary>
        private void FollowRest(float smoothed)
        {
            float offset = _mean - Rest;
            if (_level < (StillShare * offset * offset) + NoiseVariance && _blocks == _meanBlocks)
            {
                Rest = _slowMean = Rest + (_levelGain * offset);
                return;
            }

            _slowMean += _slowGain * (smoothed - _slowMean);
            Rest += RestGainRatio * _slowGain * (_slowMean - Rest);
        }

        private bool MissesForecast(float smoothed)
        {
            float expected = _expected;
            float error = smoothed - expected;
            _expected = (_twiceCosine * expected) - _expectedBefore;
            _expectedBefore = expected;
            _meanSquaredError += _errorGain * ((error * error) - _meanSquaredError);
            return _meanSquaredError > _lostError;
        }

        private void ForgetSea()
        {
            _seaLevel = _level;
            _levelSum = _levelBlocks = _quietBlocks = 0;
        }
    }
}
