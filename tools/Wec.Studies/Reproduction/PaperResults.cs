using System.Text.Json.Serialization;
using Wec.Host.Control;

namespace Wec.Host.Reproduction;

/// <summary>The paper's experiments as they come out here; also the content of paper.json.</summary>
public sealed record PaperResults(
    long Seed,
    IReadOnlyList<LearningRun> Learning,
    IReadOnlyList<LearningRun> ParticleCounts,
    IReadOnlyList<SteadyRun> Regular,
    IReadOnlyList<SteadyRun> Irregular)
{
    public int FormatVersion { get; } = 1;

    /// <summary>The firmware's planning time over the 5,000-particle planner's.</summary>
    public double? PlanningTimeRatio => Learning[0].PlanningS / Learning.Single(run => run.Controller == PaperExperiments.PaperDceeName).PlanningS;
}

/// <summary>One controller over the four seas.</summary>
/// <param name="PlanningS">Time in the filter and the search, on this computer.</param>
public sealed record LearningRun(string Controller, int? Particles, bool UsesPosition, bool Explores, double EnergyJ, double? WholeShare, double? SettledShare, double? PlanningS)
{
    [JsonIgnore]
    public IReadOnlyList<(double TimeS, double PowerW)> Power { get; init; } = [];

    [JsonIgnore]
    public IReadOnlyList<PlanRecord> Plans { get; init; } = [];

    /// <summary>The 5,000 particles at some moments of the first sea.</summary>
    [JsonIgnore]
    public IReadOnlyList<(double TimeS, (double AmplitudeM, double FrequencyRadPerS)[] Particles)> Clouds { get; init; } = [];
}

/// <summary>One controller's last 60 s in a steady sea.</summary>
/// <param name="PublishedKj">The paper's own figure, read as kilojoules.</param>
/// <param name="ComputingS">The controller's time per 60 s, on this computer.</param>
public sealed record SteadyRun(string Controller, double EnergyKj, double? PublishedKj, double? ComputingS);
