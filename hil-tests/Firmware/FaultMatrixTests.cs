using System.Globalization;
using Xunit.Abstractions;

namespace Wec.HilTests.Firmware;

/// <summary>The table under "Detection" in docs/faults.md is what these expect. The benchmark writes it, from more trials.</summary>
public class FaultMatrixTests(ITestOutputHelper output)
{
    private const string TableHead = "| Injected | Stops the drive as | Worst time, s | May go undetected in |\n|---|---|---|---|\n";
    private const int BenchmarkTrials = 8;

    private static readonly string Page = Repository.PathOf("docs/faults.md");

    public static TheoryData<string> Injections => [.. FaultMatrix.Injections];

    [Theory]
    [MemberData(nameof(Injections))]
    public void Each_fault_is_found_in_every_mode_and_sea_as_the_manual_says(string injection)
    {
        string[] row = File.ReadLines(Page).Single(line => line.StartsWith($"| `{injection}` |", StringComparison.Ordinal)).Split('|', StringSplitOptions.TrimEntries);
        Assert.All(FaultMatrix.Conditions.Select(condition => FaultMatrix.Run(injection, condition, trial: 0)), outcome =>
        {
            Assert.InRange(outcome.PeakForceShare, 0, 1.05);
            if (outcome.Fault is null)
            {
                Assert.True(row[4] == "All" || row[4].Contains($"`{outcome.Condition.Mode}`", StringComparison.Ordinal), $"undetected in {outcome.Condition}");
            }
            else
            {
                Assert.Contains($"`{outcome.Fault}`", row[2]);
                Assert.InRange(outcome.TookS, 0, double.Parse(row[3], CultureInfo.InvariantCulture));
            }
        });
    }

    [Fact]
    public void A_position_that_freezes_near_rest_is_found_though_its_noise_dies_during_the_push() =>
        Assert.Equal("position_stuck", FaultMatrix.Run("position_stuck", FaultMatrix.Conditions.Single(condition => condition is { Mode: "auto", Irregular: false }), trial: 7).Fault);

    [SkippableFact]
    public void Benchmark_rewrites_the_table()
    {
        Skip.IfNot(Environment.GetEnvironmentVariable("WEC_BENCHMARK") == "1", "a benchmark; set WEC_BENCHMARK=1");
        string table = string.Concat(FaultMatrix.Injections.AsParallel().AsOrdered().Select(Row));
        string page = File.ReadAllText(Page);
        int start = page.IndexOf(TableHead, StringComparison.Ordinal) + TableHead.Length;
        File.WriteAllText(Page, page[..start] + table + page[(page.IndexOf("\n\n", start - 1, StringComparison.Ordinal) + 1)..]);
        output.WriteLine(table);

        static string Row(string injection)
        {
            var outcomes = FaultMatrix.Conditions.SelectMany(condition => Enumerable.Range(0, BenchmarkTrials).Select(trial => FaultMatrix.Run(injection, condition, trial))).ToList();
            var found = outcomes.Where(outcome => outcome.Fault is not null).ToList();
            Assert.All(outcomes, outcome => Assert.InRange(outcome.PeakForceShare, 0, 1.05));
            return found.Count == 0
                ? $"| `{injection}` | | | All |\n"
                : $"| `{injection}` | {Names(found.CountBy(outcome => outcome.Fault).OrderByDescending(pair => pair.Value).Select(pair => pair.Key))} | {found.Max(outcome => outcome.TookS):0.##} "
                    + $"| {Names(outcomes.Except(found).Select(outcome => outcome.Condition.Mode).Distinct())} |\n";
        }

        static string Names(IEnumerable<string> names) => string.Join(", ", names.Select(name => $"`{name}`"));
    }
}
