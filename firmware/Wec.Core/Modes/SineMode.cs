using Wec.Core.Numerics;
using Wec.Core.Planning;
using Wec.Core.Settings;

namespace Wec.Core.Modes
{
    /// <summary>A fixed sinusoid, whose phase counts from the moment of arming.</summary>
    internal sealed class SineMode : ClosedLoopMode
    {
        private float _real;
        private float _imaginary;
        private float _frequency;

        public SineMode()
            : base(Mode.Sine)
        {
        }

        public override void Enter(ModeContext context, Entry cause, int ticksSinceArming)
        {
            FindPhasor(context, ticksSinceArming);
            context.UseProfile(_real, _imaginary, _frequency);
        }

        public override void Follow(ModeContext context, Plan plan, float limiting, int ticksSinceArming)
        {
            ForceInUse inUse = context.InUse;
            FindPhasor(context, ticksSinceArming);
            inUse.DescribeGains(plan, Law.Harmonic, Reason.Mode, 0, 0);
            inUse.Real = _real;
            inUse.Imaginary = _imaginary;
            inUse.Frequency = _frequency;
        }

        private void FindPhasor(ModeContext context, int ticksSinceArming)
        {
            SettingValues settings = context.Settings;
            _frequency = FloatMath.TwoPi / settings[Setting.SinePeriodS];
            float phase = context.Law.Profile.PhaseAfter(ticksSinceArming, _frequency) + settings[Setting.SinePhaseRad];
            float amplitude = settings[Setting.SineAmplitudeN] / settings.Effective(Setting.ForceRangeN);
            _real = amplitude * FloatMath.Cos(phase);
            _imaginary = amplitude * FloatMath.Sin(phase);
        }
    }
}
