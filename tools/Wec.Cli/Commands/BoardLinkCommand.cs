using System.CommandLine;
using Wec.Cli.Output;
using Wec.Host.Input;
using Wec.Host.Link;
using Wec.Host.Link.Sharing;

namespace Wec.Cli.Commands;

/// <summary>A command that talks to a board over a port which it shares with the others.</summary>
internal abstract class BoardLinkCommand : Command, IHasExamples
{
    protected const int FormatVersion = 1;

    private const string PortVariable = "WEC_PORT";

    private readonly Option<string> _port = new("--port") { Description = $"The link's serial port; see 'wec ports' [default: ${PortVariable}]", HelpName = "PORT" };
    private readonly Option<bool> _json = new("--json");

    /// <param name="jsonHelp">Null for a command without --json.</param>
    protected BoardLinkCommand(string name, string description, string[] examples, string? jsonHelp = "Print the result as JSON")
        : base(name, description)
    {
        Examples = examples;
        Add(_port);
        if (jsonHelp is not null)
        {
            _json.Description = jsonHelp;
            Add(_json);
        }
    }

    public IReadOnlyList<string> Examples { get; }

    protected bool WantsJson(ParseResult arguments) => arguments.GetValue(_json);

    protected bool HasPort(ParseResult arguments) => !string.IsNullOrWhiteSpace(GivenPort(arguments));

    protected string PortOf(ParseResult arguments) =>
        HasPort(arguments) ? GivenPort(arguments)! : throw new InputException($"give the link's port with --port or in {PortVariable}; 'wec ports' lists them");

    protected SharedPort Open(ParseResult arguments) => new(PortOf(arguments), text => Messages.Warn(text));

    /// <summary>Holds the port for the length of one exchange, and gives the exit code.</summary>
    protected int Talk(ParseResult arguments, Func<BoardClient, int> exchange)
    {
        using SharedPort port = Open(arguments);
        try
        {
            return exchange(new BoardClient(port));
        }
        catch (RefusedException refusal)
        {
            Messages.Error($"the board refused: {refusal.Message}");
            return ExitCode.Failure;
        }
        catch (NoAnswerException silence) when (port.IsGuest)
        {
            throw new NoAnswerException($"{silence.Message}. Another wec command holds this port; if it is suspended, resume or end it");
        }
    }

    protected static BoardIdentity Greet(BoardClient client)
    {
        BoardIdentity identity = client.Hello();
        Messages.Warn(identity.Warnings());
        return identity;
    }

    private string? GivenPort(ParseResult arguments) => arguments.GetValue(_port) ?? Environment.GetEnvironmentVariable(PortVariable);
}
