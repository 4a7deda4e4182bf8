namespace Wec.GuardSamples
{
    internal enum Mask : uint
    {
        High = 0xFFFFFFF0,
    }

    internal interface IHalver
    {
        int Halve(int value);
    }

    /// <summary>Fields, so that the compiler cannot work the samples out itself.</summary>
    internal sealed class Inputs
    {
        public uint Big = 0xFFFFFFF0;
        public uint Five = 5;
        public ulong Earlier = 100;
        public long Later = 200;
        public int Negative = -3;
        public long Gain = -65536;
        public ushort Counts = 1;
        public Mask Mask = Mask.High;
        public byte[] Bytes = { 1, 2 };
        public ulong[][] Clocks = { new ulong[] { 100 } };
        public long[][] SignedClocks = { new long[] { 100 } };
        public int Stored;
        public long StoredLong;
    }
}
