using Wec.Host.Scenarios;

namespace Wec.HilTests.Firmware;

/// <summary>Rigs with nothing wrong, drawn at random: any size, mode and sea, a calm in the middle, and sensors from noiseless to poor.</summary>
internal static class HealthyRigs
{
    public static Scenario Draw(int number) => ScenarioReader.Parse(Text(number), $"healthy-{number}");

    public static string Text(int number)
    {
        var random = new Random(number);
        double Between(double low, double high) => low * Math.Pow(high / low, random.NextDouble());
        T OneOf<T>(params T[] choices) => choices[random.Next(choices.Length)];

        double forceN = Between(1, 1e6);
        double periodS = Between(0.9, 10);
        double frequency = Math.Tau / periodS;
        double natural = frequency / Between(0.35, 1.6);
        double ratio = Between(0.05, 0.6);
        double amplitudeM = 0.02 * periodS * periodS;
        double speed = amplitudeM * frequency;
        double mass = forceN / (speed * double.Hypot(2 * ratio * natural, frequency - (natural * natural / frequency)));
        double damping = 2 * ratio * natural * mass;
        double limitN = Between(1, 3) * forceN;
        bool noiseless = random.Next(5) == 0;
        string mode = OneOf("auto", "auto", "auto", "dcee", "damper", "spring-damper", "sine", "off");
        string Sea(double startPeriods) => $"[[sea]]\nstart_s = {Math.Round(startPeriods * periodS)}\n" + OneOf(
            $"kind = 'regular'\namplitude_m = {Between(0.1, 1) * amplitudeM}\nperiod_s = {Between(0.85, 1.15) * periodS}",
            $"kind = 'jonswap'\nhm0_m = {Between(0.2, 1.5) * amplitudeM}\npeak_period_s = {periodS}");

        return $"""
            duration_s = {Math.Round(200 * periodS)}
            seed = {number}
            [rig]
            mass_kg = {mass}
            damping_n_s_per_m = {damping}
            stiffness_n_per_m = {mass * natural * natural}
            excitation_n_per_m = {2 * damping * speed / amplitudeM}
            force_limit_n = {limitN}
            stroke_limit_m = {Between(1.2, 3) * amplitudeM}
            speed_limit_m_per_s = {4 * speed}
            copper_loss_w_per_n2 = {Between(0.02, 0.3) * speed / forceN}
            [mismatch]
            mass = {Between(0.9, 1.1)}
            damping = {Between(0.8, 1.25)}
            stiffness = {Between(0.97, 1.05)}
            [drive]
            gain_error = {Between(0.85, 1.15) - 1}
            lag_s = {Between(0.001, 0.01)}
            friction_n = {Between(0.001, 0.05) * limitN}
            [sensors]
            noise_fraction = {(noiseless ? 0 : Between(0.001, 0.02))}
            noise_counts = {(noiseless ? 0 : Between(1, 20))}
            [controller]
            mode = '{mode}'
            objective = '{OneOf("mechanical", "electrical")}'
            spring_n_per_m = {-0.4 * mass * natural * natural}
            sine_amplitude_n = {Between(0.05, 0.5) * forceN}
            sine_period_s = {Between(0.7, 4) * periodS}
            {Sea(0)}
            [[sea]]
            start_s = {Math.Round(80 * periodS)}
            kind = 'calm'
            {Sea(130)}
            """;
    }
}
