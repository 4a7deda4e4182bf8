using Wec.Core;
using Wec.Host.Input;

namespace Wec.Host.Wiring;

/// <summary>The parts of a board's folder that derive from its definition: the wiring diagram, and the pin table of its README.</summary>
public static class BoardDocs
{
    public const string Command = "wec boards --write-docs boards";

    private const string Opening = $"<!-- From Board.cs. To update: {Command} -->";
    private const string Closing = "<!-- End of the generated part. -->";

    /// <summary>What each file should hold, by its path. The rest of an existing README is kept.</summary>
    public static IReadOnlyDictionary<string, string> Render(BoardDefinition board, string boardsFolder)
    {
        string folder = Path.Combine(boardsFolder, board.Name);
        if (!Directory.Exists(folder))
        {
            throw new InputException($"there is no folder {folder}; give the repository's boards folder, in which each board's folder has the board's name");
        }

        string readme = Path.Combine(folder, "README.md");
        return new Dictionary<string, string>
        {
            [readme] = WithPinTable(File.Exists(readme) ? File.ReadAllText(readme).ReplaceLineEndings("\n") : $"# {board.Name}\n", board, readme),
            [Path.Combine(folder, "wiring.svg")] = WiringDiagram.Draw(board),
        };
    }

    private static string WithPinTable(string text, BoardDefinition board, string path)
    {
        IEnumerable<string> rows = BoardPin.Of(board).Select(pin => pin.Cells()).Prepend([.. BoardPin.Headings.Select(_ => "---")]).Prepend([.. BoardPin.Headings])
            .Select(cells => $"| {string.Join(" | ", cells)} |");
        string generated = $"{Opening}\nThe runtime target is `{board.RuntimeTarget}`.\n\n{string.Join('\n', rows)}\n\n![Wiring of {board.Name}](wiring.svg)\n{Closing}";
        return text.Split([Opening, Closing], StringSplitOptions.None) switch
        {
            [string whole] => $"{whole}\n{generated}\n",
            [string before, _, string after] => before + generated + after,
            _ => throw new InputException($"{path} must have one line '{Opening}' and after it one line '{Closing}'"),
        };
    }
}
