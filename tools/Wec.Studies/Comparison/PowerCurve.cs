using Wec.Emulator.Seas;
using Wec.Host.Baselines;
using Wec.Host.Results;
using Wec.Host.Scenarios;
using Wec.Host.Simulation;

namespace Wec.Host.Comparison;

/// <summary>The true mean harvest over one window.</summary>
public readonly record struct PowerWindow(double StartS, double EndS, double PowerW)
{
    public bool IsIn(SeaResult sea) => StartS >= sea.StartS && EndS <= sea.EndS;
}

/// <summary>Cuts each sea into windows of whole dominant periods, over which reactive power cancels. What is left at a sea's end is dropped.</summary>
public sealed class PowerCurve(Scenario scenario) : IRunObserver
{
    public const int WindowPeriods = 5;
    public const double ConvergedShare = 0.9;
    public const int ConvergedWindows = 3;

    private readonly List<PowerWindow> _windows = [];
    private readonly bool _electrical = scenario.IsElectrical;
    private int _sea;
    private long _startTick;
    private long _endTick;
    private long _nextTick;
    private double _startJ;

    public IReadOnlyList<PowerWindow> Windows => _windows;

    /// <summary>Only in a regular sea does the power show the controller's state and not the waves' groups.</summary>
    public static bool ShowsConvergence(SeaSpan span) => span.Sea is RegularSea { AmplitudeM: > 0 };

    /// <summary>From the start of the sea to the first of three windows running that each reach 90% of the run's own settled power. Null if none do.</summary>
    public static double? TimeToConvergeS(IEnumerable<PowerWindow> windows, SeaResult sea)
    {
        PowerWindow[] own = [.. windows.Where(window => window.IsIn(sea))];
        return Enumerable.Range(0, sea.SettledW > 0 ? Math.Max(0, own.Length - ConvergedWindows + 1) : 0)
            .Where(first => own.Skip(first).Take(ConvergedWindows).All(window => window.PowerW >= ConvergedShare * sea.SettledW))
            .Select(first => (double?)own[first].StartS - sea.StartS)
            .FirstOrDefault();
    }

    public void OnTick(in TickRecord tick)
    {
        if (tick.Number != _nextTick)
        {
            return;
        }

        double energyJ = _electrical ? tick.Truth.BusEnergyJ : tick.Truth.AbsorbedEnergyJ;
        if (tick.Number == _endTick && _endTick > _startTick)
        {
            _windows.Add(new PowerWindow(scenario.Seconds(_startTick), scenario.Seconds(_endTick), (energyJ - _startJ) / scenario.Seconds(_endTick - _startTick)));
        }

        _sea += tick.Number == scenario.Seas[_sea].EndTick && _sea + 1 < scenario.Seas.Count ? 1 : 0;
        (_startTick, _startJ) = (tick.Number, energyJ);
        _endTick = _startTick + (long)Math.Round(WindowPeriods * WaveScale.PeriodS(scenario, scenario.Seas[_sea].Sea) * scenario.TickRateHz);
        _nextTick = Math.Min(_endTick, scenario.Seas[_sea].EndTick);
    }
}
