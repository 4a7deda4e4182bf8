using Spectre.Console;
using Wec.Host.Results;
using Wec.Host.Scenarios;
using Wec.Host.Simulation;

namespace Wec.Cli.Output;

/// <summary>Shows a run's progress on standard error: a bar on a terminal, and elsewhere a plain line at each quarter.</summary>
internal sealed class RunProgress(long ticksPerReport, Action<long> report) : IRunObserver
{
    private const int TicksPerBarUpdate = 100;

    public static RunResult Show(Scenario scenario, Func<IRunObserver, RunResult> run)
    {
        IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error) });
        if (Console.IsErrorRedirected || !console.Profile.Capabilities.Ansi || !console.Profile.Capabilities.Interactive)
        {
            return run(new RunProgress(
                Math.Max(1, scenario.DurationTicks / 4),
                tick => Console.Error.WriteLine($"simulated {scenario.Seconds(tick):0.##} of {scenario.DurationS:0.##} s")));
        }

        return console.Progress()
            .AutoClear(true)
            .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn(), new RemainingTimeColumn())
            .Start(context =>
            {
                ProgressTask task = context.AddTask("Simulating", maxValue: scenario.DurationTicks);
                return run(new RunProgress(Math.Max(TicksPerBarUpdate, scenario.DurationTicks / 1000), tick => task.Value = tick));
            });
    }

    public void OnTick(in TickRecord tick)
    {
        if (tick.Number > 0 && tick.Number % ticksPerReport == 0)
        {
            report(tick.Number);
        }
    }
}
