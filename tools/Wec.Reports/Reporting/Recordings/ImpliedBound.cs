using Wec.Core.Settings;
using Wec.Emulator;
using Wec.Emulator.Seas;
using Wec.Host.Control;
using Wec.Host.Results;
using Wec.Host.Scenarios;

namespace Wec.Host.Reporting.Recordings;

/// <summary>The bound that would hold if each plan's estimate and the board's settings were true, at evenly thinned plans.</summary>
internal sealed class ImpliedBound
{
    private const int MostPlans = 1024;

    /// <summary>With a lossy converter each bound is a search of some milliseconds.</summary>
    private const int MostSearchedPlans = 128;

    private List<(PlanRecord Plan, SettingValues Settings, int Stretch)> _kept = [];
    private long _seen;
    private long _stride = 1;
    private int _stretch;

    public void Add(PlanRecord plan, SettingValues settings)
    {
        if (_seen++ % _stride != 0)
        {
            return;
        }

        _kept.Add((plan, settings, _stretch));
        bool isSearched = settings.IsElectrical() && settings[Setting.GeneratingEfficiency] * settings[Setting.MotoringEfficiency] != 1;
        if (_kept.Count > (isSearched ? MostSearchedPlans : MostPlans))
        {
            _kept = [.. _kept.Where((_, index) => index % 2 == 0)];
            _stride *= 2;
        }
    }

    public void Break() => _stretch++;

    public IEnumerable<(double X, double Y)> Points() => _kept.GroupBy(kept => kept.Stretch)
        .SelectMany(stretch => stretch.Select(kept => (kept.Plan.TimeS, BoundW(kept.Plan, kept.Settings) ?? double.NaN)).Append((double.NaN, double.NaN)));

    private static double? BoundW(PlanRecord plan, SettingValues settings)
    {
        var sea = new RegularSea(plan.WaveAmplitudeM, plan.WavePeriodS, 0);
        var body = new FloatSpec(settings.Number(Setting.MassKg), settings.Number(Setting.DampingNSPerM), settings.Number(Setting.StiffnessNPerM), settings.Number(Setting.ExcitationNPerM));
        return settings.IsElectrical()
            ? PowerBound.For(sea, body, settings.Limits(), settings.Number(Setting.CopperLossWPerN2), settings.Number(Setting.GeneratingEfficiency), settings.Number(Setting.MotoringEfficiency))
            : PowerBound.For(sea, body, settings.Limits(), 0);
    }
}
