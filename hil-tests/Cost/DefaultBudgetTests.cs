using Wec.HilTests.Support;
using Wec.Host.Cost;

namespace Wec.HilTests.Cost;

public sealed class DefaultBudgetTests
{
    [Theory]
    [InlineData("kind = 'regular'\namplitude_m = 0.03\nperiod_s = 1.4")]
    [InlineData("kind = 'jonswap'\nhm0_m = 0.0625\npeak_period_s = 1.412")]
    public void The_budget_holds_on_default_settings(string sea)
    {
        using var folder = new TempFolder();
        string bench = File.ReadAllText(Repository.PathOf("scenarios/bench.toml"));
        string rig = bench[bench.IndexOf("[rig]", StringComparison.Ordinal)..bench.IndexOf("[controller]", StringComparison.Ordinal)];
        File.WriteAllText(folder.PathOf("default.toml"), $"duration_s = 400\n{rig}[[sea]]\n{sea}");

        CostReport cost = FirmwareCost.Measure(folder.PathOf("default.toml"));

        Assert.InRange(cost.TickMean, 1, CostBudget.TickMean);
        Assert.InRange(cost.TickWorst, 1, CostBudget.TickWorst);
        Assert.InRange(cost.PlanTotal, 1, CostBudget.PlanTotal);
        Assert.InRange(cost.HeapBytes, 1, CostBudget.HeapBytes);
    }
}
