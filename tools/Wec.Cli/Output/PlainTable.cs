using Spectre.Console;

namespace Wec.Cli.Output;

/// <summary>Prints a table without borders, which neither wraps nor holds escape codes when it is piped.</summary>
internal static class PlainTable
{
    private const int PipedWidth = 200;

    /// <param name="textColumns">How many columns, from the left, hold text. The rest are figures, aligned right.</param>
    public static void Print(string[] headings, IEnumerable<string[]> rows, int textColumns)
    {
        var table = new Table().NoBorder().Collapse();
        foreach ((int index, string heading) in headings.Index())
        {
            table.AddColumn(new TableColumn($"[bold]{heading}[/]").Alignment(index < textColumns ? Justify.Left : Justify.Right).PadLeft(0).PadRight(2));
        }

        foreach (string[] row in rows)
        {
            table.AddRow([.. row.Select(Markup.Escape)]);
        }

        IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings { Ansi = Console.IsOutputRedirected ? AnsiSupport.No : AnsiSupport.Detect });
        if (Console.IsOutputRedirected)
        {
            console.Profile.Capabilities.Ansi = false;
            console.Profile.Width = PipedWidth;
        }

        console.Write(table);
    }
}
