namespace Wec.Core.Planning
{
    /// <summary>The kind of force in use. Like the reasons, the numbers are sent and logged.</summary>
    public enum Law
    {
        None,
        Harmonic,
        Feedback,
    }

    /// <summary>Why that law is in use.</summary>
    public enum Reason
    {
        /// <summary>The mode asks for it.</summary>
        Mode,
        Predictable,

        /// <summary>The filter has no firm lock: the sea is irregular, or new.</summary>
        Unpredictable,
        Calm,

        /// <summary>The float is recovering from the soft stop or from safe damping.</summary>
        Limited,
        DrawingEnergy,
        SafeDamping,
        Disarmed,

        /// <summary>A probe of the float in a regular wave needs feedback.</summary>
        Probing,
    }
}
