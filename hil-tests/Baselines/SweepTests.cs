using System.Text.Json.Nodes;
using Wec.HilTests.Support;
using Wec.Host.Baselines;
using Wec.Host.Input;
using Wec.Host.Scenarios;
using Wec.Host.Simulation;
using static Wec.HilTests.Support.SampleScenario;

namespace Wec.HilTests.Baselines;

public class SweepTests
{
    [Theory]
    [InlineData(1.4)]
    [InlineData(0.7)]
    public void In_a_regular_sea_it_finds_the_optima_of_theory(double periodS)
    {
        double omega = Math.Tau / periodS;
        double reactance = (5 * omega) - (307 / omega);
        double impedance = double.Hypot(14, reactance);

        SweepResult result = SpringDamperSweep.Run(ScenarioReader.Parse($"duration_s = 100\n{Text.Replace("1.4", $"{periodS}")}"));

        Near.Relative(impedance, result.BestDamper.DamperNSPerM, 0.15);
        Near.Relative(36 / (4 * (14 + impedance)), result.BestDamper.HarvestedW, 0.03);
        Near.Relative(omega * reactance, result.BestSpringDamper.SpringNPerM, 0.15);
        Near.Relative(1, result.BestSpringDamper.SettledShare, 0.02);
        Assert.InRange(result.Runs.Count, 20, SpringDamperSweep.MostRuns);
    }

    [Fact]
    public void Its_best_run_can_be_repeated_alone_and_no_run_of_a_plain_grid_beats_it()
    {
        const string Irregular = $"duration_s = 100\n{Rig}copper_loss_w_per_n2 = 0.0044\n[[sea]]\nkind = \"pm\"\nhm0_m = 0.1\npeak_period_s = 1.8\n[controller]\nobjective = \"electrical\"\n";
        static double PowerW(double? damper, double? spring) =>
            ClosedLoop.Run(ScenarioReader.Parse($"{Irregular}mode = \"spring-damper\"\ndamper_n_s_per_m = {damper}\nspring_n_per_m = {spring}")).HarvestedEnergyJ / 100;

        SweepRun best = SpringDamperSweep.Run(ScenarioReader.Parse(Irregular)).BestSpringDamper;

        Assert.Equal(PowerW(best.DamperNSPerM, best.SpringNPerM), best.HarvestedW);
        Assert.All(from damper in Enumerable.Range(1, 6) from spring in Enumerable.Range(1, 6) select PowerW(10 * damper, -40 * spring), powerW => Assert.True(powerW < 1.003 * best.HarvestedW));
    }

    [Fact]
    public void A_run_that_faults_does_not_count()
    {
        SweepResult result = SpringDamperSweep.Run(Lasting(20, "[[fault]]\nat_s = 18\nkind = \"emergency_stop\""));

        Assert.Contains(result.Runs, run => run.HarvestedW > 0);
        Assert.All([result.BestDamper, result.BestSpringDamper], Assert.Null);
        Assert.Contains(result.Warnings, warning => warning.Contains("runs faulted and do not count"));
    }

    [Fact]
    public void A_calm_sea_is_refused() =>
        Assert.Contains("no waves", Assert.Throws<InputException>(() => SpringDamperSweep.Run(ScenarioReader.Parse($"{Rig}[[sea]]\nkind = \"calm\""))).Message);

    [Fact]
    public void Cancelling_ends_it()
    {
        using var cancellation = new CancellationTokenSource();

        Assert.Throws<OperationCanceledException>(() => SpringDamperSweep.Run(Lasting(20), _ => cancellation.Cancel(), cancellation.Token));
    }

    [Fact]
    public void The_command_prints_a_table_or_json()
    {
        using var folder = new TempFolder();
        File.WriteAllText(folder.PathOf("short.toml"), $"duration_s = 20\n{Text}");

        WecOutcome table = WecProcess.Run(folder.PathOf("."), "sweep", "short.toml");
        JsonNode json = JsonNode.Parse(WecProcess.Run(folder.PathOf("."), "sweep", "short.toml", "--json", "--seed", "4").Output);

        Assert.Equal(0, table.ExitCode);
        Assert.Matches(@"(?s)Best damper .*Best spring-damper .*Own: auto .*Shares are of the absorbed power", table.Output);
        Assert.Equal((1, 4), ((int)json["format_version"], (int)json["seed"]));
        Assert.InRange((double)json["result"]["best_spring_damper"]["spring_n_per_m"], -240, -160);
    }
}
