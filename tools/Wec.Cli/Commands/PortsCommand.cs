using System.CommandLine;
using Wec.Cli.Output;
using Wec.Host.Link;
using Wec.Host.Reporting;

namespace Wec.Cli.Commands;

/// <summary><c>wec ports</c>.</summary>
internal sealed class PortsCommand : Command, IHasExamples
{
    private const int FormatVersion = 1;

    private readonly Option<bool> _json = new("--json") { Description = "Print JSON in place of the table" };

    public PortsCommand()
        : base("ports", "List the serial ports, without opening any.")
    {
        Add(_json);
        SetAction(Run);
    }

    public IReadOnlyList<string> Examples { get; } = ["wec ports", "wec ports --json"];

    private int Run(ParseResult arguments)
    {
        IReadOnlyList<PortInfo> ports = SerialPorts.List();
        if (arguments.GetValue(_json))
        {
            JsonOutput.Print(FormatVersion, new { Ports = ports });
            return ExitCode.Success;
        }

        if (ports.Count > 0)
        {
            PlainTable.Print(["Port", "Stable name", "Held by wec"], ports.Select(string[] (port) => [port.Port, port.StableName ?? Quantity.None, port.Shared ? "yes" : "no"]), textColumns: 3);
        }

        Console.Error.WriteLine($"{(ports.Count == 0 ? "No serial ports. " : "")}The link is a USB-UART adapter on the board's COM2 pins. Without hardware, 'wec board --pty' prints a port to use.");
        return ExitCode.Success;
    }
}
