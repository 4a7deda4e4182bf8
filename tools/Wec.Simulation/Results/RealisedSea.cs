using Wec.Emulator;
using Wec.Emulator.Seas;
using Wec.Host.Scenarios;

namespace Wec.Host.Results;

/// <summary>The statistics of the elevation that the float really met over some run of ticks.</summary>
internal sealed class RealisedSea(Scenario scenario, Sea sea, long startTick, long endTick)
{
    private readonly RadiationWeighting? _weighting = scenario.Rig.Body is { Radiation: null, Excitation: null } || sea is RegularSea or CalmSea
        ? null
        : new(scenario.TickRateHz, sea.DominantPeriodS ?? scenario.Settings.OwnPeriodS());

    private readonly double[]? _squaredSumsBySliceM2 = scenario.Rig.Drift is null ? null : new double[DriftingFloat.Slices];
    private long _count;
    private double _sumM;
    private double _squaredSumM2;

    public double Hm0M => 4 * Math.Sqrt(Math.Max(0, MeanSquareM2 - Math.Pow(_sumM / Math.Max(1, _count), 2)));

    public double MeanSquareM2 => _squaredSumM2 / Math.Max(1, _count);

    /// <summary>The mechanical optimum with no limits and full knowledge of the waves to come.</summary>
    public double BoundW() => scenario.BodiesBetween(scenario.Seconds(startTick), scenario.Seconds(endTick))
        .Zip(_squaredSumsBySliceM2 ?? [_squaredSumM2], (body, squaredSumM2) => BoundW(body, squaredSumM2 / Math.Max(1, _count)))
        .Sum();

    public void Add(double elevationM)
    {
        _weighting?.Add(elevationM);
        if (_squaredSumsBySliceM2 is not null)
        {
            _squaredSumsBySliceM2[_count * DriftingFloat.Slices / (endTick - startTick)] += elevationM * elevationM;
        }

        _count++;
        _sumM += elevationM;
        _squaredSumM2 += elevationM * elevationM;
    }

    private double BoundW(FloatSpec body, double meanSquareM2)
    {
        double? dampingNSPerM = _weighting is null ? body.DampingNSPerM : _weighting.EquivalentDampingNSPerM(body);
        return Math.Pow(body.ExcitationNPerM, 2) * meanSquareM2 / (4 * dampingNSPerM) ?? 0;
    }
}
