using System.Text;
using Wec.Core.Settings;
using Wec.HilTests.Support;
using Wec.Host.Configuration;
using Wec.Host.Input;
using Wec.Host.Link;
using Wec.Host.Scenarios;

namespace Wec.HilTests.Link;

public sealed class SettingsFileTests
{
    private static readonly BoardIdentity Board = new("0.1.0", "bench", SettingTable.Count, 0, SettingsSource.Saved);

    [Fact]
    public void A_dump_of_any_allowed_values_loads_bit_for_bit()
    {
        var random = new Random(1);
        for (int round = 0; round < 100; round++)
        {
            var values = new SettingValues();
            foreach (Setting setting in SettingText.All)
            {
                SettingInfo info = SettingTable.Describe(setting);
                float[] candidates = [info.Minimum, info.Maximum, info.Default, info.Maximum * MathF.Pow(random.NextSingle(), 9), MathF.Round(info.Maximum * random.NextSingle())];
                values[setting] = random.GetItems([.. candidates.Where(info.Allows)], 1)[0];
            }

            Assert.Equal(SettingText.All.ToDictionary(setting => setting, setting => values[setting]), SettingsFile.Parse(SettingsFile.Write(values, Board), "dump"));
        }
    }

    [Fact]
    public void A_dump_with_a_sea_is_a_scenario()
    {
        SettingValues values = ScenarioReader.Load("paper").Settings;
        Scenario scenario = ScenarioReader.Parse($"duration_s = 100\n{SettingsFile.Write(values, Board)}\n[[sea]]\nstart_s = 0\nkind = \"calm\"\n");
        Assert.All(SettingText.All, setting => Assert.Equal(values[setting], scenario.Settings[setting]));
    }

    [Fact]
    public void A_scenario_gives_only_the_settings_that_it_names()
    {
        Dictionary<Setting, float> given = SettingsFile.Load("bench");
        Assert.Equal((15, 5), (given[Setting.PlanPeriodS], given[Setting.MassKg]));
        Assert.Empty(given.Keys.Intersect([Setting.PositionZeroCounts, Setting.ForceGain, Setting.PlannerSeed, Setting.AutoStart]));
    }

    [Fact]
    public void A_rig_file_from_windows_may_be_partial_and_hold_the_emulators_keys()
    {
        using var folder = new TempFolder();
        File.WriteAllText(folder.PathOf("rig.toml"), "seed = 2\r\n[rig]\r\nmass_kg = 6.5\r\n[drive]\r\nlag_s = 0.01\r\n[sensors]\r\nnoise_counts = 3\r\n", Encoding.Unicode);
        Assert.Equal(new Dictionary<Setting, float> { [Setting.MassKg] = 6.5f }, SettingsFile.Load(folder.PathOf("rig.toml")));
    }

    [Theory]
    [InlineData("[rig]\nmas_kg = 6", "f:2: unknown key mas_kg in [rig]; did you mean mass_kg?")]
    [InlineData("[controller]\nmass_kg = 6", "it belongs in [rig]")]
    [InlineData("[rig]\nmass_kg = -6", "mass_kg must be a number from")]
    [InlineData("format_version = 2", "newer than this wec")]
    [InlineData("", "names no setting")]
    public void A_bad_file_is_refused_with_the_cause(string text, string expected) =>
        Assert.Contains(expected, Assert.Throws<InputException>(() => SettingsFile.Parse(text, "f")).Message);

    [Fact]
    public void Assignments_take_names_for_choices_and_switches() => Assert.Equal(
        new Dictionary<Setting, float> { [Setting.Mode] = (float)Mode.SpringDamper, [Setting.AutoStart] = 1, [Setting.SpringNPerM] = -20, [Setting.Particles] = 0 },
        SettingWords.ParseAssignments(["mode=spring-damper", "auto_start", "on", "spring_n_per_m", "=", "-2e1", "particles=derived"]));

    [Theory]
    [InlineData("mass_kg=2,5", "not '2,5'")]
    [InlineData("mass_kg=NaN", "not 'NaN'")]
    [InlineData("particles=1e-60", "not '1e-60'")]
    [InlineData("mass_kg", "give it as mass_kg=VALUE")]
    [InlineData("mass=5", "did you mean mass_kg?")]
    [InlineData("mode=fast", "one of off, dcee")]
    [InlineData("mass_kg=5 mass_kg=6", "given twice")]
    public void A_bad_assignment_is_refused_with_the_cause(string line, string expected) =>
        Assert.Contains(expected, Assert.Throws<InputException>(() => SettingWords.ParseAssignments(line.Split(' '))).Message);
}
