namespace Wec.GuardSamples
{
    /// <summary>Each sample has another value on nanoCLR than on .NET, and has a twin of the same name in <see cref="Safe"/>.</summary>
    public static class Misbehaving
    {
        private delegate int Operation(int value);

        private static Inputs In => new();

        public static int Shift() => (int)In.Big >> 4;

        public static long Widening() => (int)In.Big;

        public static int Remainder() => (int)In.Big % 7;

        public static int NegativeDivisor() => (int)In.Five % In.Negative;

        public static long ToFloat() => (long)(float)(int)In.Big;

        public static long ToDouble() => (double)((long)In.Earlier - In.Later) < 0 ? -1 : 1;

        public static long WidenedUShort() => (In.Counts * In.Gain) >> 16;

        public static long WidenedByte() => (((long)In.Bytes[0] << 8) - 1000) >> 1;

        public static long ClockDifference() => ((long)In.Earlier - In.Later) >> 1;

        public static long LargeConstant() => ((1L << 31) * In.Gain) >> 32;

        public static int UnsignedEnum() => (int)In.Mask >> 4;

        public static long ArrayElement() => ((long)In.Clocks[0][0] - In.Later) >> 1;

        public static int OneBranch() => (In.Negative < 0 ? (int)In.Big : In.Negative) >> 4;

        public static int Argument() => ArgumentShifted((int)In.Big);

        public static long ChangedArgument() => ChangedArgumentShifted(In.Bytes[0]);

        public static int Result() => Reinterpret(In.Big) >> 4;

        public static int Interface() => ((IHalver)new InterfaceHalver()).Halve((int)In.Big);

        public static int Delegate() => new Operation(DelegateShifted)((int)In.Big);

        public static int OutParameter()
        {
            Inputs inputs = In;
            OutParameterSet(out inputs.Stored);
            return inputs.Stored >> 4;
        }

        private static int ArgumentShifted(int value) => value >> 4;

        private static long ChangedArgumentShifted(long value)
        {
            value -= 100;
            return value >> 1;
        }

        private static int DelegateShifted(int value) => value >> 4;

        private static int Reinterpret(uint value) => (int)value;

        private static void OutParameterSet(out int value) => value = (int)In.Big;

        private sealed class InterfaceHalver : IHalver
        {
            int IHalver.Halve(int value) => value >> 1;
        }
    }
}
