using Wec.Host.Scenarios;

namespace Wec.HilTests.Support;

/// <summary>A rig described by what makes it hard, not by its coefficients, with two seas and an imperfect drive.</summary>
internal sealed record ScaledRig(double ForceN, double PeriodS, double OverResonance, double DampingRatio)
{
    /// <summary>The limits as multiples of what the best force in the first sea needs.</summary>
    public double ForceRoom { get; init; } = 2;

    public double StrokeRoom { get; init; } = 3;

    public bool TellsPeriodRange { get; init; } = true;

    public Scenario Build(int seed = 1, string controller = "")
    {
        double frequency = Math.Tau / PeriodS;
        double natural = frequency / OverResonance;
        double amplitudeM = 0.02 * PeriodS * PeriodS;
        double speed = amplitudeM * frequency;
        double mass = ForceN / (speed * double.Hypot(2 * DampingRatio * natural, frequency - (natural * natural / frequency)));
        double damping = 2 * DampingRatio * natural * mass;
        double seaS = Math.Round(700 * PeriodS);
        string range = TellsPeriodRange ? $"period_range_s = [{PeriodS / 2}, {PeriodS * 2}]" : "";
        return ScenarioReader.Parse($"""
            duration_s = {2 * seaS}
            seed = {seed}
            [rig]
            mass_kg = {mass}
            damping_n_s_per_m = {damping}
            stiffness_n_per_m = {mass * natural * natural}
            excitation_n_per_m = {2 * damping * speed / amplitudeM}
            force_limit_n = {ForceRoom * ForceN}
            stroke_limit_m = {StrokeRoom * amplitudeM}
            speed_limit_m_per_s = {4 * speed}
            [drive]
            gain_error = 0.12
            lag_s = 0.008
            friction_n = {0.01 * ForceN}
            [sensors]
            noise_fraction = 0.02
            noise_counts = 3
            [controller]
            {range}
            {controller}
            [[sea]]
            kind = "regular"
            amplitude_m = {amplitudeM}
            period_s = {PeriodS}
            phase_rad = 1
            [[sea]]
            start_s = {seaS}
            kind = "regular"
            amplitude_m = {0.7 * amplitudeM}
            period_s = {1.13 * PeriodS}
            phase_rad = -2
            """);
    }
}
