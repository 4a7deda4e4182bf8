using Wec.Core.Settings;
using Wec.Emulator;
using Wec.Host.Input;

namespace Wec.Host.Scenarios;

/// <summary>Reads what the float and drive really are, where that differs from what the firmware is told.</summary>
internal static class PlantReader
{
    private static readonly NumberRange FactorRange = new(0.01, 100);

    public static (FloatSpec Body, DriveSpec Drive) Read(TomlFile file, SettingValues settings)
    {
        TomlSection mismatch = file.Root.Section("mismatch");
        double Factor(string key) => mismatch.Number(key, FactorRange) ?? 1;

        var body = new FloatSpec(
            settings.Number(Setting.MassKg) * Factor("mass"),
            settings.Number(Setting.DampingNSPerM) * Factor("damping"),
            settings.Number(Setting.StiffnessNPerM) * Factor("stiffness"),
            settings.Number(Setting.ExcitationNPerM) * Factor("excitation"));
        DriveSpec drive = ReadDrive(file.Root.Section("drive"), settings) with { CopperLossWPerN2 = settings.Number(Setting.CopperLossWPerN2) * Factor("copper_loss") };
        if (mismatch.Has("copper_loss") && drive.CopperLossWPerN2 == 0)
        {
            mismatch.Warn("copper_loss", "copper_loss has no effect: it multiplies copper_loss_w_per_n2 in [rig], which is 0");
        }

        return (body, drive);
    }

    private static DriveSpec ReadDrive(TomlSection drive, SettingValues settings) => new(settings.Number(Setting.DriveFullScaleN))
    {
        GainError = drive.Number("gain_error", new NumberRange(-0.9, 1)) ?? 0,
        LagS = drive.Number("lag_s", new NumberRange(0, 10)) ?? 0,
        FrictionN = drive.Number("friction_n", new NumberRange(0, 1e9)) ?? 0,
        DutySteps = (int)(drive.Number("duty_steps", new NumberRange(16, 1 << 24, Whole: true)) ?? DriveSpec.DefaultDutySteps),
        GeneratingEfficiency = settings.Number(Setting.GeneratingEfficiency),
        MotoringEfficiency = settings.Number(Setting.MotoringEfficiency),
    };
}
