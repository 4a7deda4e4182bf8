using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace Wec.Cli.Output;

/// <summary>A command that can show how it is used.</summary>
internal interface IHasExamples
{
    IReadOnlyList<string> Examples { get; }
}

/// <summary>The standard help, then the command's examples, or the first of each subcommand's.</summary>
internal sealed class ExampleHelp(HelpAction standard) : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public static void AddTo(RootCommand root)
    {
        HelpOption option = root.Options.OfType<HelpOption>().Single();
        option.Action = new ExampleHelp((HelpAction)option.Action!);
    }

    public override int Invoke(ParseResult parseResult)
    {
        int exitCode = standard.Invoke(parseResult);
        Command command = parseResult.CommandResult.Command;
        TextWriter output = parseResult.InvocationConfiguration.Output;
        output.WriteLine("Examples:");
        foreach (string example in (command as IHasExamples)?.Examples ?? command.Subcommands.OfType<IHasExamples>().Select(child => child.Examples[0]))
        {
            output.WriteLine($"  {example}");
        }

        return exitCode;
    }
}
