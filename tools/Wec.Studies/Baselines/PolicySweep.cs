using Wec.Host.Results;
using Wec.Host.Scenarios;
using Wec.Host.Simulation;

namespace Wec.Host.Baselines;

/// <summary>One parameter of a policy. A step of 1 multiplies it by <paramref name="Ratio"/> and adds <paramref name="Increment"/>.</summary>
internal sealed record Knob(string Name, double Start, double Least, double Greatest, double Ratio = 1, double Increment = 0)
{
    public double At(double steps) => Math.Clamp((Start * Math.Pow(Ratio, steps)) + (steps * Increment), Least, Greatest);
}

/// <summary>
/// Tunes a policy by a compass search: it tries a step either way in each knob, moves to the best, and halves the step when
/// none is better. A run within the stroke and speed limits beats any that is not.
/// </summary>
/// <param name="MostTicks">Of each run; a longer scenario is shortened.</param>
internal sealed record PolicySweep(Knob[] Knobs, double FinestStep, long MostTicks, Func<Scenario, double[], IForcePolicy> Policy)
{
    private const int MostRuns = 80;

    /// <summary>A smaller share of the harvest is no reason to leave a point, least of all a closed-form optimum.</summary>
    private const double LeastGain = 5e-4;

    public TunedController Run(Scenario scenario, CancellationToken cancellation)
    {
        Scenario excerpt = scenario.ShortenedTo(MostTicks);
        List<Trial> trials = [Try(excerpt, new double[Knobs.Length], cancellation)];
        Trial best = trials[0];
        double step = 1;
        while (step >= FinestStep && trials.Count + (2 * Knobs.Length) <= MostRuns)
        {
            double[][] untried = [.. Around(best.Steps, step).Where(steps => !trials.Any(trial => trial.Values.SequenceEqual(ValuesAt(steps))))];
            trials.AddRange(Cores.Map(untried, steps => Try(excerpt, steps, cancellation), cancellation));
            Trial leader = trials.MaxBy(trial => (-trial.Excess, trial.HarvestedW))!;
            bool better = leader.Excess < best.Excess || leader.HarvestedW > best.HarvestedW + (LeastGain * Math.Abs(best.HarvestedW));
            (best, step) = better ? (leader, step) : (best, step / 2);
        }

        return new TunedController(run => new PolicyController(run, Policy(run, best.Values)))
        {
            Parameters = Named(best.Values),
            Sweep = [.. trials.Select(trial => new TuningRun(Named(trial.Values), trial.HarvestedW, trial.Excess == 0))],
            SweepSettled = step < FinestStep,
        };
    }

    private static IEnumerable<double[]> Around(double[] centre, double step) =>
        from knob in Enumerable.Range(0, centre.Length)
        from move in new[] { -step, step }
        select centre.Select((steps, index) => index == knob ? steps + move : steps).ToArray();

    private double[] ValuesAt(double[] steps) => [.. Knobs.Zip(steps, (knob, at) => knob.At(at))];

    private Dictionary<string, double> Named(double[] values) => Knobs.Zip(values).ToDictionary(pair => pair.First.Name, pair => pair.Second);

    private Trial Try(Scenario scenario, double[] steps, CancellationToken cancellation)
    {
        double[] values = ValuesAt(steps);
        using var controller = new PolicyController(scenario, Policy(scenario, values));
        RunResult result = ClosedLoop.Run(scenario, controller, [], cancellation);
        cancellation.ThrowIfCancellationRequested();
        double reach = Math.Max(result.Peaks.StrokeM / scenario.Limits.StrokeM, result.Peaks.SpeedMPerS / scenario.Limits.SpeedMPerS);
        return new Trial(steps, values, result.HarvestedEnergyJ / result.SimulatedS, Math.Max(0, reach - 1));
    }

    /// <param name="Excess">By what share the motion passed its limits.</param>
    private sealed record Trial(double[] Steps, double[] Values, double HarvestedW, double Excess);
}
