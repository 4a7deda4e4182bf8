namespace Wec.HilTests.Support;

internal static class Near
{
    /// <summary>Asserts agreement to within a fraction of the expected value.</summary>
    public static void Relative(double expected, double? actual, double fraction)
    {
        Assert.NotNull(actual);
        Assert.Equal(expected, actual.Value, Math.Abs(expected * fraction));
    }
}
