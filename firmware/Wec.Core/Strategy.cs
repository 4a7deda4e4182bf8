using Wec.Core.Numerics;
using Wec.Core.Planning;
using Wec.Core.Settings;
using Wec.Core.Tracking;

namespace Wec.Core
{
    /// <summary>Sets the force law from the mode and, in a planned mode, from each plan. Every change glides.</summary>
    public sealed class Strategy
    {
        /// <summary>The limiter's mean change of the force, over the wave's force: more than a graze, and enough to upset the motion.</summary>
        public const float LightLimiting = 0.008f;
        private const float HeavyLimiting = 0.04f;

        private readonly SettingValues _settings;
        private readonly RigModel _rig;
        private readonly ForceLaw _law;
        private readonly Plan _sine = new();
        private readonly float _glideS;
        private Mode _mode;
        private bool _damping;
        private bool _started;
        private bool _recovering;
        private int _lockedPlans;
        private float _dampingInUse;
        private float _stiffnessInUse;

        public Strategy(SettingValues settings, RigModel rig, ForceLaw law)
        {
            _settings = settings;
            _rig = rig;
            _law = law;
            _glideS = settings.OwnPeriodS();
        }

        private bool IsPlanned => _mode == Mode.Dcee || _mode == Mode.Auto;

        /// <summary>Call at the start and whenever a live setting has changed. A planned mode keeps the present force until its next plan.</summary>
        /// <param name="ticksSinceArming">The fixed sinusoid's phase counts from then; it may wrap.</param>
        public void FollowSettings(int ticksSinceArming)
        {
            SettingValues settings = _settings;
            _mode = (Mode)(int)settings[Setting.Mode];
            if (_mode == Mode.Auto && !_started && settings[Setting.UsePosition] != 0)
            {
                // Until the first window has been seen, a light damper harvests a little in any sea.
                UseFeedback(FloatMath.Min(1.5f * _rig.Damping / (1 + (3 * _rig.Damping * _rig.CopperLoss)), _rig.GreatestDamping), 0, _glideS);
            }

            _started = true;
            if (_damping || IsPlanned)
            {
                return;
            }

            if (_mode == Mode.Sine)
            {
                SetSine(_sine, ticksSinceArming);
                UseProfile(_sine.ForceReal, _sine.ForceImaginary, _sine.ForceFrequency);
            }
            else
            {
                float damping = _mode == Mode.Off ? 0 : settings.Effective(Setting.DamperNSPerM);
                float spring = _mode == Mode.SpringDamper ? settings[Setting.SpringNPerM] : 0;
                UseFeedback(damping * _rig.MetresPerNewton, -spring * _rig.MetresPerNewton, _glideS);
            }
        }

        /// <summary>Safe damping overrides every mode, and comes in fast.</summary>
        public void SetSafeDamping(bool damping, int ticksSinceArming)
        {
            _damping = damping;
            _recovering = true;
            if (damping)
            {
                UseFeedback(_settings.Effective(Setting.SafeDampingNSPerM) * _rig.MetresPerNewton, 0, 0.25f * _glideS);
            }
            else
            {
                FollowSettings(ticksSinceArming);
            }
        }

        /// <summary>
        /// Puts a plan in force, and corrects its law and reason to those really in use. True if the float should now keep to
        /// the plan's motion: the profile is locked and has had time to settle.
        /// </summary>
        public bool Apply(Plan plan, float limiting, int ticksSinceArming)
        {
            if (_damping || !IsPlanned)
            {
                plan.Law = _damping ? Law.Feedback : _mode == Mode.Off ? Law.None : _mode == Mode.Sine ? Law.Harmonic : Law.Feedback;
                plan.Reason = _damping ? Reason.SafeDamping : Reason.Mode;
                plan.ForceReal = plan.ForceImaginary = 0;
                if (plan.Law == Law.Harmonic)
                {
                    SetSine(plan, ticksSinceArming);
                }

                plan.Damping = _dampingInUse;
                plan.Stiffness = _stiffnessInUse;
                return false;
            }

            // A soft stop stiffens the float, and a harmonic force can then hold it against the stop in the wrong phase
            // for good. The spring-damper of the same force has no such state, and leaves the float on the planned motion.
            if (plan.Law == Law.Harmonic && (_recovering || limiting > HeavyLimiting) && plan.Damping > 0)
            {
                plan.Law = Law.Feedback;
                plan.Reason = Reason.Limited;
            }

            _recovering = false;
            _lockedPlans = plan.Locked ? _lockedPlans + 1 : 0;
            if (plan.Law != Law.Harmonic)
            {
                UseFeedback(plan.Damping, plan.Stiffness, FloatMath.TwoPi / plan.MotionFrequency);
                return false;
            }

            UseProfile(plan.ForceReal, plan.ForceImaginary, plan.ForceFrequency);
            return _lockedPlans > 1;
        }

        private void SetSine(Plan plan, int ticksSinceArming)
        {
            SettingValues settings = _settings;
            plan.ForceFrequency = FloatMath.TwoPi / settings[Setting.SinePeriodS];
            float phase = _law.Profile.PhaseAfter(ticksSinceArming, plan.ForceFrequency) + settings[Setting.SinePhaseRad];
            float amplitude = settings[Setting.SineAmplitudeN] / settings.Effective(Setting.ForceRangeN);
            plan.ForceReal = amplitude * FloatMath.Cos(phase);
            plan.ForceImaginary = amplitude * FloatMath.Sin(phase);
        }

        private void UseProfile(float real, float imaginary, float frequency)
        {
            _dampingInUse = _stiffnessInUse = 0;
            _law.Profile.GlideTo(real, imaginary, frequency);
            _law.GlideFeedbackTo(0, 0, FloatMath.TwoPi / frequency);
        }

        private void UseFeedback(float damping, float stiffness, float glideS)
        {
            _dampingInUse = damping;
            _stiffnessInUse = stiffness;
            _law.Profile.FadeOut(glideS);
            _law.GlideFeedbackTo(damping, stiffness, glideS);
        }
    }
}
