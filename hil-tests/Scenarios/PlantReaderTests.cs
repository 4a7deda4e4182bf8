using Wec.Core.Settings;
using Wec.Emulator;
using Wec.Host.Input;
using Wec.Host.Scenarios;
using static Wec.HilTests.Support.SampleScenario;

namespace Wec.HilTests.Scenarios;

public class PlantReaderTests
{
    private const string Radiation = "[radiation]\ninfinite_frequency_mass_kg = 4\nviscous_damping_n_s_per_m = 2\n";

    [Fact]
    public void Mismatch_changes_the_emulator_and_not_what_the_firmware_is_told()
    {
        const string Told = $"{Rig}copper_loss_w_per_n2 = 0.25\ngenerating_efficiency = 0.9\nmotoring_efficiency = 0.8\n{Wave}";

        Scenario scenario = ScenarioReader.Parse($"{Told}[mismatch]\nmass = 2\ndamping = 3\nstiffness = 4\nexcitation = 5\ncopper_loss = 6");

        Assert.Equal(new FloatSpec(10, 42, 1228, 1000), scenario.Rig.Body);
        Assert.Equal((1.5, 0.9, 0.8), (scenario.Rig.Drive.CopperLossWPerN2, scenario.Rig.Drive.GeneratingEfficiency, scenario.Rig.Drive.MotoringEfficiency));
        SettingValues told = ScenarioReader.Parse(Told).Settings;
        Assert.All(SettingText.All, setting => Assert.Equal(told[setting], scenario.Settings[setting]));
    }

    [Fact]
    public void Radiation_brings_its_own_mass_and_damping_and_takes_a_column()
    {
        FloatSpec body = Lasting(1, $"{Radiation}a = [[-1, 0], [0, -2]]\nb = [[1], [2]]\nc = [[3, 4]]\n[mismatch]\nmass = 2\n[drag]\nquadratic_n_s2_per_m2 = 7").Rig.Body;

        Assert.Equal((8, 2, 7), (body.MassKg, body.DampingNSPerM, body.DragNS2PerM2));
        Assert.Equal(3 + 4, body.Radiation.ImpedanceNSPerM(0).Real, 1e-12);
    }

    [Theory]
    [InlineData("[mismatch]\nmas = 1.1", "did you mean mass?")]
    [InlineData("[mismatch]\nmass = 0", "mass must be a number from 0.01 to 100")]
    [InlineData("[drag]", "quadratic_n_s2_per_m2 is missing")]
    [InlineData("[end_stops]\nstiffness_n_per_m = 1e5", "position_m is missing")]
    [InlineData("[end_stops]\nposition_m = 0.1\nstiffness_n_per_m = 1e12", "to 5e8, not 1e12")]
    [InlineData("[radiation]\na = [[-1]]\nb = [1]\nc = [1]", "infinite_frequency_mass_kg is missing")]
    [InlineData(Radiation + "a = [[-1, 0], [0]]\nb = [1, 1]\nc = [1, 1]", "a must be square")]
    [InlineData(Radiation + "a = [[-1]]\nb = [1, 1]\nc = [1]", "b must be one row or column")]
    [InlineData(Radiation + "a = [[nan]]\nb = [1]\nc = [1]", "a must be a list")]
    [InlineData(Radiation + "a = [[0]]\nb = [1]\nc = [1]", "a is not stable")]
    [InlineData(Radiation + "a = [[0.1, -5], [5, 0]]\nb = [1, 0]\nc = [1, 0]", "a is not stable")]
    [InlineData(Radiation + "a = [[-0.001, -5], [5, 0]]\nb = [1, 0]\nc = [-0.003, 0]", "-1 N s/m at 5 rad/s")]
    [InlineData("[controller]\nmode = \"spring-damper\"\nspring_n_per_m = -307", "above minus stiffness_n_per_m")]
    public void A_bad_float_is_refused_with_its_cause(string text, string cause) => Assert.Contains(cause, Assert.Throws<InputException>(() => Lasting(1, text)).Message);

    [Theory]
    [InlineData("[mismatch]\ncopper_loss = 2", "copper_loss has no effect")]
    [InlineData("[controller]\nmode = \"damper\"\nspring_n_per_m = -100", "spring_n_per_m has no effect in mode damper")]
    [InlineData("[controller]\ndamper_n_s_per_m = 20", "damper_n_s_per_m has no effect in mode auto")]
    public void A_setting_without_effect_gets_a_warning(string text, string warning) => Assert.Contains(warning, Assert.Single(Lasting(1, text).Warnings));

    [Fact]
    public void The_defaults_of_stops_and_efficiencies_are_stated()
    {
        IReadOnlyList<string> defaults = Lasting(1, "[end_stops]\nposition_m = 0.1\n[controller]\nobjective = \"electrical\"").DefaultsUsed;

        Assert.All(["end_stops stiffness_n_per_m = 800000", "end_stops damping_n_s_per_m = 2000", "motoring_efficiency = 1"], text => Assert.Contains(text, defaults));
    }
}
