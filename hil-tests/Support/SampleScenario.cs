using Wec.Host.Scenarios;

namespace Wec.HilTests.Support;

/// <summary>The bench rig with nothing but what a scenario requires.</summary>
internal static class SampleScenario
{
    /// <summary>Eight lines.</summary>
    public const string Rig = """
        [rig]
        mass_kg = 5
        damping_n_s_per_m = 14
        stiffness_n_per_m = 307
        excitation_n_per_m = 200
        force_limit_n = 22
        stroke_limit_m = 0.1
        speed_limit_m_per_s = 0.8

        """;

    /// <summary>Four lines.</summary>
    public const string Wave = """
        [[sea]]
        kind = "regular"
        amplitude_m = 0.03
        period_s = 1.4

        """;

    public const string Text = Rig + Wave;

    /// <param name="more">Further keys of the sea, then further sections.</param>
    public static Scenario Lasting(double durationS, string more = "") => ScenarioReader.Parse($"duration_s = {durationS}\n{Text}{more}");
}
