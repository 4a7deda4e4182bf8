using CsCheck;
using Wec.HilTests.Support;
using Wec.Host.Input;
using Wec.Host.Scenarios;
using static Wec.HilTests.Support.SampleScenario;

namespace Wec.HilTests.Scenarios;

public class ScenarioErrorTests
{
    [Theory]
    [InlineData("mass_kg = 5", "mas_kg = 5", "2: unknown key mas_kg in [rig]; did you mean mass_kg?")]
    [InlineData("damping_n_s_per_m", "Damping", "3: unknown key Damping in [rig]; did you mean damping_n_s_per_m?")]
    [InlineData("[rig]", "[rigg]", "1: unknown key rigg at the top of the file; did you mean rig?")]
    [InlineData("mass_kg = 5", "", "1: mass_kg is missing from [rig]; it must be a number from 0.001 to 1e9")]
    [InlineData("mass_kg = 5", "mass_kg = -5", "2: mass_kg must be a number from 0.001 to 1e9, not -5")]
    [InlineData("mass_kg = 5", "mass_kg = nan", "2: mass_kg must be a number from 0.001 to 1e9, not nan")]
    [InlineData("mass_kg = 5", "mass_kg = inf", "2: mass_kg must be a number from 0.001 to 1e9, not inf")]
    [InlineData("mass_kg = 5", "mass_kg = \"5\"", "2: mass_kg must be a number from 0.001 to 1e9, not \"5\"")]
    [InlineData("mass_kg = 5", "mass_kg = 2024-01-01", "2: mass_kg must be a number from 0.001 to 1e9, not a date or time")]
    [InlineData("mass_kg = 5", "mass_kg = 5,5", "2: not valid TOML in 'mass_kg = 5,5'")]
    [InlineData("mass_kg = 5", "mass_kg = 5\nmass_kg = 6", "3: not valid TOML in 'mass_kg = 6'")]
    [InlineData("\"regular\"", "\"choppy\"", "10: kind must be one of \"regular\", \"calm\"")]
    [InlineData("period_s = 1.4", "period_s = 0", "12: period_s must be a number from 0.1 to 1000, not 0")]
    [InlineData("[[sea]]", "[sea]", "9: sea must be one or more sections headed [[sea]], not a table")]
    [InlineData(Wave, "", "1: sea is missing; it must be one or more sections headed [[sea]]")]
    [InlineData(Rig, "", "1: rig is missing; it must be a section headed [rig]")]
    [InlineData("[rig]", "duration_s = 0\n[rig]", "1: duration_s must be a number from 0.1 to 1e9, not 0")]
    [InlineData("[rig]", "seed = 1.5\n[rig]", "1: seed must be a whole number from 0 to 4294967295, not 1.5")]
    [InlineData("[rig]", "format_version = 2\nnovelty = 1\n[rig]", "1: format_version 2 is newer than this wec, which reads version 1")]
    public void One_slip_gets_one_message_with_file_line_and_key(string right, string wrong, string message) =>
        Assert.StartsWith($"a.toml:{message}", Assert.Single(Errors(Text.Replace(right, wrong))));

    [Theory]
    [InlineData("seed = 3", "13: unknown key seed in [[sea]]; it belongs at the top of the file")]
    [InlineData("start_s = 5", "13: start_s must be 0 for the first sea")]
    [InlineData(Wave + "start_s = 0", "17: start_s must be later than the previous sea's 0, not 0")]
    [InlineData("[[sea]]\nkind = \"calm\"\nperiod_s = 2", "15: unknown key period_s in [[sea]]; allowed: start_s, kind")]
    [InlineData("[drive]\nlag_s = -1", "14: lag_s must be a number from 0 to 10, not -1")]
    [InlineData("[drive]\ncolour = 1", "14: unknown key colour in [drive]; allowed: gain_error, lag_s, friction_n, breakaway_n, delay_ticks, duty_steps")]
    [InlineData("[controller]\nmass_kg = 5", "14: unknown key mass_kg in [controller]; it belongs in [rig]")]
    [InlineData("[controller]\nmode = \"magic\"", "14: mode must be one of \"off\", \"dcee\"")]
    [InlineData("[controller]\nuse_position = 1", "14: use_position must be true or false, not 1")]
    [InlineData("[controller]\nparticles = 8.5", "14: particles must be a whole number from")]
    [InlineData("[controller]\nwindows_s = [6, 9]", "14: windows_s must be a list of 3 numbers")]
    [InlineData("[controller]\nwindows_s = [-6, 9, 15]", "14: windows_s: first_window_s must be a number from")]
    [InlineData("[controller]\nwindows_s = [9, 6, 15]", "14: windows_s: second_window_s must lie between")]
    [InlineData("[controller]\nwindows_s = [6, 9, 15]\nplan_period_s = 20", "15: plan_period_s is also set by windows_s")]
    [InlineData("[controller]\nperiod_range_s = [3, 1]", "14: period_range_s: period_max_s must be at least")]
    [InlineData("[controller]\nperiod_min_s = 50", "14: period_max_s must be at least")]
    [InlineData("[sensors]\nforce_range_n = 10", "14: force_range_n must be at least force_limit_n (force_range_n = 10, force_limit_n = 22)")]
    [InlineData("[sensors]\nforce_range_n = 1e-60", "14: force_range_n must be a number from")]
    public void So_does_a_bad_addition(string addition, string message) =>
        Assert.StartsWith($"a.toml:{message}", Assert.Single(Errors(Text + addition)));

    [Fact]
    public void Several_slips_are_listed_in_the_order_of_the_file()
    {
        string[] errors = Errors(Text.Replace("= 1.4", "= true").Replace("= 307", "= 0") + "[drive]\nlag = 1");

        Assert.Equal(["4", "12", "14"], errors.Select(error => error.Split(':')[1]));
    }

    [Fact]
    public void A_damaged_scenario_is_read_or_refused_and_never_crashes_the_reader()
    {
        string whole = $"duration_s = 50\n{Text}{Wave}start_s = 20\n[controller]\nwindows_s = [6, 9, 15]\n";
        Gen.Select(Gen.Int[0, whole.Length - 4], Gen.Int[0, 4], Gen.Char["[]{}=.,\"'#\\\n -+0189eax_:"].Array[0, 3]).Sample(
            (place, cut, inserted) =>
            {
                Exception error = Record.Exception(() => ScenarioReader.Parse(whole.Remove(place, cut).Insert(place, new string(inserted)), "a.toml"));
                if (error is not null)
                {
                    Assert.Matches(@"^a\.toml:\d+: ", Assert.IsType<InputException>(error).Message);
                }
            },
            seed: "0000000000001",
            iter: 3000,
            threads: 1);
    }

    [Theory]
    [InlineData("x = ", "[")]
    [InlineData("x = ", "{a=")]
    public void Endless_nesting_is_refused(string start, string opener) =>
        Assert.StartsWith("a.toml:1: ", Assert.Single(Errors(start + string.Concat(Enumerable.Repeat(opener, 50000)))));

    [Fact]
    public void What_is_not_a_scenario_file_is_named_for_what_it_is()
    {
        using var folder = new TempFolder();
        File.WriteAllBytes(folder.PathOf("binary"), [0x50, 0x4B, 3, 4, 0, 0]);
        File.WriteAllText(folder.PathOf("huge"), new string('#', 2 << 20));
        string Refusal(string name) => Assert.Throws<InputException>(() => ScenarioReader.Load(folder.PathOf(name))).Message;

        Assert.EndsWith("is not a text file", Refusal("binary"));
        Assert.EndsWith("is larger than the limit of 1 MiB", Refusal("huge"));
        Assert.EndsWith("is a folder, not a file", Refusal("."));
        Assert.Contains("no such file, and the built-in scenarios are bench, ", Refusal("absent"));
    }

    private static string[] Errors(string text) => Assert.Throws<InputException>(() => ScenarioReader.Parse(text, "a.toml")).Message.Split('\n');
}
