using System.Runtime.CompilerServices;
using System.Text.Json;
using Wec.Core.Settings;
using Wec.Host.Control;
using Wec.Host.Input;
using Wec.Host.Results;
using Wec.Host.Scenarios;
using Wec.Host.Simulation;

namespace Wec.Host.Cost;

/// <summary>Runs a scenario on an instrumented copy of the firmware.</summary>
public static class FirmwareCost
{
    /// <param name="progress">Told the seconds done and the seconds in all, at each quarter of the run.</param>
    public static CostReport Measure(string pathOrName, Action<double, double>? progress = null, CancellationToken cancellation = default)
    {
        var firmware = new InstrumentedFirmware();
        try
        {
            return JsonSerializer.Deserialize<CostReport>(firmware.Twin(MeasureInCopy)(pathOrName, firmware.MethodNames, firmware.Types, progress, cancellation))!;
        }
        catch (Exception error) when (error.GetType().FullName == typeof(InputException).FullName)
        {
            // The copy's exception is of another type than the one that callers catch.
            throw new InputException(error.Message, error);
        }
    }

    private static string MeasureInCopy(string pathOrName, IReadOnlyList<string> methodNames, IReadOnlyList<Type> types, Action<double, double>? progress, CancellationToken cancellation)
    {
        // Takes what is no part of the run: reading settings, booting and arming.
        Probes.Meter = new TickMeter(methodNames.Count, 1);

        // The device runs every static constructor at boot; the desktop would leave some until a tick.
        foreach (Type type in types)
        {
            RuntimeHelpers.RunClassConstructor(type.TypeHandle);
        }

        Scenario scenario = ScenarioReader.Load(pathOrName);
        int periodTicks = Math.Max(1, (int)Math.Round(scenario.Settings.Effective(Setting.PlanPeriodS) * scenario.TickRateHz));
        using var firmware = new SimulatedFirmware(scenario);
        TickMeter meter = Probes.Meter = new TickMeter(methodNames.Count, periodTicks);
        var watcher = new Watcher(scenario, meter, types, progress);
        RunResult result = ClosedLoop.Run(scenario, firmware, [watcher], cancellation);
        watcher.WeighHeap();

        var account = new CostAccount(meter, methodNames, periodTicks, watcher.LargestHeap);
        string[] tooShort = meter.Ticks < 2 * periodTicks
            ? [$"the run is shorter than two planning periods of {scenario.Seconds(periodTicks)} s, so it may hold no whole plan and the counts may be low"]
            : [];
        return JsonSerializer.Serialize(new CostReport
        {
            Scenario = scenario.Name,
            Completed = result.Completed,
            Ticks = meter.Ticks,
            TickRateHz = scenario.TickRateHz,
            PlanPeriodS = scenario.Seconds(periodTicks),
            HarvestedEnergyJ = result.HarvestedEnergyJ,
            TickMean = account.Whole.TickMean,
            TickWorst = meter.WorstTick,
            TickWorstAtS = scenario.Seconds(meter.WorstTickNumber),
            PlanTotal = meter.WorstPeriod,
            PlanMean = account.Whole.PlanMean,
            HeapBytes = account.Whole.HeapBytes,
            Warnings = [.. scenario.Warnings, .. BusDraw.LeaveOut(result.Warnings), .. tooShort],
            Namespaces = account.ByNamespace(),
            Classes = account.ByClass(),
            Methods = account.ByMethod(),
        });
    }

    private sealed class Watcher(Scenario scenario, TickMeter meter, IReadOnlyList<Type> types, Action<double, double>? progress) : IRunObserver
    {
        private readonly long _quarterTicks = Math.Max(1, scenario.DurationTicks / 4);

        public Dictionary<string, long> LargestHeap { get; private set; } = [];

        public void OnTick(in TickRecord tick)
        {
            if (tick.Number % _quarterTicks == 0)
            {
                WeighHeap();
                if (tick.Number > 0)
                {
                    progress?.Invoke(scenario.Seconds(tick.Number), scenario.DurationS);
                }
            }
        }

        public void WeighHeap()
        {
            Dictionary<string, long> heap = DeviceHeap.Measure(meter.Application ?? throw new InvalidOperationException("the instrumented firmware ran no tick"), types);
            LargestHeap = heap.Values.Sum() > LargestHeap.Values.Sum() ? heap : LargestHeap;
        }
    }
}
