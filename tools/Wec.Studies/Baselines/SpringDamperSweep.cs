using System.Numerics;
using Wec.Core.Settings;
using Wec.Emulator.Seas;
using Wec.Host.Control;
using Wec.Host.Input;
using Wec.Host.Results;
using Wec.Host.Scenarios;
using Wec.Host.Simulation;

namespace Wec.Host.Baselines;

/// <summary>
/// Finds the best fixed damper and spring-damper by running the firmware's own modes on the scenario's realisation:
/// a coarse grid about the linear optimum, then a compass search from the best point.
/// </summary>
public sealed class SpringDamperSweep
{
    /// <summary>Of fixed controllers; the scenario's own adds one.</summary>
    public const int MostRuns = 76;

    private const int MostDamperRuns = 18;

    /// <summary>The last step is 4% of the damper. Power is flat at its peak, so a finer one gains nothing.</summary>
    private const double FinestStep = 1.0 / 16;

    /// <summary>The share of the float's stiffness that a negative spring may cancel.</summary>
    private const double MostCancelledShare = 0.99;

    private readonly Scenario _scenario;
    private readonly Action<SweepRun>? _report;
    private readonly CancellationToken _cancellation;
    private readonly OrderedDictionary<Gains, SweepRun> _runs = [];

    private SpringDamperSweep(Scenario scenario, Action<SweepRun>? report, CancellationToken cancellation) =>
        (_scenario, _report, _cancellation) = (scenario, report, cancellation);

    private float GreatestDamperNSPerM => _scenario.Settings.GreatestDamperNSPerM();

    private SweepRun? Best => _runs.Values.Where(run => run.Fault is null).MaxBy(run => run.HarvestedW);

    /// <param name="report">Called after each run of a fixed controller, from any thread.</param>
    /// <exception cref="InputException">The scenario has no waves.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public static SweepResult Run(Scenario scenario, Action<SweepRun>? report = null, CancellationToken cancellation = default) =>
        new SpringDamperSweep(scenario, report, cancellation).Search();

    private static SweepRun Describe(Scenario scenario, Gains? gains, RunResult result) => new(
        scenario.Settings.ChoiceName(Setting.Mode),
        gains is null ? null : scenario.Settings.Number(Setting.DamperNSPerM),
        gains is null ? null : scenario.Settings.Number(Setting.SpringNPerM),
        result.HarvestedEnergyJ / result.SimulatedS,
        result.WholeShare,
        result.SettledShare,
        result.Events.FirstOrDefault(happened => happened.Kind is RunEventKind.Fault or RunEventKind.HeartbeatLost)?.Name);

    private SweepResult Search()
    {
        if (_scenario.Seas.All(span => span.Sea.DominantPeriodS is null))
        {
            throw new InputException($"{_scenario.Name} has no waves, so there is nothing to sweep");
        }

        RunResult own = Simulate(_scenario);
        (Sea sea, _) = _scenario.Seas.Zip(own.Seas, (span, result) => (span.Sea, Energy: result.RealisedHm0M * result.RealisedHm0M * (result.EndS - result.StartS)))
            .Where(candidate => candidate.Sea.DominantPeriodS is not null)
            .MaxBy(candidate => candidate.Energy);
        double omega = Math.Tau / sea.DominantPeriodS!.Value;
        Complex impedance = _scenario.Rig.Body.ImpedanceNSPerM(omega);

        Try([.. Enumerable.Range(-2, 5).Select(octave => Allowed(Math.ScaleB(impedance.Magnitude, octave), 0))]);
        Refine(springStepNPerM: 0, MostDamperRuns);
        SweepRun? damper = Best;

        // The load that is best for a single sinusoid. Limits and a broad sea call for more damping and less spring.
        double loss = _scenario.IsElectrical ? _scenario.Rig.Drive.CopperLossWPerN2 : 0;
        double squared = impedance.Magnitude * impedance.Magnitude;
        Complex load = squared / (impedance + (2 * loss * squared));
        double springNPerM = -omega * load.Imaginary;
        double stepNPerM = Math.CopySign(Math.Max(Math.Abs(springNPerM) / 4, omega * load.Real / 4), springNPerM);
        double damperRatio = Math.Max(2, Math.Cbrt(impedance.Magnitude / load.Real));
        Try(
        [
            .. from row in Enumerable.Range(0, 4)
               from column in Enumerable.Range(-2, 4)
               select Allowed(load.Real * Math.Pow(damperRatio, row), springNPerM + (column * stepNPerM)),
        ]);
        bool converged = Refine(stepNPerM, MostRuns);

        return new SweepResult
        {
            Own = Describe(_scenario, null, own),
            BestDamper = damper,
            BestSpringDamper = Best,
            BoundKinds = [.. own.Seas.Select(result => result.BoundKind).Distinct()],
            Warnings = [.. BusDraw.LeaveOut(own.Warnings).Select(warning => $"the scenario's own controller: {warning}"), .. FindWarnings(damper, converged)],
            Runs = [.. _runs.Values],
        };
    }

    private IEnumerable<string> FindWarnings(SweepRun? damper, bool converged)
    {
        if (_runs.Values.Where(run => run.Fault is not null).ToList() is [_, ..] faulted)
        {
            yield return $"{faulted.Count} of {_runs.Count} runs faulted and do not count: {string.Join(", ", faulted.Select(run => run.Fault).Distinct())}";
        }

        if (new[] { damper, Best }.Any(run => (float?)run?.DamperNSPerM >= GreatestDamperNSPerM))
        {
            yield return $"the search reached the strongest damper that the firmware allows, {GreatestDamperNSPerM:G4} N s/m";
        }

        if (!converged)
        {
            yield return $"the search was still moving after {_runs.Count} runs, so a better spring-damper may exist";
        }
    }

    /// <summary>False if it ran out of runs first.</summary>
    private bool Refine(double springStepNPerM, int mostRuns)
    {
        for (double step = 0.5; step >= FinestStep && Best is { DamperNSPerM: { } damper, SpringNPerM: { } spring } centre;)
        {
            double ratio = Math.Pow(2, step);
            Gains[] around = Untried(
            [
                Allowed(damper * ratio, spring), Allowed(damper / ratio, spring),
                Allowed(damper, spring + (step * springStepNPerM)), Allowed(damper, spring - (step * springStepNPerM)),
            ]);
            if (_runs.Count + around.Length > mostRuns)
            {
                return false;
            }

            Try(around);
            step /= Best == centre ? 2 : 1;
        }

        return true;
    }

    private Gains Allowed(double damperNSPerM, double springNPerM)
    {
        double stiffness = Math.Min(_scenario.Settings[Setting.StiffnessNPerM], _scenario.Rig.Body.StiffnessNPerM);

        // Four digits, so that the gains as printed repeat the run, and a step back finds the run it came from.
        static float Rounded(double value) => float.Parse($"{value:G4}", provider: null);
        return new Gains(
            Math.Clamp(Rounded(damperNSPerM), SettingTable.Describe(Setting.DamperNSPerM).Minimum, GreatestDamperNSPerM),
            Rounded(Math.Max(springNPerM, -MostCancelledShare * stiffness)));
    }

    private Gains[] Untried(Gains[] candidates) =>
        [.. candidates.Distinct().Where(gains => !_runs.ContainsKey(gains) && SettingRules.FindConflict(With(gains).Settings) is null)];

    private void Try(Gains[] candidates)
    {
        Gains[] untried = Untried(candidates);
        var runs = new SweepRun[untried.Length];
        Parallel.For(0, untried.Length, new ParallelOptions { CancellationToken = _cancellation, MaxDegreeOfParallelism = Environment.ProcessorCount }, index =>
        {
            Scenario scenario = With(untried[index]);
            runs[index] = Describe(scenario, untried[index], Simulate(scenario));
            _report?.Invoke(runs[index]);
        });

        // In the order asked for, so that the outcome does not depend on the threads.
        foreach ((Gains gains, SweepRun run) in untried.Zip(runs))
        {
            _runs.Add(gains, run);
        }
    }

    private Scenario With(Gains gains)
    {
        var settings = new SettingValues();
        settings.CopyFrom(_scenario.Settings);
        settings[Setting.Mode] = (int)(gains.SpringNPerM == 0 ? Mode.Damper : Mode.SpringDamper);
        settings[Setting.DamperNSPerM] = gains.DamperNSPerM;
        settings[Setting.SpringNPerM] = gains.SpringNPerM;
        return _scenario with { Settings = settings };
    }

    private RunResult Simulate(Scenario scenario)
    {
        using var firmware = new SimulatedFirmware(scenario);
        RunResult result = ClosedLoop.Run(scenario, firmware, [], _cancellation);
        _cancellation.ThrowIfCancellationRequested();
        return result;
    }

    private readonly record struct Gains(float DamperNSPerM, float SpringNPerM);
}
