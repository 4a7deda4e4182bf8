namespace Wec.Core.Tracking
{
    internal enum ProbeKind
    {
        None,

        /// <summary>The spring swings, which turns the motion's phase and shows the float's reactance at the wave's own frequency.</summary>
        Stiffness,

        /// <summary>The damper swings, which changes the motion's size and shows the float's damping there.</summary>
        Damping,

        /// <summary>A force at a frequency beside an irregular sea's own.</summary>
        Tone,
    }

    /// <summary>A small known disturbance, from whose effect the float is learnt: a cosine under a Hann window.</summary>
    internal sealed class ProbeSpec
    {
        public ProbeKind Kind;

        /// <summary>Set for the one plan that starts it.</summary>
        public bool Starts;

        /// <summary>Of the stiffness, the damping or the force, in the units of <see cref="RigModel"/>.</summary>
        public float Amplitude;

        /// <summary>In rad/s.</summary>
        public float Frequency;
        public float DurationS;
    }
}
