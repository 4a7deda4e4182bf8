using System.Text;
using Wec.Core.Settings;
using Wec.Emulator;
using Wec.Host.Configuration;
using Wec.Host.Scenarios;

namespace Wec.Host.Identification;

/// <summary>A fit as a scenario, which a board can load too. It names no part of the calibration.</summary>
public static class RigFile
{
    public const string ExcitationNote = "excitation_n_per_m cannot be found in calm water, so it is the board's. It scales the reported wave height, not the harvest.";

    /// <summary>The share of each limit that the best harvest of the example sea takes.</summary>
    private const double ExampleShare = 0.4;
    private const int ExamplePlans = 40;

    /// <summary>A rotor within this many standard deviations of none is written as none.</summary>
    private const double RotorDeviations = 3;

    private static readonly Setting[] Required = [Setting.ExcitationNPerM, Setting.ForceLimitN, Setting.StrokeLimitM, Setting.SpeedLimitMPerS];

    /// <summary>Carried over where they are not the defaults, so that the emulator runs the same rig.</summary>
    private static readonly Setting[] Carried =
    [
        Setting.GeneratingEfficiency, Setting.MotoringEfficiency, Setting.PositionRangeM, Setting.ForceRangeN, Setting.PowerRangeW, Setting.BusVoltageV,
        Setting.TickRateHz, Setting.Objective, Setting.PeriodMinS, Setting.PeriodMaxS,
    ];

    public static string Write(RigFit fit)
    {
        double rotorKg = fit.Drive.RotorMassKg is var rotor && rotor.Value > RotorDeviations * rotor.Uncertainty ? rotor.Value : 0;
        (Setting Setting, double Value)[] found =
        [
            (Setting.MassKg, fit.Body.MassKg.Value), (Setting.DampingNSPerM, fit.Body.DampingNSPerM.Value), (Setting.StiffnessNPerM, fit.Body.StiffnessNPerM.Value),
            (Setting.CopperLossWPerN2, fit.CopperLossWPerN2.Value), (Setting.DriveLagS, fit.Drive.LagS.Value), .. fit.PidGains,
            (Setting.DriveDelayS, fit.Drive.PathFit.DelayS.Value), (Setting.RotorMassKg, rotorKg),
        ];
        Setting[] kept = [.. Required, .. Carried.Where(setting => fit.Record.Settings[setting] != SettingTable.Describe(setting).Default)];
        var values = new SettingValues();
        Array.ForEach(kept, setting => values[setting] = fit.Record.Settings[setting]);
        foreach ((Setting setting, double value) in found)
        {
            values[setting] = Math.Clamp(float.Parse($"{value:G5}", null), SettingTable.Describe(setting).Minimum, SettingTable.Describe(setting).Maximum);
        }

        var text = new StringBuilder($"""
            # Measured by 'wec identify'. Use it with 'wec config load' and 'wec sim'.
            # {ExcitationNote}
            format_version = {ScenarioReader.FormatVersion}
            duration_s = {Math.Ceiling(ExamplePlans * values.Number(Setting.PlanPeriodS))}

            """);
        foreach (IGrouping<string, Setting> section in found.Select(pair => pair.Setting).Concat(kept).Order().GroupBy(SettingsReader.SectionOf))
        {
            text.Append(null, $"\n[{section.Key}]\n");
            foreach (Setting setting in section)
            {
                string shown = SettingTable.Describe(setting).Kind == SettingKind.Choice ? $"\"{values.Show(setting)}\"" : values.Show(setting);
                string spread = string.Concat(fit.Estimates.Where(row => row.Key == setting.Name()).Select(row => $"  # +/- {row.Estimate.Uncertainty:G2}"));
                text.Append(null, $"{setting.Name()} = {shown}{spread}\n");
            }
        }

        (double amplitudeM, double periodS) = ExampleWave(values);
        return text.Append(null, $"""

            # The rest is for the emulator alone.
            [drive]
            gain_error = {Math.Clamp(fit.Drive.Gain.Value - 1, -0.9, 1):0.####}
            lag_s = {fit.Drive.LagS.Value:0.#####}
            delay_ticks = {fit.Drive.DelayTicks}
            friction_n = {Math.Max(0, fit.Drive.FrictionN.Value):G4}
            {Drivetrain(rotorKg, fit.Drive.PathFit)}
            # An example, well within the rig's limits.
            [[sea]]
            kind = "regular"
            amplitude_m = {amplitudeM:G3}
            period_s = {periodS:G3}

            """).ToString();
    }

    private static string Drivetrain(double rotorKg, PathFit path) => rotorKg == 0 ? ""
        : $"\n[drivetrain]\nrotor_mass_kg = {rotorKg:G4}\n" + (path is { ResonanceHz: { } hz, DampingRatio: { } ratio } ? $"belt_resonance_hz = {hz.Value:G4}\nbelt_damping_ratio = {ratio.Value:G2}\n" : "");

    private static (double AmplitudeM, double PeriodS) ExampleWave(SettingValues values)
    {
        double periodS = Math.Sqrt(values.Number(Setting.PeriodMinS) * values.Number(Setting.PeriodMaxS));
        double omega = Math.Tau / periodS;
        FloatSpec body = values.Body();
        RigLimits limits = values.Limits();
        double speed = ExampleShare * Math.Min(Math.Min(limits.SpeedMPerS, omega * limits.StrokeM), limits.ForceN / body.ImpedanceNSPerM(omega).Magnitude);
        return (2 * body.DampingNSPerM * speed / body.ExcitationNPerM, periodS);
    }

    /// <summary>The float that these settings describe.</summary>
    internal static FloatSpec Body(this SettingValues values) =>
        new(values.Number(Setting.MassKg), values.Number(Setting.DampingNSPerM), values.Number(Setting.StiffnessNPerM), values.Number(Setting.ExcitationNPerM));
}
