using Wec.Emulator;

namespace Wec.Host.Results;

/// <summary>The statistics of the elevation that the float really met over some run of ticks.</summary>
internal sealed class RealisedSea(FloatSpec body)
{
    private long _count;
    private double _sumM;
    private double _squaredSumM2;

    public double Hm0M => 4 * Math.Sqrt(Math.Max(0, MeanSquareM2 - Math.Pow(_sumM / Math.Max(1, _count), 2)));

    /// <summary>The mechanical optimum with no limits and full knowledge of the waves to come.</summary>
    public double BoundW => body.ExcitationNPerM * body.ExcitationNPerM * MeanSquareM2 / (4 * body.DampingNSPerM);

    private double MeanSquareM2 => _squaredSumM2 / Math.Max(1, _count);

    public void Add(double elevationM)
    {
        _count++;
        _sumM += elevationM;
        _squaredSumM2 += elevationM * elevationM;
    }
}
