using System.CommandLine;
using Wec.Cli.Output;
using Wec.Core;
using Wec.Host.Wiring;

namespace Wec.Cli.Commands;

/// <summary><c>wec boards</c>.</summary>
internal sealed class BoardsCommand : Command, IHasExamples
{
    private const int FormatVersion = 1;

    private readonly Argument<string?> _board = new("BOARD") { Description = $"{string.Join(", ", BoardCatalogue.Names)} [default: all]", Arity = ArgumentArity.ZeroOrOne };
    private readonly Option<bool> _json = new("--json") { Description = "Print JSON in place of the tables" };
    private readonly Option<string> _writeDocs = new("--write-docs") { Description = "Also update the pin tables and wiring diagrams in the repository's boards folder", HelpName = "DIR" };

    public BoardsCommand()
        : base("boards", "Check the boards' pin maps and print them.")
    {
        Add(_board);
        Array.ForEach<Option>([_json, _writeDocs], Add);
        SetAction(Run);
    }

    public IReadOnlyList<string> Examples { get; } = ["wec boards", "wec boards esp32-wrover --json", BoardDocs.Command];

    private int Run(ParseResult arguments)
    {
        BoardDefinition[] boards = arguments.GetValue(_board) is { } name ? [BoardCatalogue.Find(name)] : [.. BoardCatalogue.All];
        Array.ForEach(boards, BoardRules.Require);
        if (arguments.GetValue(_writeDocs) is { } folder)
        {
            foreach ((string path, string text) in boards.SelectMany(board => BoardDocs.Render(board, folder)).ToList())
            {
                File.WriteAllText(path, text);
                Console.Error.WriteLine($"wrote {path}");
            }
        }

        if (arguments.GetValue(_json))
        {
            JsonOutput.Print(FormatVersion, new { Boards = boards.Select(Describe) });
            return ExitCode.Success;
        }

        foreach ((int index, BoardDefinition board) in boards.Index())
        {
            Console.WriteLine($"{(index > 0 ? "\n" : "")}{board.Name}: runtime {board.RuntimeTarget}{(board.HasPsram ? ", PSRAM on GPIO 16 and 17" : "")}");
            PlainTable.Print([.. BoardPin.Headings], BoardPin.Of(board).Select(pin => pin.Cells()), textColumns: BoardPin.Headings.Count);
        }

        return ExitCode.Success;
    }

    private static object Describe(BoardDefinition board) => new
    {
        board.Name,
        board.RuntimeTarget,
        board.HasPsram,
        board.PwmFrequencyHz,
        Pins = BoardPin.Of(board).Select(pin => new { pin.Signal, pin.Gpio, pin.Mode, pin.Wiring }),
    };
}
