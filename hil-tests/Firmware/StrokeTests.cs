using System.Text;
using Wec.HilTests.Support;
using Wec.Host.Results;
using Wec.Host.Scenarios;
using Wec.Host.Simulation;

namespace Wec.HilTests.Firmware;

/// <summary>In all these seas the wave's force is within the force limit, so the drive could have cancelled it outright.</summary>
public class StrokeTests
{
    [Theory]
    [InlineData(0.09, 1.4, "dcee")]
    [InlineData(0.06, 1.0, "dcee")]
    [InlineData(0.105, 1.7, "dcee")]
    [InlineData(0.105, 0.8, "dcee")]
    [InlineData(0.105, 0.8, "off")]
    public void A_sea_three_times_too_large_keeps_the_stroke(double amplitudeM, double periodS, string mode) =>
        AssertKeepsStroke(Runs.OnBench(300, Runs.Regular(0, amplitudeM, periodS), mode: mode));

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void So_do_200_abrupt_random_changes_of_sea(int seed)
    {
        var random = new Random(seed);
        var seas = new StringBuilder();
        double startS = 0;
        for (int change = 0; change <= 200; change++)
        {
            seas.Append(Runs.Regular(startS, 0.11 * random.NextDouble(), 0.7 * Math.Pow(3 / 0.7, random.NextDouble()), Math.Tau * random.NextDouble()));
            startS += random.Next(1000, 5000) / 100.0;
        }

        AssertKeepsStroke(Runs.OnBench(Math.Round(startS), seas.ToString()));
    }

    private static void AssertKeepsStroke(Scenario scenario)
    {
        bool alwaysEnabled = true;

        RunResult result = ClosedLoop.Run(scenario, new TickWatcher(tick => alwaysEnabled &= tick.Output.Command.Enabled));

        Assert.True(alwaysEnabled, "a fault tripped");
        Assert.InRange(result.Peaks.StrokeM, 0.7 * scenario.Limits.StrokeM, scenario.Limits.StrokeM);
        Assert.InRange(result.Peaks.ForceN, 0, 1.05 * scenario.Limits.ForceN);
    }
}
