namespace Wec.Host.Reproduction;

/// <summary>The reproduction's tables, for the terminal and the page alike.</summary>
public sealed record PaperTable(string Title, string[] Header, string[][] Rows)
{
    public static PaperTable[] AllOf(PaperResults results) =>
    [
        new("The four seas, 40,000 s", ["Controller", "Energy, MJ", "Share of the bound", "Settled, worst sea", "Planning, s"],
            [.. results.Learning.Select(run => new[] { NameOf(run), $"{run.EnergyJ / 1e6:F3}", Percent(run.WholeShare), Percent(run.SettledShare), Seconds(run.PlanningS) })]),
        new("The firmware's share and planning time against its particles", ["Particles", "With position", "Planning, s", "Power alone", "Planning, s"],
            [.. results.ParticleCounts.Chunk(2).Select(pair =>
                new[] { $"{pair[0].Particles}", Percent(pair[0].WholeShare), Seconds(pair[0].PlanningS), Percent(pair[1].WholeShare), Seconds(pair[1].PlanningS) })]),
        Steady("60 s of the first sea, once settled", results.Regular),
        Steady("60 s of an irregular sea with that dominant harmonic", results.Irregular),
    ];

    public static string NameOf(LearningRun run) => run.Controller switch
    {
        "dcee" => $"Firmware, {run.Particles} particles{(run.UsesPosition ? "" : ", power alone")}{(run.Explores ? "" : ", no exploration")}",
        PaperExperiments.PaperDceeName => "The paper's DCEE, 5,000 particles",
        _ => "Extremum seeking",
    };

    private static PaperTable Steady(string title, IEnumerable<SteadyRun> runs) => new(
        title,
        ["Controller", "Energy, kJ", "The paper's, kJ", "Computing, s"],
        [.. runs.Select(run => new[] { run.Controller, $"{run.EnergyKj:F2}", run.PublishedKj is { } kj ? $"{kj:F2}" : "-", Seconds(run.ComputingS) })]);

    private static string Percent(double? share) => share is null ? "-" : $"{100 * share:F1}%";

    private static string Seconds(double? seconds) => seconds is null ? "-" : seconds < 1e-4 ? "< 0.0001" : seconds < 10 ? $"{seconds:G2}" : $"{seconds:F0}";
}
