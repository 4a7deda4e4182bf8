namespace Wec.Core.Modes
{
    /// <summary>Ten tones at once, from which a host identifies the rig.</summary>
    internal sealed class MultisineMode : TestMode
    {
        public MultisineMode() => UsesSoftStop = true;
    }
}
