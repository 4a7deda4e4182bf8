using Wec.Core.Numerics;

namespace Wec.Core.Planning
{
    /// <summary>The particle filter: updates the particles on one window, and spreads them anew when the sea has changed.</summary>
    public sealed class WaveFilter
    {
        /// <summary>Particles this close, in radians at the window's edge, share one fit. The force balance corrects its own frequency, and allows more.</summary>
        private const float SharedFitRad = 0.2f;
        private const float SharedBalanceFitRad = 0.3f;

        /// <summary>Where the best sinusoid leaves this share unexplained, an exact fit for each particle is wasted.</summary>
        private const float RoughShare = 0.15f;
        private const float SharedRoughFitRad = 0.7f;

        /// <summary>A wave this far from its prediction, as a squared share of its size, is a new sea.</summary>
        private const float NewSeaMiss = 0.09f;
        private const float LockedMiss = 0.05f;

        /// <summary>With power alone: the misfit of a window that no particle explains, and the squared relative spread of a lock.</summary>
        private const float NewSeaMisfit = 16;
        private const float LockedSpread = 0.1f;
        private const int WindowsToFindAWave = 30;

        /// <summary>Lets a wave on the very edge of the band be found.</summary>
        private const float BandSlack = 1.04f;

        /// <summary>Phases over a window: a correction that calls for a new fit, and the reach of a new spread.</summary>
        private const float RefitRad = 0.1f;
        private const float SpreadRad = 0.8f;

        /// <summary>Room for the sensors' noise in the tests of a forecast.</summary>
        private const float NoiseMargin = 1.3f;
        private const float NewSeaVariances = 12;

        /// <summary>The process noise, as a share of the wave's squared size in each window, follows the mean relative innovation.</summary>
        private const float InnovationGain = 0.3f;
        private const float LeastDrift = 2e-5f;
        private const float DriftPerInnovation = 0.3f;
        private const float FrequencyDriftShare = 0.05f;

        /// <summary>Over the force that takes the rig to all its limits.</summary>
        private const float LargestWaveFactor = 20;

        /// <summary>Roughly the instructions of each step.</summary>
        private const int SkipWork = 80;
        private const int RefitWork = 120;
        private const int SpreadWork = 220;
        private const int TestWork = 400;
        private const int BalanceWork = 480;
        private const int PowerWork = 520;
        private const int ForecastWork = 520;
        private const int PredictWork = 560;

        public readonly ParticleSet Set;
        public readonly Periodogram Periodogram;
        public readonly Likelihood Likelihood;

        /// <summary>Whether the last window was predicted and the wave is known well.</summary>
        public bool Locked;

        /// <summary>Whether the last window showed a new sea.</summary>
        public bool Respread;

        /// <summary>Whether the last window held nothing but noise.</summary>
        public bool Calm;

        /// <summary>The share of the last window's wave force that the filter failed to predict.</summary>
        public float Miss = 1;

        /// <summary>The standard deviation of a position sample, in ranges; zero until it has been measured.</summary>
        public float PositionNoise;

        private readonly float _sampleNoisePerNoise;
        private readonly RigModel _rig;
        private readonly bool _usePosition;
        private readonly WaveSeries _series;
        private readonly WindowFit _fit;
        private readonly Particle _forecast = new();
        private readonly float _lowestFrequency;
        private readonly float _highestFrequency;
        private Window _window;
        private Stage _stage = Stage.Done;
        private int _index;
        private int _best;
        private int _refitsLeft;
        private int _windowsUnlocked;
        private bool _lost = true;
        private float _elapsedS;
        private float _meanInnovation;
        private float _spreadFrom;
        private float _spreadSpacing;
        private float _spreadVariance;
        private float _sharedFitRad = SharedFitRad;

        public WaveFilter(RigModel rig, int particles, bool usePosition, RandomSource random, Window window, float longestWindowS)
        {
            _rig = rig;
            _usePosition = usePosition;
            _window = window;
            _lowestFrequency = rig.LowestFrequency / BandSlack;
            _highestFrequency = rig.HighestFrequency * BandSlack;

            // What the force balance, under the blocks' kernel, makes of white noise in position and as many counts of it in force.
            float rate = 1 / window.BlockS;
            float inertia = rig.Mass * rate * rate;
            _sampleNoisePerNoise = rig.TickS * rate
                * ((0.55f * ((rig.Stiffness * rig.Stiffness) + 1)) + (rig.Damping * rig.Damping * rate * rate) + (inertia * ((6 * inertia) - (2 * rig.Stiffness))));
            _series = new WaveSeries(window.Wave.Length);
            _fit = new WindowFit(rig, usePosition);
            Set = new ParticleSet(particles, random);
            Periodogram = new Periodogram(rig, window, longestWindowS);
            Likelihood = new Likelihood(rig, usePosition);
        }

        private enum Stage
        {
            Prepare,
            Scan,
            FitPeak,
            Test,
            Predict,
            ObserveBalance,
            ObservePower,
            Weigh,
            Done,
        }

        /// <summary>The part of a wave sample's variance that is the sensors' noise.</summary>
        public float SampleNoiseVariance => _sampleNoisePerNoise * PositionNoise * PositionNoise;

        public bool IsDone => _stage == Stage.Done;

        /// <param name="window">The new part of the data only, so that nothing counts twice.</param>
        /// <param name="elapsedS">From the last window's centre to this one's.</param>
        public void Begin(Window window, float elapsedS)
        {
            _window = window;
            _elapsedS = elapsedS;
            Likelihood.Begin(window);
            if (_usePosition)
            {
                _stage = Stage.Prepare;
            }
            else
            {
                BeginParticles(_lost);
            }
        }

        /// <summary>Does one step and returns its work.</summary>
        public int Step()
        {
            if (!_fit.IsDone)
            {
                return _fit.Step(_window, _series);
            }

            switch (_stage)
            {
                case Stage.Prepare:
                    _stage = _series.Advance(_window) ? Stage.Scan : _stage;
                    return WaveSeries.Work;
                case Stage.Scan:
                    if (Periodogram.Advance(_series.Tapered, _window.Count))
                    {
                        FitNear(Periodogram.PeakFrequency());
                        _refitsLeft = 2;
                        _stage = Stage.FitPeak;
                    }

                    return Periodogram.Work;
                case Stage.FitPeak:
                    if (_refitsLeft-- > 0 && FloatMath.Abs(_fit.FrequencyCorrection) * _window.DurationS > RefitRad)
                    {
                        FitNear(_fit.Frequency + _fit.FrequencyCorrection);
                        return RefitWork;
                    }

                    _forecast.CopyFrom(Set.Moments);
                    _forecast.Advance(_elapsedS);
                    _stage = Stage.Test;
                    return ForecastWork;
                case Stage.Test:
                    TestForecast();
                    return TestWork;
                case Stage.Predict:
                    return Predict(Set.Particles[_index]);
                case Stage.ObserveBalance:
                    Likelihood.ObserveBalance(Set.Particles[_index], _fit);
                    _stage = Stage.ObservePower;
                    return BalanceWork;
                case Stage.ObservePower:
                    ObservePower(Set.Particles[_index]);
                    return PowerWork;
                default:
                    int work = Set.Step();
                    if (Set.IsDone)
                    {
                        Finish();
                    }

                    return work;
            }
        }

        /// <summary>Drops the update under way, if any. The next one starts afresh.</summary>
        internal void ForgetSea()
        {
            _series.Abandon();
            _fit.Abandon();
            Periodogram.Abandon();
            _stage = Stage.Done;
            _lost = true;
            Locked = false;
        }

        private void FitNear(float frequency) => _fit.Begin(FloatMath.Clamp(frequency, _lowestFrequency, _highestFrequency));

        /// <summary>Sets the filter's forecast against the window's best sinusoid.</summary>
        private void TestForecast()
        {
            WindowFit fit = _fit;
            Particle forecast = _forecast;
            float durationS = _window.DurationS;
            float size = (fit.Real * fit.Real) + (fit.Imaginary * fit.Imaginary) + FloatMath.Tiny;
            float slip = (fit.Frequency + fit.FrequencyCorrection - forecast.Frequency) * durationS;
            float realError = fit.Real - forecast.Real;
            float imaginaryError = fit.Imaginary - forecast.Imaginary;
            float innovationSquared = (realError * realError) + (imaginaryError * imaginaryError) + (size * FloatMath.Min(2, slip * slip / 12));

            // The sensors' noise makes a sea no less predictable.
            float unexplained = 2 * FloatMath.Max(0, fit.Residual - (NoiseMargin * _window.Count * SampleNoiseVariance)) / (fit.RealWeight + fit.ImaginaryWeight);

            Likelihood.MeasureNoise(fit, size);
            _series.LearnOffset(fit.UnexplainedMean);
            Calm = !Likelihood.IsSignificant(size);
            Miss = (innovationSquared + unexplained) / (size + unexplained);
            _meanInnovation += InnovationGain * (FloatMath.Min(innovationSquared / size, NewSeaMiss) - _meanInnovation);

            _spreadVariance = size;
            _sharedFitRad = unexplained > RoughShare * size ? SharedRoughFitRad : SharedBalanceFitRad;
            BeginParticles(_lost || innovationSquared > (NewSeaMiss * size) + (NewSeaVariances * Likelihood.PhasorVariance));
        }

        private void BeginParticles(bool respread)
        {
            Respread = respread;
            if (respread)
            {
                // The force balance shows where the wave lies; power alone does not.
                float reach = SpreadRad / _window.DurationS;
                float peak = _fit.Frequency + _fit.FrequencyCorrection;
                _spreadFrom = _usePosition ? FloatMath.Max(peak - reach, _lowestFrequency) : _rig.LowestFrequency;
                float spreadTo = _usePosition ? FloatMath.Min(peak + reach, _highestFrequency) : _rig.HighestFrequency;
                _spreadSpacing = (spreadTo - _spreadFrom) / Set.Particles.Length;
                _meanInnovation = 0;
            }

            _index = 0;
            _best = -1;
            _stage = Stage.Predict;
        }

        private int Predict(Particle particle)
        {
            if (Respread)
            {
                float frequency = _spreadFrom + ((_index + 0.5f) * _spreadSpacing);
                float variance = _usePosition ? _spreadVariance : WaveThatFillsTheForceLimit(frequency);
                particle.Reset(frequency, _spreadSpacing * _spreadSpacing / 6, variance, 1);
            }
            else if (particle.Weight == 0)
            {
                NextParticle();
                return SkipWork;
            }
            else
            {
                particle.Advance(_elapsedS);
                AllowDrift(particle);
            }

            particle.Misfit = 0;
            if ((_index == 0 && !_usePosition) || FloatMath.Abs(particle.Frequency - _fit.Frequency) * _window.DurationS > 2 * _sharedFitRad)
            {
                FitNear(particle.Frequency);
            }

            _stage = _usePosition ? Stage.ObserveBalance : Stage.ObservePower;
            return Respread ? SpreadWork : PredictWork;
        }

        /// <summary>As a variance: the size of sea that the rig was built for.</summary>
        private float WaveThatFillsTheForceLimit(float frequency)
        {
            float ratio = _rig.Reactance(frequency) / _rig.Damping;
            return 2 * _rig.ForceLimit * _rig.ForceLimit / (1 + (ratio * ratio));
        }

        /// <summary>No sea is quite steady, and one that has just missed its forecast is allowed to drift faster.</summary>
        private void AllowDrift(Particle particle)
        {
            float drift = LeastDrift + (DriftPerInnovation * _meanInnovation);
            float variance = drift * ((particle.Real * particle.Real) + (particle.Imaginary * particle.Imaginary));
            particle.RR += variance;
            particle.II += variance;
            particle.FF += FrequencyDriftShare * drift / (_elapsedS * _elapsedS);
        }

        private void ObservePower(Particle particle)
        {
            Likelihood.ObservePower(particle, _fit);

            // The constraint region. The tests are written so that NaN fails them on either runtime.
            float size = (particle.Real * particle.Real) + (particle.Imaginary * particle.Imaginary);
            float largestWave = LargestWaveFactor * (_rig.ForceLimit + (_rig.Stiffness * _rig.StrokeLimit) + (_rig.Damping * _rig.SpeedLimit));
            bool possible = particle.Frequency >= _lowestFrequency && particle.Frequency <= _highestFrequency
                && size >= 0 && size <= largestWave * largestWave && particle.Weight > 1e-15f && particle.Weight <= 2;
            if (!possible)
            {
                particle.Weight = 0;
            }
            else if (_best < 0 || particle.Misfit < Set.Particles[_best].Misfit)
            {
                _best = _index;
            }

            NextParticle();
        }

        private void NextParticle()
        {
            _stage = Stage.Predict;
            if (++_index < Set.Particles.Length)
            {
                return;
            }

            bool explained = _best >= 0 && (_usePosition || Set.Particles[_best].Misfit < NewSeaMisfit);
            if (!explained && !Respread)
            {
                BeginParticles(true);
            }
            else if (_best < 0)
            {
                _lost = true;
                Calm = true;
                Locked = false;
                _stage = Stage.Done;
            }
            else
            {
                Set.Begin(Set.Particles[_best]);
                _stage = Stage.Weigh;
            }
        }

        private void Finish()
        {
            Particle moments = Set.Moments;
            float size = (moments.Real * moments.Real) + (moments.Imaginary * moments.Imaginary);
            Calm &= _usePosition;
            Locked = !Respread && !Calm && (_usePosition ? Miss < LockedMiss : moments.RR + moments.II < LockedSpread * size);

            // Power alone can settle on there being no wave, and then sees no reason to probe for one.
            _windowsUnlocked = Locked || Respread ? 0 : _windowsUnlocked + 1;
            _lost = !_usePosition && _windowsUnlocked >= WindowsToFindAWave;
            _stage = Stage.Done;
        }
    }
}
