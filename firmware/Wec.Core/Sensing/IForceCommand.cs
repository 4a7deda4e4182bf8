namespace Wec.Core.Sensing
{
    /// <summary>Says which force was asked for, by which a step of the measured one is told from a spike.</summary>
    internal interface IForceCommand
    {
        /// <summary>In Q20.</summary>
        int Force { get; }
    }
}
