using Wec.Emulator;
using Wec.Host.Input;

namespace Wec.Host.Scenarios;

/// <summary>Reads the rotor and belt in [drivetrain].</summary>
internal static class DrivetrainReader
{
    private const string RotorKey = "rotor_mass_kg";
    private const string ResonanceKey = "belt_resonance_hz";
    private const string StiffnessKey = "belt_stiffness_n_per_m";
    private const string DampingKey = "belt_damping_ratio";
    private const string BacklashKey = "backlash_m";
    private const double DefaultDampingRatio = 0.05;

    /// <summary>Of the float's mass. A lighter rotor on a belt would rattle faster than the emulator's shortest step.</summary>
    private const double LightestRotorShare = 1e-4;

    private static readonly NumberRange ResonanceRange = new(0.1, 1000);

    public static DrivetrainSpec? Read(TomlFile file, double floatMassKg)
    {
        TomlSection keys = file.Root.Section("drivetrain");
        bool hasBelt = keys.Has(ResonanceKey) || keys.Has(StiffnessKey);
        double? rotorKg = keys.Number(RotorKey, new NumberRange(0, 1e9), required: true);
        double? resonanceHz = keys.Number(ResonanceKey, ResonanceRange);
        double? stiffnessNPerM = keys.Number(StiffnessKey, new NumberRange(1e-3, 1e15));
        double? dampingRatio = keys.Number(DampingKey, new NumberRange(0, 2));
        double backlashM = keys.Number(BacklashKey, new NumberRange(0, 1)) ?? 0;
        if (keys.Has(ResonanceKey) && keys.Has(StiffnessKey))
        {
            keys.Error(StiffnessKey, $"give {ResonanceKey} or {StiffnessKey}, not both: each follows from the other");
        }

        foreach (string key in new[] { DampingKey, BacklashKey }.Where(key => !hasBelt && keys.Has(key)))
        {
            keys.Error(key, $"{key} needs a belt: add {ResonanceKey} or {StiffnessKey}");
        }

        DrivetrainSpec? drivetrain = rotorKg is null ? null : new(rotorKg.Value);
        if (drivetrain is null || (resonanceHz ?? stiffnessNPerM) is null)
        {
            return drivetrain;
        }

        if (rotorKg < LightestRotorShare * floatMassKg)
        {
            keys.Error(RotorKey, $"a belt needs a rotor to swing on it: {RotorKey} must be at least {LightestRotorShare * floatMassKg:G3}, not {NumberRange.Show(drivetrain.RotorMassKg)}");
            return null;
        }

        double reducedKg = drivetrain.ReducedMassKg(floatMassKg);
        double radPerS = Math.Tau * resonanceHz ?? Math.Sqrt(stiffnessNPerM!.Value / reducedKg);
        if (resonanceHz is null && radPerS > Math.Tau * ResonanceRange.Maximum)
        {
            keys.Error(StiffnessKey, $"{StiffnessKey} gives a resonance of {radPerS / Math.Tau:G4} Hz, above the {ResonanceRange.Maximum} Hz that the emulator resolves; leave it out for a rigid drivetrain");
        }

        if (dampingRatio is null)
        {
            file.DefaultsUsed.Add($"drivetrain {DampingKey} = {DefaultDampingRatio}");
        }

        return drivetrain with { Belt = new BeltSpec(stiffnessNPerM ?? reducedKg * radPerS * radPerS, 2 * (dampingRatio ?? DefaultDampingRatio) * reducedKg * radPerS, backlashM) };
    }
}
