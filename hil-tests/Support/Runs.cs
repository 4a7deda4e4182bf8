using Wec.Host.Control;
using Wec.Host.Results;
using Wec.Host.Scenarios;
using Wec.Host.Simulation;

namespace Wec.HilTests.Support;

internal static class Runs
{
    /// <summary>A built-in scenario with more keys in its [controller] section.</summary>
    public static Scenario BuiltIn(string name, string controllerKeys, string mode = null) => ScenarioReader.Parse(BuiltInText(name, controllerKeys), name, new(Controller: mode));

    /// <summary>The bench scenario's rig, drive, sensors and controller, with other seas and whatever follows them.</summary>
    public static Scenario OnBench(double durationS, string seas, string controllerKeys = "", string mode = null, int seed = 1)
    {
        string text = BuiltInText("bench", controllerKeys);
        string rig = text[text.IndexOf("[rig]", StringComparison.Ordinal)..text.IndexOf("[[sea]]", StringComparison.Ordinal)];
        return ScenarioReader.Parse($"duration_s = {durationS}\n{rig}{seas}", "bench", new(seed, mode));
    }

    public static string Regular(double startS, double amplitudeM, double periodS, double phaseRad = 0) =>
        $"[[sea]]\nstart_s = {startS:F2}\nkind = \"regular\"\namplitude_m = {amplitudeM}\nperiod_s = {periodS}\nphase_rad = {phaseRad}\n";

    public static void AssertWithinLimits(Scenario scenario, RunResult result)
    {
        Assert.InRange(result.Peaks.ForceN, 0, 1.05 * scenario.Limits.ForceN);
        Assert.InRange(result.Peaks.ForceReferenceN, 0, 1.0001 * scenario.Limits.ForceN);
        Assert.InRange(result.Peaks.StrokeM, 0, scenario.Limits.StrokeM);
        Assert.InRange(result.Peaks.SpeedMPerS, 0, scenario.Limits.SpeedMPerS);
    }

    public static RunResult AssertHarvests(Scenario scenario, double whole, double settled, double tracking = 1)
    {
        RunResult result = ClosedLoop.Run(scenario);
        Assert.InRange(result.WholeShare.Value, whole, 1.02);
        Assert.InRange(result.SettledShare.Value, settled, 1.02);
        Assert.InRange(result.TrackingError.Value, 0, tracking);
        AssertWithinLimits(scenario, result);
        return result;
    }

    private static string BuiltInText(string name, string controllerKeys)
    {
        using var reader = new StreamReader(typeof(Scenario).Assembly.GetManifestResourceStream($"scenarios/{name}"));
        return reader.ReadToEnd().Replace("[controller]", $"[controller]\n{controllerKeys}");
    }
}

internal sealed class PlanLog : IRunObserver
{
    public List<PlanRecord> Plans { get; } = [];

    public void OnTick(in TickRecord tick)
    {
    }

    public void OnPlan(PlanRecord plan) => Plans.Add(plan);
}

internal sealed class TickWatcher(Action<TickRecord> watch) : IRunObserver
{
    public void OnTick(in TickRecord tick) => watch(tick);
}
