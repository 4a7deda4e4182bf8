using Wec.Emulator.Seas;
using Wec.Host.Input;

namespace Wec.Host.Scenarios;

/// <summary>The kinds of sea that a scenario gives by their numbers.</summary>
internal static class StatedSeas
{
    /// <summary>Fewer waves than this are no sample of a spectrum, and forcing the Hm0 on them distorts their height.</summary>
    private const double FewestPeriods = 10;

    private static readonly NumberRange HeightRange = new(0, 100);
    private static readonly NumberRange PeriodRange = new(0.1, 1000);

    public static SeaMaker ReadRegular(SeaSection sea)
    {
        RegularSea wave = ReadSinusoid(sea.Keys);
        if (!sea.Keys.Has("phase_rad"))
        {
            sea.NoteDefault("phase_rad = 0");
        }

        return place => Scaled(wave, place.Scale);
    }

    public static SeaMaker ReadComponents(SeaSection sea)
    {
        IReadOnlyList<TomlSection> sections = sea.Keys.Sections("components", required: true, "a list like [{ amplitude_m = 0.02, period_s = 1.4, phase_rad = 0 }]");
        RegularSea[] waves = [.. sections.Select(ReadSinusoid)];
        if (sections.Any(section => !section.Has("phase_rad")))
        {
            sea.NoteDefault("phase_rad = 0");
        }

        return place => new ComponentSea([.. waves.Select(wave => Scaled(wave, place.Scale))]);
    }

    public static SeaMaker ReadPiersonMoskowitz(SeaSection sea) => ReadSpectrum(sea, () => 1);

    public static SeaMaker ReadJonswap(SeaSection sea)
    {
        double? gamma = ReadGamma(sea);
        return ReadSpectrum(sea, () => gamma ?? DefaultGamma(sea));
    }

    public static double? ReadGamma(SeaSection sea) => sea.Keys.Number("gamma", new NumberRange(1, 20));

    public static double DefaultGamma(SeaSection sea)
    {
        sea.NoteDefault($"gamma = {JonswapSpectrum.UsualGamma}");
        return JonswapSpectrum.UsualGamma;
    }

    public static SpectralSea Synthesise(SeaSection section, Spectrum spectrum, SeaPlace place)
    {
        var sea = new SpectralSea(spectrum, place);
        if (place.LengthS < FewestPeriods * sea.DominantPeriodS)
        {
            section.Keys.Warn("kind", $"sea {section.Number} lasts under {FewestPeriods} peak periods, too few to stand for its spectrum");
        }

        return sea;
    }

    private static SeaMaker ReadSpectrum(SeaSection sea, Func<double> gamma)
    {
        double hm0M = sea.Keys.Number("hm0_m", HeightRange, required: true) ?? 0;
        double peakPeriodS = sea.Keys.Number("peak_period_s", PeriodRange, required: true) ?? 1;
        return place => Synthesise(sea, new JonswapSpectrum(hm0M, peakPeriodS, gamma()), place);
    }

    private static RegularSea ReadSinusoid(TomlSection keys) => new(
        keys.Number("amplitude_m", HeightRange, required: true) ?? 0,
        keys.Number("period_s", PeriodRange, required: true) ?? 1,
        keys.Number("phase_rad", new NumberRange(-1000, 1000)) ?? 0);

    private static RegularSea Scaled(RegularSea wave, FroudeScale scale) => new(wave.AmplitudeM * scale.Length, wave.PeriodS * scale.Time, wave.PhaseRad);
}
