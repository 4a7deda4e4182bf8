using Wec.HilTests.Support;
using Wec.Host.Simulation;

namespace Wec.HilTests.Firmware;

/// <summary>Short runs of waves between calms, on default settings.</summary>
public class TankRunTests
{
    [Theory]
    [InlineData(0, 1.4, 3)]
    [InlineData(7, 1.4, 15)]
    [InlineData(23, 0.7, 3)]
    [InlineData(61, 2.2, 3)]
    [InlineData(300, 1.4, 15)]
    public void The_sixth_wave_is_harvested_near_the_optimum_and_it_lets_go_within_two_of_the_last(double calmS, double periodS, int noiseCounts)
    {
        double endS = calmS + (40 * periodS);
        string calm = calmS > 0 ? "[[sea]]\nkind = 'calm'\n" : "";
        string seas = $"{calm}{Runs.Regular(calmS, 0.02, periodS)}[[sea]]\nstart_s = {endS:F2}\nkind = 'calm'\n";
        var energiesJ = new List<double>();
        var result = ClosedLoop.Run(
            FlawedRigTests.Bench(Math.Round(endS + 20), $"[sensors]\nnoise_counts = {noiseCounts}\n{seas}"),
            new TickWatcher(tick => energiesJ.Add(tick.Truth.AbsorbedEnergyJ)));
        double At(double timeS) => energiesJ[(int)Math.Round(100 * timeS)];

        // The wave's force is 4 N, and the best energy in one wave is its square over eight times the damping, times the period.
        double bestJ = periodS * 16 / (8 * 14);
        Assert.Null(result.Fault);
        Assert.InRange((At(calmS + (8 * periodS)) - At(calmS + (5 * periodS))) / (3 * bestJ), 0.95, 1.1);
        Assert.InRange((At(endS + (2 * periodS)) - energiesJ[^1]) / bestJ, -1, 0.1);
        Assert.InRange((At(endS) - energiesJ[^1]) / bestJ, -5, 1);
    }

    [Fact]
    public void A_run_of_one_minute_gets_nearly_all_there_is() =>
        Runs.AssertHarvests(FlawedRigTests.Bench(60, $"[drive]\ngain_error = -0.08\nlag_s = 0.003\nfriction_n = 0.1\n{Runs.Regular(0, 0.03, 1.4)}"), 0.945, 0.995);
}
