namespace Wec.HilTests.Support;

/// <summary>Tests that depend on the wall clock run alone, after the others.</summary>
[CollectionDefinition(Name, DisableParallelization = true)]
public sealed class RealTime
{
    public const string Name = "real time";
}
