using System.CommandLine;
using Wec.Cli.Output;

namespace Wec.Cli.Commands;

/// <summary>A command that works on the rig with a person beside it, who may be asked questions and may press Ctrl-C.</summary>
internal abstract class CommissioningCommand : BoardLinkCommand
{
    protected CommissioningCommand(string name, string description, string[] examples, string? jsonHelp = "Print the result as JSON")
        : base(name, description, examples, jsonHelp) =>
        SetAction((arguments, cancellation) => Task.Run(
            () =>
            {
                try
                {
                    return Run(arguments, cancellation);
                }
                catch (OperationCanceledException)
                {
                    Messages.Warn("interrupted; no pulse is running, and the step under way has changed nothing");
                    return ExitCode.Interrupted;
                }
            },
            CancellationToken.None));

    protected abstract int Run(ParseResult arguments, CancellationToken cancellation);

    /// <summary>Gives the answer, or nothing at the end of the input.</summary>
    protected static string Ask(string question, CancellationToken cancellation)
    {
        Console.Error.Write($"{question} ");
        return Task.Run(Console.ReadLine, CancellationToken.None).WaitAsync(cancellation).GetAwaiter().GetResult()?.Trim() ?? "";
    }

    /// <summary>No, unless a person at a terminal says yes.</summary>
    protected static bool Confirm(string question, CancellationToken cancellation) =>
        !Console.IsInputRedirected && Ask($"{question} [y/N]", cancellation).ToUpperInvariant() is "Y" or "YES";

    protected static bool ConfirmMotion(string motion, CancellationToken cancellation) =>
        Confirm($"{motion}\nIs the water calm, the rig clear and the emergency stop within reach?", cancellation);
}
