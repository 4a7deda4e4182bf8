using System;
using System.IO;
using Wec.Core.Hardware;

namespace Wec.Esp32
{
    /// <summary>A file for each slot, on the internal flash drive, which a new application image leaves alone.</summary>
    internal sealed class FlashStorage : ISettingsStorage
    {
        public byte[]? Read(int slot)
        {
            try
            {
                return File.Exists(PathOf(slot)) ? File.ReadAllBytes(PathOf(slot)) : null;
            }
            catch (Exception)
            {
                // An empty record, which counts as a damaged one.
                return new byte[0];
            }
        }

        public bool Write(int slot, byte[] bytes)
        {
            try
            {
                File.WriteAllBytes(PathOf(slot), bytes);
                return true;
            }
            catch (Exception)
            {
                return false;
            }
        }

        private static string PathOf(int slot) => slot == 0 ? "I:\\settings0.bin" : "I:\\settings1.bin";
    }
}
