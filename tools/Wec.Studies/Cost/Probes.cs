namespace Wec.Host.Cost;

/// <summary>What instrumented code calls. Each measurement loads its own copy of this class, so two never share a meter.</summary>
public static class Probes
{
    /// <summary>Must be set before any instrumented code runs.</summary>
    public static TickMeter Meter { get; set; } = new(0, 1);

    public static void Count(int method, int instructions) => Meter.Count(method, instructions);

    public static void BeginTick(object application) => Meter.BeginTick(application);

    public static void EndTick() => Meter.EndTick();

    public static void BeginSlice() => Meter.BeginSlice();

    public static void EndSlice() => Meter.EndSlice();
}
