using Wec.HilTests.Support;
using Wec.Host.Results;
using Wec.Host.Scenarios;
using Wec.Host.Simulation;

namespace Wec.HilTests.Results;

public sealed class BusDrawTests
{
    [Theory]
    [InlineData("mechanical", 1)]
    [InlineData("electrical", 0)]
    public void Only_a_sea_whose_harvest_draws_from_the_bus_gets_a_warning(string objective, int warnings)
    {
        string seas = Runs.Regular(0, 0.02, 1) + Runs.Regular(200, 0.035, 1.7);
        RunResult result = ClosedLoop.Run(ScenarioReader.Parse(
            $"duration_s = 500\n{SampleScenario.Rig}copper_loss_w_per_n2 = 0.0044\n[controller]\nmode = \"dcee\"\nobjective = \"{objective}\"\nwindows_s = [6, 9, 15]\nperiod_range_s = [0.7, 3]\n{seas}"));

        Assert.Equal(warnings, result.Seas.Count(sea => sea.BusW < 0));
        Assert.Equal(warnings, result.Warnings.Count);
        Assert.All(result.Warnings, warning => Assert.Matches($"^in sea 2 .* draws {-result.Seas[1].BusW:G3} W.*objective to electrical", warning));
        Assert.Equal(["another"], BusDraw.LeaveOut([.. result.Warnings, "another"]));
    }
}
