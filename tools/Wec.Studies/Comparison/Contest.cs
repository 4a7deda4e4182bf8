using Wec.Core.Settings;
using Wec.Host.Baselines;
using Wec.Host.Control;
using Wec.Host.Input;
using Wec.Host.Results;
using Wec.Host.Scenarios;
using Wec.Host.Simulation;

namespace Wec.Host.Comparison;

/// <summary>Runs controllers on the same realisations of a scenario.</summary>
public static class Contest
{
    /// <summary>The scenario at its own seed, or the one given, and at those that follow.</summary>
    /// <exception cref="InputException">The scenario or a seed is not valid.</exception>
    public static IReadOnlyList<Scenario> LoadSeeds(string pathOrName, int seeds, long? firstSeed = null)
    {
        Scenario first = ScenarioReader.Load(pathOrName, new ScenarioOverrides(firstSeed));
        return [first, .. Enumerable.Range(1, seeds - 1).Select(later => ScenarioReader.Load(pathOrName, new ScenarioOverrides((first.Seed + later) % (ScenarioReader.LargestSeed + 1))))];
    }

    /// <exception cref="InputException">The scenario has faults or no waves.</exception>
    public static void Check(Scenario scenario)
    {
        Contenders.RefuseFaults(scenario);
        if (scenario.Seas.All(span => span.Sea.DominantPeriodS is null))
        {
            throw new InputException($"{scenario.Name} has no waves, so there is nothing to compare");
        }
    }

    /// <summary>Tunes each contender on the first realisation, then runs it on all of them, on all cores.</summary>
    /// <param name="realisations">One scenario at several seeds.</param>
    /// <param name="report">Told of each finished tuning and run, from any thread: contenders times (realisations + 1) in all.</param>
    /// <exception cref="InputException">The scenario has faults or no waves.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public static ComparisonResult Run(IReadOnlyList<Scenario> realisations, IReadOnlyList<Contender> contenders, Action<string>? report = null, CancellationToken cancellation = default)
    {
        Scenario first = realisations[0];
        Check(first);
        List<(Contender Contender, TunedController Tuned)> field = [];
        foreach (Contender contender in contenders)
        {
            field.Add((contender, contender.Tune(first, cancellation)));
            report?.Invoke($"{contender.Name} is ready");
        }

        ComparedRun[] runs = Cores.Map(
            [.. from entry in field from scenario in realisations select (entry.Contender.Name, entry.Tuned, Scenario: scenario)],
            job =>
            {
                ComparedRun run = RunOne(job.Scenario, job.Tuned, cancellation);
                report?.Invoke($"ran {job.Name} at seed {run.Seed}");
                return run;
            },
            cancellation);
        Standing[] standings =
        [
            .. field.Zip(runs.Chunk(realisations.Count), (entry, own) => new Standing(entry.Contender.Name, entry.Contender.Description, entry.Tuned.Parameters) { Runs = own, Sweep = entry.Tuned.Sweep }),
        ];
        return new ComparisonResult
        {
            Scenario = first.Name,
            DurationS = first.DurationS,
            Objective = first.Settings.ChoiceName(Setting.Objective),
            Seeds = [.. realisations.Select(scenario => scenario.Seed)],
            Limits = first.Limits,
            DefaultsUsed = first.DefaultsUsed,
            Controllers = standings,
            Warnings =
            [
                .. field.Where(entry => !entry.Tuned.SweepSettled).Select(entry => $"{entry.Contender.Name}: the sweep was still improving when it ran out of runs"),
                .. standings.SelectMany(FindWarnings),
            ],
        };
    }

    /// <summary>Those of the run with the most, since the other seeds tend to repeat them. Each run keeps its own.</summary>
    private static IEnumerable<string> FindWarnings(Standing standing)
    {
        ComparedRun worst = standing.Runs.MaxBy(run => (run.Result.Fault is not null, BusDraw.LeaveOut(run.Result.Warnings).Count()))!;
        return BusDraw.LeaveOut(worst.Result.Warnings).Select(warning => $"{standing.Name}, seed {worst.Seed}: {warning}");
    }

    private static ComparedRun RunOne(Scenario scenario, TunedController tuned, CancellationToken cancellation)
    {
        using IController controller = tuned.Create(scenario);
        var curve = new PowerCurve(scenario);
        RunResult result = ClosedLoop.Run(scenario, controller, [curve], cancellation);
        cancellation.ThrowIfCancellationRequested();
        double?[] convergenceS = [.. scenario.Seas.Zip(result.Seas).Where(sea => PowerCurve.ShowsConvergence(sea.First)).Select(sea => PowerCurve.TimeToConvergeS(curve.Windows, sea.Second))];
        string[] passed = [.. RunScore.LimitsPassed(scenario.Limits, result.Peaks).Select(limit => limit.Key.Split('_')[0])];
        return new ComparedRun(scenario.Seed, (controller as IMetered)?.Cost, convergenceS, passed, result) { Power = curve.Windows };
    }
}
