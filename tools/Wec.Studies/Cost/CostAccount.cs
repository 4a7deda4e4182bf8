namespace Wec.Host.Cost;

/// <summary>Shares a run's instructions and heap out among methods, classes and namespaces.</summary>
internal sealed class CostAccount(TickMeter meter, IReadOnlyList<string> methodNames, int periodTicks, Dictionary<string, long> heapByClass)
{
    private readonly Entry[] _methods = [.. methodNames.Select((name, index) => new Entry(name, meter.OutsideSlices[index], meter.InSlices[index], meter.InWorstTick[index], 0))];
    private readonly Entry[] _heap = [.. heapByClass.Select(pair => new Entry(pair.Key, 0, 0, 0, pair.Value))];

    public CostShare Whole => Sum("", [.. _methods, .. _heap]);

    public CostShare[] ByMethod() => Group(_methods, name => name);

    public CostShare[] ByClass() => Group([.. _methods, .. _heap], ClassOf);

    public CostShare[] ByNamespace() => Group([.. _methods, .. _heap], name => ClassOf(name).LastIndexOf('.') is > 0 and int dot ? name[..dot] : ClassOf(name));

    /// <summary>A nested class goes with the one around it.</summary>
    private static string ClassOf(string name) => name.Split(':', '/')[0];

    private CostShare[] Group(Entry[] entries, Func<string, string> component) =>
    [
        .. entries.Where(entry => entry.OutsideSlices + entry.InSlices + entry.HeapBytes > 0)
            .GroupBy(entry => component(entry.Name), (name, parts) => Sum(name, [.. parts]))
            .OrderByDescending(share => share.Share)
            .ThenBy(share => share.Name, StringComparer.Ordinal),
    ];

    private CostShare Sum(string name, Entry[] parts)
    {
        double outsideSlices = parts.Sum(part => part.OutsideSlices);
        double inSlices = parts.Sum(part => part.InSlices);
        return new CostShare(
            name,
            Share: (outsideSlices + inSlices) / (meter.OutsideSlices.Sum() + meter.InSlices.Sum()),
            TickMean: outsideSlices / meter.Ticks,
            TickWorst: parts.Sum(part => part.InWorstTick),
            PlanMean: inSlices * Math.Min(periodTicks, meter.Ticks) / meter.Ticks,
            HeapBytes: parts.Sum(part => part.HeapBytes));
    }

    private sealed record Entry(string Name, long OutsideSlices, long InSlices, long InWorstTick, long HeapBytes);
}
