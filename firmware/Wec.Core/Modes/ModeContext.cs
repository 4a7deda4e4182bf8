using Wec.Core.Numerics;
using Wec.Core.Sensing;
using Wec.Core.Settings;
using Wec.Core.Tracking;

namespace Wec.Core.Modes
{
    /// <summary>What the modes share. They all steer one force law, so a change of mode glides like any other change.</summary>
    internal sealed class ModeContext
    {
        public readonly SettingValues Settings;
        public readonly RigModel Rig;
        public readonly Sensors Sensors;
        public readonly ForceLaw Law;
        public readonly ForceInUse InUse = new();

        /// <summary>How long a change of gains takes where no wave sets the pace.</summary>
        public readonly float GlideS;

        public ModeContext(SettingValues settings, RigModel rig, Sensors sensors, ForceLaw law)
        {
            Settings = settings;
            Rig = rig;
            Sensors = sensors;
            Law = law;
            GlideS = settings.OwnPeriodS();
        }

        public void UseProfile(float real, float imaginary, float frequency)
        {
            Law.Envelope = null;
            Law.Profile.GlideTo(real, imaginary, frequency);
            Law.GlideFeedbackTo(0, 0, FloatMath.TwoPi / frequency);
        }

        public void UseFeedback(float damping, float stiffness, float glideS)
        {
            Law.Envelope = null;
            Law.Profile.FadeOut(glideS);
            Law.GlideFeedbackTo(damping, stiffness, glideS);
        }
    }
}
