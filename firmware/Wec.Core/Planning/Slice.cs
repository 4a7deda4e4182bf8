namespace Wec.Core.Planning
{
    /// <summary>What a tick's slice of planning came to.</summary>
    public enum Slice
    {
        None,
        Worked,

        /// <summary>The plan's estimate of the wave is new, apart from its phasor; its force follows.</summary>
        Estimated,

        /// <summary>The plan is whole, and must take effect on this tick.</summary>
        Planned,

        /// <summary>The plan cannot be right, and was not used.</summary>
        Diverged,
    }
}
