using System.Numerics;
using Wec.Emulator;
using Wec.Host.Input;

namespace Wec.Host.Scenarios;

/// <summary>Reads the state-space model in [radiation].</summary>
internal static class RadiationReader
{
    private const int HighestOrder = 12;

    private static readonly NumberRange EntryRange = new(-1e15, 1e15);

    /// <summary>Null after an error.</summary>
    public static RadiationSpec? Read(TomlSection section)
    {
        double[][]? a = section.Matrix("a", EntryRange);
        double[]? b = ReadVector(section, "b", a?.Length);
        double[]? c = ReadVector(section, "c", a?.Length);
        double d = section.Number("d", EntryRange) ?? 0;
        if (a is not null && (a.Length > HighestOrder || a.Any(row => row.Length != a.Length)))
        {
            section.Error("a", $"a must be square, with 1 to {HighestOrder} rows; it has {a.Length}, of lengths {string.Join(", ", a.Select(row => row.Length).Distinct())}");
            return null;
        }

        if (a is null || b is null || c is null)
        {
            return null;
        }

        var radiation = new RadiationSpec(a, b, c, d);
        IReadOnlyList<Complex> poles = radiation.PolesPerS();
        double slowestPerS = poles.Max(pole => pole.Real);

        // The margin turns away a pole on the axis that rounding has moved just inside.
        if (!(slowestPerS < -1e-12 * poles.Max(pole => pole.Magnitude)))
        {
            section.Error("a", $"a is not stable: every eigenvalue must have a negative real part, and one has {slowestPerS:G4}");
            return null;
        }

        return radiation;
    }

    /// <summary>A float with positive damping at every frequency is stable, and has a finite bound.</summary>
    public static void CheckPassive(TomlSection section, RadiationSpec radiation, double viscousNSPerM)
    {
        (double omega, double leastNSPerM) = radiation.LeastDamping();
        if (!(leastNSPerM + viscousNSPerM > 0))
        {
            section.Error("c", $"the float's damping must be positive at every frequency, but radiation and viscous damping add up to {leastNSPerM + viscousNSPerM:G4} N s/m "
                + $"at {omega:G4} rad/s; check the signs of c and d, whose force is subtracted, or raise viscous_damping_n_s_per_m");
        }
    }

    /// <summary>Written as a row or as a column.</summary>
    private static double[]? ReadVector(TomlSection section, string key, int? order)
    {
        if (section.Matrix(key, EntryRange) is not { } rows || order is null)
        {
            return null;
        }

        double[] entries = [.. rows.SelectMany(row => row)];
        if (entries.Length == order && (rows.Length == 1 || rows.Length == order))
        {
            return entries;
        }

        section.Error(key, $"{key} must be one row or column with a number for each of a's {order} rows; it has {entries.Length} in {rows.Length} row(s)");
        return null;
    }
}
