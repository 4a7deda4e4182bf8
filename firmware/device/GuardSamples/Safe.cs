namespace Wec.GuardSamples
{
    /// <summary>The values of <see cref="Misbehaving"/> worked out safely, then harmless uses of unsigned types.</summary>
    public static class Safe
    {
        private static Inputs In => new();

        public static int Shift() => Signed(In.Big) >> 4;

        public static long Widening() => Signed(In.Big);

        public static int Remainder() => Signed(In.Big) % 7;

        public static int NegativeDivisor() => Signed(In.Five) % In.Negative;

        public static long ToFloat() => (long)(float)Signed(In.Big);

        public static long ToDouble() => (double)(Signed(In.Earlier) - In.Later) < 0 ? -1 : 1;

        public static long WidenedUShort() => (In.Gain * In.Counts) >> 16;

        public static long WidenedByte() => ((long)(In.Bytes[0] << 8) - 1000) >> 1;

        public static long ClockDifference() => (Signed(In.Earlier) - In.Later) >> 1;

        public static long LargeConstant() => (In.Gain << 31) >> 32;

        public static int UnsignedEnum() => Signed((uint)In.Mask) >> 4;

        public static long ArrayElement() => (In.SignedClocks[0][0] - In.Later) >> 1;

        public static int OneBranch() => (In.Negative < 0 ? Signed(In.Big) : In.Negative) >> 4;

        public static int Argument() => Shifted(Signed(In.Big), 4);

        public static long ChangedArgument() => Shifted(In.Bytes[0] - 100, 1);

        public static int Result() => Signed(In.Big) >> 4;

        public static int Interface() => Shifted(Signed(In.Big), 1);

        public static int Delegate() => Shifted(Signed(In.Big), 4);

        public static int OutParameter()
        {
            Inputs inputs = In;
            Set(out inputs.Stored);
            return inputs.Stored >> 4;
        }

        public static long UnsignedShift() => In.Big >> 4;

        public static long UnsignedToFloat() => (long)(float)In.Big;

        public static long MaskedFirst() => (int)(In.Big & 0xFFFF) >> 4;

        public static long ShiftedFirst() => (int)(In.Big >> 8) % 7;

        public static long SignedDivision() => Signed((uint)((int)In.Big / 4));

        public static long ArrayLength() => (In.Bytes.Length - 10) >> 1;

        private static int Signed(uint value) => new Inputs { Stored = (int)value }.Stored;

        private static long Signed(ulong value) => new Inputs { StoredLong = (long)value }.StoredLong;

        private static int Shifted(int value, int bits) => value >> bits;

        private static void Set(out int value) => value = Signed(In.Big);
    }
}
