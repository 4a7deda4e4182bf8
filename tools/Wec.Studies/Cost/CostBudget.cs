namespace Wec.Host.Cost;

/// <summary>The most that the firmware may cost on the built-in bench scenario.</summary>
public static class CostBudget
{
    public const string Scenario = "bench";
    public const int TickMean = 1_100;
    public const int TickWorst = 3_000;
    public const int PlanTotal = 500_000;
    public const int HeapBytes = 28 * 1024;
}
