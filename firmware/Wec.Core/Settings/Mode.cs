namespace Wec.Core.Settings
{
    /// <summary>The values of the mode setting, in the order of its choices.</summary>
    public enum Mode
    {
        Off,
        Dcee,
        Damper,
        SpringDamper,
        Sine,
        Auto,
        Pulse,
        Multisine,
    }
}
