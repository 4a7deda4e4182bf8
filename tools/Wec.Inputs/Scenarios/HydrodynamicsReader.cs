using Wec.Core.Settings;
using Wec.Emulator;
using Wec.Emulator.Hydrodynamics;
using Wec.Emulator.Seas;
using Wec.Host.Input;

namespace Wec.Host.Scenarios;

/// <summary>Reads the table in [hydrodynamics], and fits its radiation.</summary>
internal static class HydrodynamicsReader
{
    private const string Heading = "hydrodynamics";
    private const string FrequencyKey = "frequency_rad_per_s";
    private const string AddedMassKey = "added_mass_kg";
    private const string DampingKey = "radiation_damping_n_s_per_m";
    private const string ExcitationKey = "excitation_n_per_m";
    private const string PhaseKey = "excitation_phase_rad";
    private const int MostRows = 1000;
    private const double PoorError = 0.05;

    /// <summary>The float that the table describes, or the given one if there is no table or it has an error.</summary>
    /// <param name="excitationFactor">Multiplies the table's excitation.</param>
    public static FloatSpec Read(TomlFile file, FloatSpec body, double excitationFactor)
    {
        TomlSection keys = file.Root.Section(Heading);
        double? dryKg = keys.Number("dry_mass_kg", Setting.MassKg.Range(), required: true);

        // Radiation vanishes in long waves, and a float without damping has no bound.
        double? viscousNSPerM = keys.Number("viscous_damping_n_s_per_m", new NumberRange(1e-6, 1e12), required: true);
        double[]? frequencies = ReadFrequencies(keys);
        double[]? addedKg = ReadColumn(keys, AddedMassKey, new NumberRange(-1e12, 1e12), frequencies?.Length);
        double[]? damping = ReadColumn(keys, DampingKey, new NumberRange(0, 1e12), frequencies?.Length, "; negative damping would create energy, so set a solver's small negative values to 0");
        double[]? excitation = ReadColumn(keys, ExcitationKey, new NumberRange(0, 1e12), frequencies?.Length, $"; its sign belongs in {PhaseKey}");
        double[]? phases = ReadColumn(keys, PhaseKey, new NumberRange(-1000, 1000), frequencies?.Length);
        if (file.Root.Has(Heading) && file.Root.Has("radiation"))
        {
            file.Root.Error(Heading, $"[{Heading}] and [radiation] both describe the float's radiation; keep one");
        }

        if (dryKg is null || viscousNSPerM is null || frequencies is null || addedKg is null || damping is null || excitation is null || phases is null)
        {
            return body;
        }

        if (damping.Max() < 1e-9)
        {
            keys.Error(DampingKey, $"{DampingKey} is 0 in every row, but a float that waves can move also radiates");
            return body;
        }

        if (Enumerable.Range(1, phases.Length - 1).FirstOrDefault(row => Math.Abs(phases[row] - phases[row - 1]) > Math.Tau) is > 0 and var jump)
        {
            keys.Warn(PhaseKey, $"{PhaseKey} changes by more than a turn from entry {jump} to entry {jump + 1}; is it in degrees?");
        }

        RadiationFit fit = RadiationFit.Of([.. frequencies.Select((omega, row) => new RadiationRow(omega, addedKg[row], damping[row]))]);
        Report(file, keys, fit);
        return body with
        {
            MassKg = dryKg.Value + fit.InfiniteFrequencyAddedMassKg,
            DampingNSPerM = viscousNSPerM.Value,
            Radiation = fit.Radiation,
            Excitation = new ExcitationTable([.. frequencies.Select((omega, row) => new ExcitationRow(omega, excitationFactor * excitation[row], phases[row]))]),
        };
    }

    public static void WarnOfSeasBeyondTable(TomlFile file, FloatSpec body, IEnumerable<SeaSpan> seas)
    {
        if (body.Excitation?.Rows is not [var lowest, .., var highest])
        {
            return;
        }

        foreach ((int index, SeaSpan span) in seas.Index())
        {
            if (Math.Tau / span.Sea.DominantPeriodS is { } omega && (omega < lowest.FrequencyRadPerS || omega > highest.FrequencyRadPerS))
            {
                file.Root.Warn(Heading, $"sea {index + 1} is at {omega:G4} rad/s, outside the {lowest.FrequencyRadPerS:G4} to {highest.FrequencyRadPerS:G4} rad/s of [{Heading}], so its force is a guess; extend the table");
            }
        }
    }

    private static void Report(TomlFile file, TomlSection keys, RadiationFit fit)
    {
        string errors = $"{100 * fit.DampingError:0.0#}% in damping and {100 * fit.AddedMassError:0.0#}% in added mass";
        file.DefaultsUsed.Add($"{Heading} fit = order {fit.Radiation.B.Count} (off by {errors})");
        if (Math.Max(fit.DampingError, fit.AddedMassError) > PoorError)
        {
            keys.Warn(DampingKey, $"the radiation fit is poor: it is off by {errors}, and the emulated float follows the fit. "
                + "Added mass and damping must belong to one hull; check their units, and remove rows that spike");
        }
    }

    private static double[]? ReadFrequencies(TomlSection keys)
    {
        double[]? frequencies = ReadColumn(keys, FrequencyKey, new NumberRange(1e-3, 1e3), null, "; leave out the rows for zero and infinite frequency");
        if (frequencies is { Length: < RadiationFit.FewestRows or > MostRows })
        {
            keys.Error(FrequencyKey, $"{FrequencyKey} must have {RadiationFit.FewestRows} to {MostRows} entries, not {frequencies.Length}");
            return null;
        }

        if (frequencies is not null && Enumerable.Range(1, frequencies.Length - 1).FirstOrDefault(row => frequencies[row] <= frequencies[row - 1]) is > 0 and var unsorted)
        {
            keys.Error(FrequencyKey, $"{FrequencyKey} must rise, but entry {unsorted + 1} is {NumberRange.Show(frequencies[unsorted])} after {NumberRange.Show(frequencies[unsorted - 1])}");
            return null;
        }

        return frequencies;
    }

    /// <param name="advice">For an entry out of range.</param>
    private static double[]? ReadColumn(TomlSection keys, string key, NumberRange range, int? rows, string advice = "")
    {
        if (keys.List(key) is not { } column)
        {
            return null;
        }

        if (Array.FindIndex(column, entry => !range.Contains(entry)) is >= 0 and var bad)
        {
            keys.Error(key, $"entry {bad + 1} of {key} must be {range}, not {NumberRange.Show(column[bad])}{advice}");
            return null;
        }

        if (rows is not null && column.Length != rows)
        {
            keys.Error(key, $"{key} has {column.Length} entries, and {FrequencyKey} has {rows}");
            return null;
        }

        return column;
    }
}
