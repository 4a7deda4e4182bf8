using Wec.Core.Link;
using Wec.HilTests.Support;
using Wec.Host.Input;
using Wec.Host.Results;
using Wec.Host.Scenarios;
using Wec.Host.Simulation;
using static Wec.HilTests.Support.SampleScenario;

namespace Wec.HilTests.Results;

public sealed class ResultFolderTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(40000, null, 20)]
    [InlineData(1000, null, 50)]
    [InlineData(10, null, 100)]
    [InlineData(100, 10.0, 10)]
    [InlineData(100, 0.1, 0.1)]
    [InlineData(100, 40.0, 50)]
    [InlineData(100, 1000.0, 100)]
    [InlineData(100, 0.0, 0)]
    public void The_trace_rate_is_even_and_no_slower_than_asked(double durationS, double? requestedHz, double hz) =>
        Assert.Equal(hz, TraceRate.Choose(Lasting(durationS), requestedHz).Hz);

    [Fact]
    public void The_files_hold_the_run_from_its_first_tick_to_its_last()
    {
        RunResult result = Write(Lasting(10), 10, Math.Sin);

        string[] trace = File.ReadAllLines(_folder.PathOf("trace.csv"));
        double[][] rows = [.. trace[1..].Select(line => line.Split(',').Select(double.Parse).ToArray())];
        Assert.StartsWith("time_s,elevation_m,position_m,velocity_m_per_s,force_n,force_reference_n,absorbed_energy_j,", trace[0]);
        Assert.Equal(Enumerable.Range(0, 101).Select(row => row / 10.0), rows.Select(row => row[0]));
        Assert.All(rows, row => Assert.Equal(0.03 * Math.Cos(Math.Tau * row[0] / 1.4), row[1], 1e-9));
        Assert.All(rows, row => Assert.Equal(Math.Sin(row[0]), row[5], 1e-8));
        Near.Relative(result.HarvestedEnergyJ, rows[^1][6], 1e-10);
        Assert.Equal(
            "1,0.03,1.4,-0.5,0.001,0.002,0.003,4,5,6,7,8,9,1,0,1,0,0,0,0" + string.Concat(Enumerable.Repeat(",0", PlanField.Count - PlanField.Miss - 1)),
            File.ReadAllLines(_folder.PathOf("plans.csv"))[1]);
    }

    [Fact]
    public void A_run_that_fails_leaves_the_earlier_results_alone()
    {
        string[] names = ["summary.json", "plans.csv", "trace.csv"];
        Write(Lasting(5), 10, Math.Sin);
        string[] before = [.. names.Select(name => File.ReadAllText(_folder.PathOf(name)))];

        Assert.Throws<InvalidOperationException>(() => Write(Lasting(10), 10, timeS => timeS < 8 ? 0 : double.NaN));

        Assert.Equal(before, names.Select(name => File.ReadAllText(_folder.PathOf(name))));
    }

    [Fact]
    public void A_run_without_a_trace_does_not_inherit_the_old_one()
    {
        Write(Lasting(5), 10, Math.Sin);
        Write(Lasting(5), 0, Math.Sin);

        Assert.Equal(["plans.csv", "summary.json"], Directory.GetFiles(_folder.Root).Select(Path.GetFileName).Order());
    }

    [Fact]
    public void Two_runs_cannot_share_a_folder()
    {
        using var first = new ResultFolder(_folder.Root, new TraceRate(1, 100), replace: true);

        Assert.Throws<InputException>(() => new ResultFolder(_folder.Root, new TraceRate(1, 100), replace: true));
    }

    [Fact]
    public void A_longer_run_allocates_no_more()
    {
        long AllocatedBytes(double durationS)
        {
            Scenario scenario = Lasting(durationS, "[drive]\nfriction_n = 0.5\nlag_s = 0.01");
            using var controller = new ScriptedController(scenario, Math.Sin);
            using var files = new ResultFolder(_folder.Root, TraceRate.Choose(scenario, 100), replace: true);
            long before = GC.GetAllocatedBytesForCurrentThread();
            ClosedLoop.Run(scenario, controller, [files]);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        long brief = AllocatedBytes(10);

        // The smallest object on each of the 50,000 ticks would come to 1.2 MB.
        Assert.True(AllocatedBytes(500) - brief < 20_000);
    }

    private RunResult Write(Scenario scenario, double traceHz, Func<double, double> forceN)
    {
        TraceRate rate = TraceRate.Choose(scenario, traceHz);
        using var controller = new ScriptedController(scenario, forceN, ScriptedController.Plan(1, 0.03, 1.4, -0.5));
        using var files = new ResultFolder(_folder.Root, rate, replace: true);
        RunResult result = ClosedLoop.Run(scenario, controller, [files]);
        files.Finish(new RunSummary(scenario, rate, result));
        return result;
    }
}
