namespace Wec.Core.Modes
{
    /// <summary>One push, for a rig whose signs are not yet known. It has no soft stop, which could push the wrong way, and no check of what it is meant to find.</summary>
    internal sealed class PulseMode : TestMode
    {
        public PulseMode() => ForceCap = 0.5f;
    }
}
