using Wec.Host.Cost;

namespace Wec.HilTests.Cost;

/// <summary>When one of these fails, <c>wec cost bench --methods</c> shows where the cost lies.</summary>
public sealed class BudgetTests
{
    internal static readonly Lazy<CostReport> Bench = new(() => FirmwareCost.Measure(CostBudget.Scenario));

    [Fact]
    public void The_mean_tick_is_within_budget() => Assert.InRange(Bench.Value.TickMean, 1, CostBudget.TickMean);

    [Fact]
    public void The_worst_tick_is_within_budget() => Assert.InRange(Bench.Value.TickWorst, Bench.Value.TickMean, CostBudget.TickWorst);

    [Fact]
    public void The_worst_planning_period_is_within_budget() => Assert.InRange(Bench.Value.PlanTotal, Math.Max(1, Bench.Value.PlanMean), CostBudget.PlanTotal);

    [Fact]
    public void The_live_data_is_within_budget() => Assert.InRange(Bench.Value.HeapBytes, 1, CostBudget.HeapBytes);
}
