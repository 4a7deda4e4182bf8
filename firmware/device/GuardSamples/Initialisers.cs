namespace Wec.GuardSamples
{
    // nanoCLR runs initialisers once, in a fixed order, and both readers come before what they read.
    public static class DirectReader
    {
        public static readonly int Copy = Source.Value;
    }

    public static class Source
    {
        public const int Constant = 3;

        public static readonly int Value = new Inputs().Counts;

        public static int Read() => Value;
    }

    public static class IndirectReader
    {
        public static readonly int Copy = Source.Read();
    }

    public static class SafeInitialiser
    {
        public static readonly int[] Table = { Source.Constant, 4, 5, 6 };
        public static readonly int First = Table[0];

        public static int ReadLater() => Source.Value;
    }
}
