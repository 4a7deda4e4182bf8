using Wec.Core.Settings;
using Wec.Emulator;
using Wec.Host.Input;

namespace Wec.Host.Scenarios;

/// <summary>Reads what the rig really is, where that differs from what the firmware is told.</summary>
internal static class PlantReader
{
    /// <summary>A default stop gives way by at most this share of its position when it is hit at the speed limit.</summary>
    private const double DefaultStopGive = 0.02;
    private const double DefaultStopDampingRatio = 0.5;

    /// <summary>The emulator's shortest step still resolves a bounce this fast.</summary>
    private const double FastestBounceRadPerS = 1e4;

    /// <summary>The bounds follow a drift in slices, which resolve this much.</summary>
    private const double LargestDriftRatio = 4;

    private static readonly NumberRange FactorRange = new(0.01, 100);
    private static readonly NumberRange FrictionRange = new(0, 1e9);
    private static readonly NumberRange CoefficientRange = new(0, 1e12);

    public static RigSpec Read(TomlFile file, TomlSection sensors, SettingValues settings)
    {
        TomlSection mismatch = file.Root.Section("mismatch");
        double Factor(string key) => mismatch.Number(key, FactorRange) ?? 1;
        (double mass, double damping, double stiffness, double excitation) = (Factor("mass"), Factor("damping"), Factor("stiffness"), Factor("excitation"));
        DriftSpec? drift = ReadDrift(mismatch, mass, damping);

        // With radiation, [rig] holds only a fit for the firmware, and the true mass and damping stand beside the model.
        TomlSection radiation = file.Root.Section("radiation");
        double? massKg = radiation.Number("infinite_frequency_mass_kg", Setting.MassKg.Range(), required: true);
        double? viscousNSPerM = radiation.Number("viscous_damping_n_s_per_m", CoefficientRange, required: true);
        var body = new FloatSpec(
            massKg ?? settings.Number(Setting.MassKg),
            viscousNSPerM ?? settings.Number(Setting.DampingNSPerM),
            settings.Number(Setting.StiffnessNPerM) * stiffness,
            settings.Number(Setting.ExcitationNPerM) * excitation)
        {
            Radiation = RadiationReader.Read(radiation),
            DragNS2PerM2 = file.Root.Section("drag").Number("quadratic_n_s2_per_m2", CoefficientRange, required: true) ?? 0,
            GuideFriction = ReadFriction(file.Root.Section("guide"), required: true),
        };
        body = HydrodynamicsReader.Read(file, body, excitation);
        body = body with { MassKg = body.MassKg * mass, DampingNSPerM = body.DampingNSPerM * damping };
        if (body.Radiation is not null && viscousNSPerM is not null)
        {
            RadiationReader.CheckPassive(radiation, body.Radiation, body.DampingNSPerM * Math.Min(1, drift?.DampingRatio ?? 1));
        }

        DriveSpec drive = ReadDrive(file.Root.Section("drive"), settings) with
        {
            CopperLossWPerN2 = settings.Number(Setting.CopperLossWPerN2) * Factor("copper_loss"),
            Drivetrain = DrivetrainReader.Read(file, body.MassKg),
        };
        if (mismatch.Has("copper_loss") && drive.CopperLossWPerN2 == 0)
        {
            mismatch.Warn("copper_loss", "copper_loss has no effect: it multiplies copper_loss_w_per_n2 in [rig], which is 0");
        }

        return new RigSpec(body with { EndStops = ReadEndStops(file, body.MassKg, settings) }, drive, SensorReader.Read(sensors, settings))
        {
            WaterLevel = ReadWaterLevel(file.Root.Section("water_level")),
            Drift = drift,
        };
    }

    public static int ReadDelay(TomlSection section, string key) => (int)(section.Number(key, new NumberRange(0, 100, Whole: true)) ?? 0);

    private static DriftSpec? ReadDrift(TomlSection mismatch, double mass, double damping)
    {
        double Ratio(string key, double start) => mismatch.Number(key, new NumberRange(start / LargestDriftRatio, start * LargestDriftRatio)) / start ?? 1;
        var drift = new DriftSpec(Ratio("mass_at_end", mass), Ratio("damping_at_end", damping));
        return drift is { MassRatio: 1, DampingRatio: 1 } ? null : drift;
    }

    private static FrictionSpec ReadFriction(TomlSection section, bool required)
    {
        double slidingN = section.Number("friction_n", FrictionRange, required) ?? 0;
        double breakawayN = section.Number("breakaway_n", FrictionRange) ?? slidingN;
        if (breakawayN < slidingN)
        {
            section.Error("breakaway_n", $"breakaway_n is the whole force that it takes to start from rest, so it must be at least friction_n, {NumberRange.Show(slidingN)}, not {NumberRange.Show(breakawayN)}");
        }

        return new FrictionSpec(slidingN, breakawayN);
    }

    private static WaterLevelSpec? ReadWaterLevel(TomlSection level)
    {
        double? riseM = level.Number("rise_m", new NumberRange(-100, 100), required: true);
        double startS = level.Number("start_s", new NumberRange(0, 1e9)) ?? 0;
        double rampS = level.Number("ramp_s", new NumberRange(0, 1e9)) ?? 0;
        return riseM is null ? null : new WaterLevelSpec(riseM.Value, startS, rampS);
    }

    private static EndStopSpec? ReadEndStops(TomlFile file, double massKg, SettingValues settings)
    {
        TomlSection stops = file.Root.Section("end_stops");
        double? positionM = stops.Number("position_m", new NumberRange(1e-4, 1000), required: true);
        double? stiffness = stops.Number("stiffness_n_per_m", new NumberRange(1e-3, massKg * FastestBounceRadPerS * FastestBounceRadPerS));
        double? damping = stops.Number("damping_n_s_per_m", new NumberRange(0, 2 * massKg * FastestBounceRadPerS));
        if (positionM is null)
        {
            return null;
        }

        double bounceRadPerS = Math.Min(FastestBounceRadPerS, settings.Number(Setting.SpeedLimitMPerS) / (DefaultStopGive * positionM.Value));
        stiffness ??= Default("stiffness_n_per_m", massKg * bounceRadPerS * bounceRadPerS);
        damping ??= Default("damping_n_s_per_m", 2 * DefaultStopDampingRatio * Math.Sqrt(stiffness.Value * massKg));
        return new EndStopSpec(positionM.Value, stiffness.Value, damping.Value);

        double Default(string key, double value)
        {
            file.DefaultsUsed.Add($"end_stops {key} = {NumberRange.Show(value)}");
            return value;
        }
    }

    private static DriveSpec ReadDrive(TomlSection drive, SettingValues settings)
    {
        double gainError = drive.Number("gain_error", new NumberRange(-0.9, 1)) ?? 0;
        double lagS = drive.Number("lag_s", new NumberRange(0, 10)) ?? 0;
        FrictionSpec friction = ReadFriction(drive, required: false);
        return new(settings.Number(Setting.DriveFullScaleN))
        {
            GainError = gainError,
            LagS = lagS,
            FrictionN = friction.SlidingN,
            BreakawayN = drive.Has("breakaway_n") ? friction.BreakawayN : 0,
            DelayTicks = ReadDelay(drive, "delay_ticks"),
            DutySteps = (int)(drive.Number("duty_steps", new NumberRange(16, 1 << 24, Whole: true)) ?? DriveSpec.DefaultDutySteps),
            GeneratingEfficiency = settings.Number(Setting.GeneratingEfficiency),
            MotoringEfficiency = settings.Number(Setting.MotoringEfficiency),
        };
    }
}
