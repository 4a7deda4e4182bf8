using System;

namespace Wec.GuardSamples
{
    /// <summary>All of this compiles against the device's core library.</summary>
    public static unsafe class Unsupported
    {
        internal static Func<int>? GenericField = () => 1;

        public static T GenericMethod<T>(T value) => value;

        public static int GenericCall() => GenericMethod(1);

        public static object GenericInstance() => new GenericType<int>();

        public static int GenericParameter(Action<int>[] actions) => actions.Length;

        public static object RectangularArray() => new int[2, 3];

        public static bool RectangularParameter(int[][,] grids) => grids.Length > 0;

        public static int StackAllocation(int count)
        {
            int* values = stackalloc int[count];
            return values[0];
        }

        public static int FunctionPointer(delegate*<int> function) => function();

        public static int TypedReference(int value) => __refvalue(__makeref(value), int);

        public static int SizeOfStruct() => sizeof(Pair);

        public static int JaggedArray() => new[] { new int[2], new int[3] }[1].Length;
    }

    public sealed class GenericType<T>
    {
    }

    public struct Pair
    {
        public int First;
        public int Second;
    }
}
