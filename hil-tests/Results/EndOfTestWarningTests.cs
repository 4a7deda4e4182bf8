using Wec.HilTests.Support;
using Wec.Host.Results;
using Wec.Host.Simulation;

namespace Wec.HilTests.Results;

public sealed class EndOfTestWarningTests
{
    [Theory]
    [InlineData("pulse")]
    [InlineData("multisine")]
    public void A_test_that_runs_its_length_gives_no_warning(string mode)
    {
        RunResult result = Run(mode, "[[sea]]\nkind = \"calm\"\n");

        Assert.Equal("idle", result.Events[^1].Name);
        Assert.Empty(result.Warnings);
    }

    [Fact]
    public void A_test_that_the_stroke_limit_cuts_short_says_so() =>
        Assert.Contains(Run("pulse", Runs.Regular(0, 0.14, 2)).Warnings, warning => warning.StartsWith("the test ended early", StringComparison.Ordinal));

    private static RunResult Run(string mode, string sea) =>
        ClosedLoop.Run(Runs.OnBench(6, sea, "test_force_n = 2\ntest_duration_s = 4.004", mode));
}
