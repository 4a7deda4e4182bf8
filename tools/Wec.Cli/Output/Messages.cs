namespace Wec.Cli.Output;

/// <summary>Everything but results goes to standard error, so that standard output can be piped.</summary>
internal static class Messages
{
    public static void Error(string text) => Write("error", text.Split('\n'));

    public static void Warn(params IEnumerable<string> lines) => Write("warning", lines);

    private static void Write(string label, IEnumerable<string> lines)
    {
        foreach (string line in lines)
        {
            Console.Error.WriteLine($"{label}: {line}");
        }
    }
}
