using System.CommandLine;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using Wec.Cli;
using Wec.Cli.Commands;
using Wec.Cli.Output;
using Wec.Host.Input;
using Wec.Host.Link;

var root = new RootCommand("Tools for the WecFirmware wave energy controller.")
{
    // At a desk.
    new InitCommand(), new SimCommand(), new ReportCommand(), new SeaCommand(), new ReplayCommand(),
    new SweepCommand(), new CompareCommand(), new PaperCommand(), new CostCommand(),

    // Bringing up a board.
    new BoardsCommand(), new FlashCommand(), new PortsCommand(), new DoctorCommand(), new CalibrateCommand(), new IdentifyCommand(), new ConfigCommand(),

    // Running one.
    StateCommand.Arm(), StateCommand.Stop(), StateCommand.Clear(), new MonitorCommand(), new LogCommand(), new HilCommand(), new BoardCommand(),
};
ExampleHelp.AddTo(root);

ParseResult parsed = root.Parse(args.Length == 0 ? ["--help"] : args);
if (parsed.Action is ParseErrorAction)
{
    foreach (ParseError error in parsed.Errors)
    {
        Messages.Error(error.Message);
    }

    Command command = parsed.CommandResult.Command;
    IEnumerable<string> path = command.Parents.Append(command).Where(step => step != root).Select(step => step.Name + " ");
    Console.Error.WriteLine($"See 'wec {string.Concat(path)}--help'.");
    return ExitCode.BadInput;
}

try
{
    // After Ctrl-C, SIGTERM or a hangup, a command has this long to stop the drive and close its files.
    var grace = TimeSpan.FromSeconds(30);
    using Hangup? hangup = parsed.Action is AsynchronousCommandLineAction ? new Hangup(grace) : null;
    return await parsed.InvokeAsync(new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = grace }, hangup?.Token ?? default);
}
catch (InputException error)
{
    Messages.Error(error.Message);
    return ExitCode.BadInput;
}
catch (Exception error) when (Environment.GetEnvironmentVariable("WEC_DEBUG") is null or "")
{
    Messages.Error(error is IOException or UnauthorizedAccessException or RefusedException ? error.Message : $"{error.Message} (a fault in wec; set WEC_DEBUG=1 to see where)");
    return ExitCode.Failure;
}
