using Wec.Core.Planning;
using Wec.Host.Control;
using Wec.Host.Simulation;

namespace Wec.Host.Results;

/// <summary>The columns of the CSV files. New ones go at the end; any other change needs a new <see cref="RunSummary.FormatVersion"/>.</summary>
internal static class ResultColumns
{
    public static readonly CsvColumn<TickRecord>[] Trace =
    [
        new("time_s", tick => tick.Truth.TimeS, Format: null),
        new("elevation_m", tick => tick.Truth.ElevationM),
        new("position_m", tick => tick.Truth.PositionM),
        new("velocity_m_per_s", tick => tick.Truth.VelocityMPerS),
        new("force_n", tick => tick.Truth.ForceN),
        new("force_reference_n", tick => tick.Output.ForceReferenceN),
        new("absorbed_energy_j", tick => tick.Truth.AbsorbedEnergyJ, "G12"),
        new("copper_loss_j", tick => tick.Truth.CopperLossJ, "G12"),
        new("duty", tick => tick.Output.Command.Duty),
        new("drive_enabled", tick => tick.Output.Command.Enabled ? 1 : 0),
        new("bus_energy_j", tick => tick.Truth.BusEnergyJ, "G12"),
    ];

    public static readonly CsvColumn<PlanRecord>[] Plans =
    [
        new("time_s", plan => plan.TimeS, "G12"),
        new("wave_amplitude_m", plan => plan.WaveAmplitudeM),
        new("wave_period_s", plan => plan.WavePeriodS),
        new("wave_phase_rad", plan => plan.WavePhaseRad),
        new("wave_amplitude_spread_m", plan => plan.WaveAmplitudeSpreadM),
        new("wave_period_spread_s", plan => plan.WavePeriodSpreadS),
        new("wave_phase_spread_rad", plan => plan.WavePhaseSpreadRad),
        new("force_amplitude_n", plan => plan.ForceAmplitudeN),
        new("force_period_s", plan => plan.ForcePeriodS),
        new("force_phase_rad", plan => plan.ForcePhaseRad),
        new("expected_power_w", plan => plan.ExpectedPowerW),
        new("measured_power_w", plan => plan.MeasuredPowerW),
        new("effective_particles", plan => plan.EffectiveParticles),
        new("locked", plan => plan.Locked ? 1 : 0),
        new("explored", plan => plan.Explored ? 1 : 0),
        new("law", plan => (int)plan.Law),
        new("reason", plan => (int)plan.Reason),
        new("damper_n_s_per_m", plan => plan.DamperNSPerM),
        new("spring_n_per_m", plan => plan.SpringNPerM),
        new("miss", plan => plan.Miss),
    ];

    /// <summary>The inverse of <see cref="Plans"/>, from a row's numbers by their columns' names.</summary>
    public static PlanRecord ParsePlan(double timeS, Func<string, double> number) => new()
    {
        TimeS = timeS,
        WaveAmplitudeM = number("wave_amplitude_m"),
        WavePeriodS = number("wave_period_s"),
        WavePhaseRad = number("wave_phase_rad"),
        WaveAmplitudeSpreadM = number("wave_amplitude_spread_m"),
        WavePeriodSpreadS = number("wave_period_spread_s"),
        WavePhaseSpreadRad = number("wave_phase_spread_rad"),
        ForceAmplitudeN = number("force_amplitude_n"),
        ForcePeriodS = number("force_period_s"),
        ForcePhaseRad = number("force_phase_rad"),
        ExpectedPowerW = number("expected_power_w"),
        MeasuredPowerW = number("measured_power_w"),
        EffectiveParticles = number("effective_particles"),
        Locked = number("locked") != 0,
        Explored = number("explored") != 0,
        Law = (Law)number("law"),
        Reason = (Reason)number("reason"),
        DamperNSPerM = number("damper_n_s_per_m"),
        SpringNPerM = number("spring_n_per_m"),
        Miss = number("miss"),
    };
}
