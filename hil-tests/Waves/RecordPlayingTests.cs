using Wec.HilTests.Support;
using Wec.Host.Results;
using Wec.Host.Scenarios;
using Wec.Host.Simulation;

namespace Wec.HilTests.Waves;

public sealed class RecordPlayingTests : WaveFolder
{
    private const string Keys = "kind = 'record'\nfile = 'w.txt'\n";

    [Theory]
    [InlineData(2.5, 0, 0.002)]
    [InlineData(4, 0, 0.001)]
    [InlineData(10, 0.2, 0.002)]
    public void A_coarse_or_uneven_record_keeps_its_height(double samplesPerPeriod, double jitter, double tolerance)
    {
        SaveWave(i => 2 * (i + (jitter * Math.Sin(i))) / samplesPerPeriod);
        AssertPlays(Load(100, Keys + "skip_s = 20"), timeS => Wave(timeS + 20), tolerance);
    }

    [Fact]
    public void A_record_starts_with_its_sea_and_scales_by_Froude()
    {
        SaveWave(i => 1000 + (i / 10.0));
        AssertPlays(Load(25, $"kind = 'calm'\n[[sea]]\nstart_s = 5.3\n{Keys}scale = 0.25"), timeS => 0.25 * Wave(2 * (timeS - 5.3)), 0.002);
    }

    [Fact]
    public void A_record_sets_the_duration_and_may_not_be_shorter_than_a_given_one()
    {
        SaveWave(i => i / 10.0);
        Assert.Equal(499.9, Load(null, Keys).DurationS, 1e-9);
        Assert.Equal(500, Load(500, Keys).DurationS);
        Assert.StartsWith("s.toml:12: w.txt lasts 499.9 s, shorter than its sea's 501 s", Refusal(() => Load(501, Keys)));
        Assert.Contains("lasts 249.95 s at this scale", Refusal(() => Load(300, Keys + "scale = 0.25")));
    }

    [Fact]
    public void A_gap_is_played_only_when_asked()
    {
        SaveWave(i => (i < 100 ? i : i + 2) / 10.0);
        Assert.Contains("w.txt:102: follows a gap of 0.3 s", Refusal(() => Load(20, Keys)));
        AssertPlays(Load(450, Keys + "fill_gaps_s = 0.3"), Wave, 0.01);
        AssertPlays(Load(20, Keys + "skip_s = 12"), Wave, 0.001);
    }

    [Fact]
    public void A_gauges_datum_is_removed_and_that_is_printed()
    {
        Save("eta\n" + Rows(400, i => $"{80 + Wave(i / 10.0)}"));
        const string Gauge = Keys + "rate_hz = 10\nunit = 'cm'\ncolumn = 1\n";
        Assert.Contains("sea 1 remove_mean = true", Load(20, Gauge).DefaultsUsed);
        Assert.Equal(0, Elevations(Load(20, Gauge)).Average(), 1e-4);
        Assert.Equal(0.8, Elevations(Load(20, Gauge + "remove_mean = false")).Average(), 1e-4);
    }

    [Theory]
    [InlineData("100")]
    [InlineData("14")]
    public void An_exported_trace_imports_with_the_same_motion_and_power(string traceRateHz)
    {
        const string Damper = "[controller]\nmode = 'damper'\n";
        RunResult original = ClosedLoop.Run(Load(100, "kind = 'jonswap'\nhm0_m = 0.0625\npeak_period_s = 1.412\n" + Damper));
        Assert.Equal(0, WecProcess.Run(Root, "sim", "s.toml", "--out", "out", "--trace-rate", traceRateHz).ExitCode);
        RunResult again = ClosedLoop.Run(Load(100, "kind = 'record'\nfile = 'out/trace.csv'\n" + Damper));
        Assert.True(original.HarvestedEnergyJ > 1);
        Near.Relative(original.HarvestedEnergyJ, again.HarvestedEnergyJ, 0.001);
        Near.Relative(original.Peaks.StrokeM, again.Peaks.StrokeM, 0.002);
    }

    private static double Wave(double timeS) => Math.Sin(Math.PI * timeS);

    private static void AssertPlays(Scenario scenario, Func<double, double> expectedM, double toleranceM) =>
        Assert.InRange(Elevations(scenario, scenario.Seas.Count - 1).Select((value, i) => Math.Abs(value - expectedM(scenario.Seconds(scenario.Seas[^1].StartTick + i)))).Max(), 0, toleranceM);

    private void SaveWave(Func<int, double> timeS) => Save("time_s,eta_m\n" + Rows(5000, i => $"{timeS(i)},{Wave(timeS(i))}"));
}
