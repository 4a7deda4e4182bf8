using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Wec.HilTests.Support;

internal static class Eventually
{
    /// <summary>Generous, for a loaded machine.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    public static void True(Func<bool> condition, [CallerArgumentExpression(nameof(condition))] string text = "")
    {
        var clock = Stopwatch.StartNew();
        while (!condition())
        {
            Assert.True(clock.Elapsed < Patience, $"never came true: {text}");
            Thread.Sleep(50);
        }
    }
}
