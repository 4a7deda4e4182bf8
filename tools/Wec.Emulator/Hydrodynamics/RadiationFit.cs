namespace Wec.Emulator.Hydrodynamics;

/// <summary>Added mass and radiation damping at one frequency.</summary>
public readonly record struct RadiationRow(double FrequencyRadPerS, double AddedMassKg, double DampingNSPerM);

/// <summary>A state-space model of a table of added mass and damping, stable and passive by construction.</summary>
/// <param name="DampingError">RMS over the rows, as a share of the largest damping.</param>
/// <param name="AddedMassError">RMS over the rows, as a share of the largest added mass.</param>
public sealed record RadiationFit(RadiationSpec Radiation, double InfiniteFrequencyAddedMassKg, double DampingError, double AddedMassError)
{
    public const int FewestRows = 4;

    /// <summary>Takes the lowest order that fits well, up to 8.</summary>
    /// <param name="rows">At rising frequencies above 0, with some damping and none that is negative.</param>
    public static RadiationFit Of(IReadOnlyList<RadiationRow> rows)
    {
        bool rising = rows.Select((row, i) => row.FrequencyRadPerS > (i == 0 ? 0 : rows[i - 1].FrequencyRadPerS)).All(holds => holds);
        return rows.Count >= FewestRows && rising && rows.All(row => row.DampingNSPerM >= 0 && double.IsFinite(row.FrequencyRadPerS + row.AddedMassKg + row.DampingNSPerM)) && rows.Any(row => row.DampingNSPerM > 0)
            ? new RadiationFitter(rows).Fit()
            : throw new ArgumentException($"A fit needs {FewestRows} or more finite rows at rising frequencies above 0, with some damping and none that is negative.", nameof(rows));
    }
}
