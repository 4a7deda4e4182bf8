using Wec.Emulator.Seas;
using Wec.Host.Scenarios;

namespace Wec.Host.Results;

/// <summary>The statistics of the elevation that the float really met over some run of ticks.</summary>
internal sealed class RealisedSea(Scenario scenario, Sea sea)
{
    private readonly RadiationWeighting? _weighting = scenario.Rig.Body is { Radiation: null, Excitation: null } || sea is RegularSea or CalmSea
        ? null
        : new(scenario.Rig.Body, scenario.TickRateHz, sea.DominantPeriodS ?? scenario.Settings.OwnPeriodS());

    private long _count;
    private double _sumM;
    private double _squaredSumM2;

    public double Hm0M => 4 * Math.Sqrt(Math.Max(0, MeanSquareM2 - Math.Pow(_sumM / Math.Max(1, _count), 2)));

    private double MeanSquareM2 => _squaredSumM2 / Math.Max(1, _count);

    /// <summary>The mechanical optimum with no limits and full knowledge of the waves to come.</summary>
    public double BoundW()
    {
        double? dampingNSPerM = _weighting is null ? scenario.Rig.Body.DampingNSPerM : _weighting.EquivalentDampingNSPerM();
        return Math.Pow(scenario.Rig.Body.ExcitationNPerM, 2) * MeanSquareM2 / (4 * dampingNSPerM) ?? 0;
    }

    public void Add(double elevationM)
    {
        _weighting?.Add(elevationM);
        _count++;
        _sumM += elevationM;
        _squaredSumM2 += elevationM * elevationM;
    }
}
