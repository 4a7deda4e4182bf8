using System.Text;
using Wec.Core.Settings;
using Wec.Emulator;
using Wec.Emulator.Seas;
using Wec.HilTests.Support;
using Wec.Host.Scenarios;
using static Wec.HilTests.Support.SampleScenario;

namespace Wec.HilTests.Scenarios;

public class ScenarioReaderTests
{
    [Fact]
    public void The_paper_scenario_reaches_the_emulator_and_the_settings()
    {
        Scenario paper = ScenarioReader.Load("paper");

        Assert.Equal(new FloatSpec(8000, 2e5, 6.39e5, 2e4), paper.Rig.Body);
        Assert.Equal(new DriveSpec(30000) { GainError = 0.1, LagS = 0.01, FrictionN = 200 }, paper.Rig.Drive);
        Assert.Equal(new SensorSpec(1.2, 30000, 4000, 48) { NoiseFraction = 0.05, NoiseCounts = 2, PowerWanderFraction = 0.05 }, paper.Rig.Sensors);
        Assert.Equal(new RigLimits(21000, 1, 3), paper.Limits);
        Assert.Equal(new SeaSpan(new RegularSea(0.5, 6.25, 0.3), 2_000_000, 3_000_000), paper.Seas[2]);
        Setting[] timing = [Setting.FirstWindowS, Setting.SecondWindowS, Setting.PlanPeriodS, Setting.PeriodMinS, Setting.PeriodMaxS];
        Assert.Equal([20, 30, 50, 2.5, 12], timing.Select(paper.Settings.Number));
    }

    [Theory]
    [InlineData("bench")]
    [InlineData("paper")]
    [InlineData("sphere")]
    public void Built_in_scenarios_load_without_a_warning(string name) => Assert.Empty(ScenarioReader.Load(name).Warnings);

    [Fact]
    public void A_bare_scenario_gets_an_ideal_drive_and_says_which_defaults_it_took()
    {
        Scenario scenario = ScenarioReader.Parse(Text);

        Assert.Equal(new DriveSpec(scenario.Settings.Number(Setting.ForceRangeN)), scenario.Rig.Drive);
        Assert.Equal(scenario.Settings.Effective(Setting.PositionRangeM), (float)scenario.Rig.Sensors.PositionRangeM);
        Assert.Equal((2, 0), (scenario.Rig.Sensors.NoiseCounts, scenario.Rig.Sensors.NoiseFraction));
        Assert.Equal(40 * scenario.Settings.Number(Setting.PlanPeriodS), scenario.DurationS, 1.0);
        Assert.Superset(
            new HashSet<string> { "seed = 1", $"duration_s = {scenario.DurationS}", "sea 1 start_s = 0", "sea 1 phase_rad = 0", "copper_loss_w_per_n2 = 0", "noise_counts = 2" },
            scenario.DefaultsUsed.ToHashSet());
    }

    [Fact]
    public void The_firmware_learns_nothing_from_the_drive_the_noise_or_the_sea()
    {
        SettingValues plain = ScenarioReader.Parse(Text).Settings;
        SettingValues other = ScenarioReader.Parse(Rig + """
            [drive]
            gain_error = 0.2
            lag_s = 0.05
            friction_n = 1
            duty_steps = 256
            [sensors]
            noise_counts = 30
            noise_fraction = 0.1
            power_wander_fraction = 0.1
            [[sea]]
            amplitude_m = 0.5
            period_s = 9
            """).Settings;

        Assert.Equal(SettingText.All.Select(plain.Effective), SettingText.All.Select(other.Effective));
    }

    [Fact]
    public void Every_setting_can_be_given_by_its_name()
    {
        // The largest values conflict with one another, but a conflict is found only after each has been accepted.
        foreach (Setting setting in SettingText.All.Where(setting => setting > Setting.BusVoltageV))
        {
            SettingInfo info = SettingTable.Describe(setting);
            string value = info.Kind switch
            {
                SettingKind.Choice => $"\"{info.Choices.Split('|')[(int)info.Maximum]}\"",
                SettingKind.Switch => "true",
                _ => $"{info.Maximum}",
            };
            SettingValues expected = ScenarioReader.Parse(Text).Settings;
            expected[setting] = info.Maximum;
            string text = setting is Setting.GeneratingEfficiency or Setting.MotoringEfficiency
                ? $"{Rig}{info.Name} = {value}\n{Wave}"
                : $"{Text}[controller]\n{info.Name} = {value}";

            if (SettingRules.FindConflict(expected) is { } conflict)
            {
                Assert.Contains(conflict, Assert.ThrowsAny<Exception>(() => ScenarioReader.Parse(text)).Message);
            }
            else
            {
                Assert.Equal(info.Maximum, ScenarioReader.Parse(text).Settings[setting]);
            }
        }
    }

    [Fact]
    public void A_switch_can_be_turned_off() => Assert.Equal(0, Lasting(10, "[controller]\nuse_position = false").Settings[Setting.UsePosition]);

    [Fact]
    public void Overrides_win_and_the_planner_follows_the_seed_unless_it_has_its_own()
    {
        Scenario overridden = ScenarioReader.Load("bench", new ScenarioOverrides(Seed: 42, Controller: "off"));
        Scenario pinned = ScenarioReader.Parse($"seed = 9\n{Text}[controller]\nplanner_seed = 5");
        Scenario large = ScenarioReader.Parse($"seed = {ScenarioReader.LargestSeed}\n{Text}");

        Assert.Equal((42, 42, "off"), (overridden.Seed, overridden.Settings[Setting.PlannerSeed], overridden.Settings.ChoiceName(Setting.Mode)));
        Assert.Equal((9, 5), (pinned.Seed, pinned.Settings[Setting.PlannerSeed]));
        Assert.True(SettingTable.Describe(Setting.PlannerSeed).Allows(large.Settings[Setting.PlannerSeed]));
    }

    [Fact]
    public void Seas_without_a_start_share_the_time_evenly()
    {
        Scenario scenario = Lasting(100, $"{Wave}{Wave}start_s = 40\n[[sea]]\nkind = \"calm\"\n{Wave}");

        Assert.Equal([0, 2000, 4000, 6000, 8000], scenario.Seas.Select(span => span.StartTick));
        Assert.IsType<CalmSea>(scenario.Seas[3].Sea);
    }

    [Fact]
    public void A_sea_after_the_end_is_left_out_with_a_warning()
    {
        Scenario scenario = Lasting(100, $"{Wave}start_s = 500");

        Assert.Equal(10000, Assert.Single(scenario.Seas).EndTick);
        Assert.Equal("scenario:18: sea 2 is left out: it starts at 500 s and duration_s is 100", Assert.Single(scenario.Warnings));
    }

    [Fact]
    public void A_period_outside_the_search_gets_a_warning() => Assert.StartsWith(
        "scenario:13: sea 1 has a period of 1.4 s, outside the 2 to 4 s",
        Assert.Single(Lasting(10, "[controller]\nperiod_range_s = [2, 4]").Warnings));

    [Fact]
    public void Inline_tables_and_dotted_keys_mean_the_same_as_sections()
    {
        Scenario inline = ScenarioReader.Parse("duration_s = 10\ndrive.lag_s = 0.02\nsea = [{ amplitude_m = 0.03, \"period_s\" = 1.4 }]\n" + Rig);
        Scenario sections = Lasting(10, "[drive]\nlag_s = 0.02");

        Assert.Equal(sections.Rig, inline.Rig);
        Assert.Equal(sections.Seas, inline.Seas);
    }

    [Theory]
    [InlineData("utf-8", true, "\r\n")]
    [InlineData("utf-8", false, "\r")]
    [InlineData("utf-16", true, "\r\n")]
    [InlineData("utf-16", false, "\n")]
    [InlineData("utf-16BE", true, "\n")]
    [InlineData("utf-16BE", false, "\r")]
    [InlineData("utf-32", true, "\n")]
    [InlineData("latin1", false, "\r\n")]
    public void Encodings_and_line_ends_do_not_matter(string encodingName, bool marked, string lineEnd)
    {
        using var folder = new TempFolder();
        Encoding encoding = Encoding.GetEncoding(encodingName);
        string text = $"# Bou\u00e9e, \u00b10.1 m\n{Text}[controller]\nperiod_range_s = [2, 4]".ReplaceLineEndings(lineEnd);
        File.WriteAllBytes(folder.PathOf("a.toml"), [.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes(text)]);

        Scenario scenario = ScenarioReader.Load(folder.PathOf("a.toml"));

        Assert.Equal(new FloatSpec(5, 14, 307, 200), scenario.Rig.Body);
        Assert.Contains("a.toml:13:", Assert.Single(scenario.Warnings));
    }
}
