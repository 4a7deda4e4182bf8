using System.Numerics;
using MathNet.Numerics.Interpolation;

namespace Wec.Emulator.Hydrodynamics;

/// <summary>The wave's force per metre of elevation at one frequency.</summary>
/// <param name="PhaseRad">By how much the force leads the elevation.</param>
public readonly record struct ExcitationRow(double FrequencyRadPerS, double ExcitationNPerM, double PhaseRad);

/// <summary>Size and phase follow monotone cubics between the rows. Beyond them both are held, but that the phase goes to 0 with the frequency.</summary>
public sealed class ExcitationTable
{
    private readonly CubicSpline _sizeNPerM;
    private readonly CubicSpline _phaseRad;

    /// <param name="rows">Three or more, at rising frequencies above 0. The phase takes the shorter way round from each to the next.</param>
    public ExcitationTable(IReadOnlyList<ExcitationRow> rows)
    {
        Rows = rows;
        double[] frequencies = [.. rows.Select(row => row.FrequencyRadPerS)];
        double[] phasesRad = new double[rows.Count];
        double lastRad = 0;
        for (int i = 0; i < rows.Count; i++)
        {
            phasesRad[i] = lastRad += Math.IEEERemainder(rows[i].PhaseRad - lastRad, Math.Tau);
        }

        _sizeNPerM = CubicSpline.InterpolatePchipSorted(frequencies, [.. rows.Select(row => row.ExcitationNPerM)]);
        _phaseRad = CubicSpline.InterpolatePchipSorted(frequencies, phasesRad);
    }

    public IReadOnlyList<ExcitationRow> Rows { get; }

    public Complex AtNPerM(double omegaRadPerS)
    {
        double within = Math.Clamp(omegaRadPerS, Rows[0].FrequencyRadPerS, Rows[^1].FrequencyRadPerS);
        return Complex.FromPolarCoordinates(_sizeNPerM.Interpolate(within), _phaseRad.Interpolate(within) * Math.Min(1, omegaRadPerS / within));
    }
}
