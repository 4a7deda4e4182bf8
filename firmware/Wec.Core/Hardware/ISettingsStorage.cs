namespace Wec.Core.Hardware
{
    /// <summary>Two slots of flash, numbered 0 and 1. A write may be cut short by a loss of power.</summary>
    public interface ISettingsStorage
    {
        /// <summary>Null for a slot that was never written.</summary>
        byte[]? Read(int slot);

        /// <summary>False if the write failed.</summary>
        bool Write(int slot, byte[] bytes);
    }
}
