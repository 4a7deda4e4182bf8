using Wec.Core.Planning;
using Wec.Host.Control;
using Wec.Host.Link;

namespace Wec.Host.Results;

/// <summary>The columns of a table of plans, in results and in logs.</summary>
internal static class PlanColumns
{
    /// <summary>Those that every file has.</summary>
    public static readonly CsvColumn<PlanRecord>[] Required =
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

    private static readonly CsvColumn<PlanRecord>[] Appended =
        [.. AppendedFields.InPlan.Select((field, index) => new CsvColumn<PlanRecord>(field.ColumnName(), plan => plan.Appended[index]))];

    public static readonly CsvColumn<PlanRecord>[] All = [.. Required, .. Appended];

    /// <summary>The inverse of <see cref="All"/>, from a row's numbers by their columns' names.</summary>
    /// <param name="has">Whether the file has a column, which an older one may not.</param>
    public static PlanRecord Parse(double timeS, Func<string, double> number, Predicate<string> has) => new()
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
        Appended = new([.. Appended.Select(column => has(column.Name) ? number(column.Name) : 0)]),
    };
}
