using Wec.Core.Modes;
using Wec.Core.Numerics;
using Wec.Core.Planning;
using Wec.Core.Safety;
using Wec.Core.Sensing;
using Wec.Core.Settings;

namespace Wec.Core.Link
{
    /// <summary>Turns what the controller knows into frames.</summary>
    public sealed partial class Telemetry : ISupervisorListener
    {
        private const int WordsPerSample = ((int)SampleField.Count + 1) / 2;
        private const int WidthTag = (WordsPerSample - SamplesTag.LeastWords) << SamplesTag.ExtraWordsShift;
        private const int MostSamplesPerFrame = 5;
        private const int FramesPerSecond = 2;
        private const int SampleShift = Fixed.Bits - Protocol.SampleBits;
        private const int HalfStep = 1 << (SampleShift - 1);

        /// <summary>While the drive runs, bytes go out on ticks whose bits are set wherever this mask's are not.</summary>
        public int FlushMask;

        /// <summary>Enough to keep up with the samples, with room for the other frames.</summary>
        public int WordsPerFlush;

        public int TicksToSample;

        private readonly FrameSender _sender;
        private readonly int[] _samples = new int[MostSamplesPerFrame * WordsPerSample];
        private readonly int[] _words = new int[(int)PlanField.Count];
        private int _sampleTicks;
        private int _frameWords;
        private int _sampleWords;
        private int _firstSampleMs;
        private int _stateAndWidthTag;
        private long _powerSumBefore;
        private long _velocityScale;
        private float _forceRangeN;
        private float _metresPerWave;
        private float _wattsPerPower;
        private float _newtonsPerMetre;

        public Telemetry(FrameSender sender) => _sender = sender;

        public void Configure(SettingValues settings, Sensors sensors)
        {
            // The samples so far go out under the settings that they were taken with.
            if (_sampleWords > 0)
            {
                _sender.SendAt(_firstSampleMs, FrameType.Samples, _stateAndWidthTag, _samples, _sampleWords);
            }

            int tickRateHz = (int)settings[Setting.TickRateHz];
            int rateHz = (int)settings[Setting.TelemetryRateHz];
            int samplesPerFrame = 1 + ((rateHz - 1) / FramesPerSecond);
            float positionRangeM = settings.Effective(Setting.PositionRangeM);
            TicksToSample = _sampleTicks = settings.TicksPerSample();
            _frameWords = rateHz == 0 ? 0 : WordsPerSample * (samplesPerFrame < MostSamplesPerFrame ? samplesPerFrame : MostSamplesPerFrame);
            _sampleWords = 0;
            _powerSumBefore = sensors.PowerSum;
            FlushMask = _sampleTicks >= 8 && tickRateHz == 100 ? ~3 : _sampleTicks >= 4 ? ~1 : ~0;
            WordsPerFlush = _sampleTicks > 1 ? WordsPerSample : WordsPerSample + 2;
            _velocityScale = (long)(positionRangeM * tickRateHz * Protocol.SampleOne / settings[Setting.SpeedLimitMPerS]);
            _forceRangeN = settings.Effective(Setting.ForceRangeN);
            _metresPerWave = _forceRangeN / settings[Setting.ExcitationNPerM];
            _newtonsPerMetre = _forceRangeN / positionRangeM;
            _wattsPerPower = _forceRangeN * positionRangeM;
        }

        /// <summary>Call when <see cref="TicksToSample"/> has been counted down to zero.</summary>
        public void Sample(Controller controller, Supervisor supervisor)
        {
            TicksToSample = _sampleTicks;
            if (_frameWords == 0)
            {
                return;
            }

            Sensors sensors = controller.Sensors;
            int index = _sampleWords;
            if (index == 0)
            {
                _firstSampleMs = _sender.TimeMs;
            }

            // The other four cannot reach four ranges.
            int velocity = Saturate((int)((controller.Motion.PresentVelocity * _velocityScale) >> MotionObserver.StateBits));
            int power = Saturate(((int)(((sensors.PowerSum - _powerSumBefore) >> Fixed.Bits) / _sampleTicks) + HalfStep) >> SampleShift);
            _powerSumBefore = sensors.PowerSum;
            _samples[index] = ((sensors.Position >> SampleShift) & 0xFFFF) | ((sensors.Force >> SampleShift) << 16);
            _samples[index + 1] = (velocity & 0xFFFF) | ((controller.Tracker.Reference >> SampleShift) << 16);
            _samples[index + 2] = (power & 0xFFFF) | ((sensors.Voltage >> SampleShift) << 16);

            // The compiler drops the branch that is not taken, but would keep an "or" with zero.
            _stateAndWidthTag = WidthTag == 0 ? (int)supervisor.State << SamplesTag.StateShift : ((int)supervisor.State << SamplesTag.StateShift) | WidthTag;
            _sampleWords = index + WordsPerSample;
            if (_sampleWords == _frameWords)
            {
                _sender.SendAt(_firstSampleMs, FrameType.Samples, (int)controller.Limiter.Acted | _stateAndWidthTag, _samples, _frameWords);
                controller.Limiter.Acted = Limits.None;
                _sampleWords = 0;
            }
        }

        /// <summary>The planner's view of the wave, with the force that the mode really applies.</summary>
        internal void SendPlan(int timeMs, Plan plan, ForceInUse force)
        {
            int[] words = _words;
            words[(int)PlanField.WaveRealM] = Words.FromFloat(plan.WaveReal * _metresPerWave);
            words[(int)PlanField.WaveImaginaryM] = Words.FromFloat(plan.WaveImaginary * _metresPerWave);
            words[(int)PlanField.WaveFrequencyRadPerS] = Words.FromFloat(plan.WaveFrequency);
            words[(int)PlanField.WaveSpreadAlongM] = Words.FromFloat(plan.WaveSpreadAlong * _metresPerWave);
            words[(int)PlanField.WaveSpreadAcrossM] = Words.FromFloat(plan.WaveSpreadAcross * _metresPerWave);
            words[(int)PlanField.WaveFrequencySpreadRadPerS] = Words.FromFloat(plan.WaveFrequencySpread);
            words[(int)PlanField.ForceRealN] = Words.FromFloat(force.Real * _forceRangeN);
            words[(int)PlanField.ForceImaginaryN] = Words.FromFloat(force.Imaginary * _forceRangeN);
            words[(int)PlanField.ForceFrequencyRadPerS] = Words.FromFloat(force.Frequency);
            words[(int)PlanField.ExpectedPowerW] = Words.FromFloat(plan.ExpectedPower * _wattsPerPower);
            words[(int)PlanField.MeasuredPowerW] = Words.FromFloat(plan.MeasuredPower * _wattsPerPower);
            words[(int)PlanField.EffectiveParticles] = Words.FromFloat(plan.EffectiveParticles);
            words[(int)PlanField.DamperNSPerM] = Words.FromFloat(force.Damping * _newtonsPerMetre);
            words[(int)PlanField.SpringNPerM] = Words.FromFloat(-force.Stiffness * _newtonsPerMetre);
            words[(int)PlanField.Miss] = Words.FromFloat(plan.Miss);
            words[(int)PlanField.WaveFeed] = Words.FromFloat(force.Feed);
            words[(int)PlanField.ModelMassKg] = Words.FromFloat(plan.ModelMass * _newtonsPerMetre);
            words[(int)PlanField.ModelDampingNSPerM] = Words.FromFloat(plan.ModelDamping * _newtonsPerMetre);
            words[(int)PlanField.ModelStiffnessNPerM] = Words.FromFloat(plan.ModelStiffness * _newtonsPerMetre);
            words[(int)PlanField.ReactanceSpreadNSPerM] = Words.FromFloat(FloatMath.Sqrt(plan.ReactanceVariance) * _newtonsPerMetre);
            words[(int)PlanField.DampingSpreadNSPerM] = Words.FromFloat(FloatMath.Sqrt(plan.DampingVariance) * _newtonsPerMetre);
            int tag = (plan.Locked ? PlanTag.Locked : 0) | (plan.Explored ? PlanTag.Explored : 0) | ((int)force.Law << PlanTag.LawShift) | ((int)force.Reason << PlanTag.ReasonShift);
            _sender.SendAt(timeMs, FrameType.Plan, tag, words, words.Length);
        }

        public void SendEvent(EventKind kind, int value)
        {
            _words[0] = value;
            _sender.Send(FrameType.Event, (int)kind, _words, 1);
        }

        void ISupervisorListener.OnFault(Fault fault) => SendEvent(EventKind.Fault, (int)fault);

        void ISupervisorListener.OnStateChanged(State state) => SendEvent(EventKind.StateChanged, (int)state);

        private static int Saturate(int value) => value > short.MaxValue ? short.MaxValue : value < short.MinValue ? short.MinValue : value;
    }
}
