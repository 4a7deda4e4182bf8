using System.CommandLine;
using System.Reflection;
using Wec.Cli.Output;

namespace Wec.Cli.Commands;

/// <summary><c>wec init</c>.</summary>
internal sealed class InitCommand : Command, IHasExamples
{
    private readonly Argument<string> _file = new("FILE") { Description = "The file to write", DefaultValueFactory = _ => "scenario.toml" };
    private readonly Option<bool> _force = new("--force") { Description = "Replace a file that is already there" };

    public InitCommand()
        : base("init", "Write a commented scenario to start from.")
    {
        Add(_file);
        Add(_force);
        SetAction(Run);
    }

    public IReadOnlyList<string> Examples { get; } = ["wec init my-rig.toml"];

    private int Run(ParseResult arguments)
    {
        string path = arguments.GetValue(_file)!;
        using var starter = new StreamReader(Assembly.GetExecutingAssembly().GetManifestResourceStream("starter.toml")!);
        OutputFile.Check(path, arguments.GetValue(_force));
        OutputFile.Write(path, starter.ReadToEnd());
        Console.WriteLine($"Wrote {path}. Run it with: wec sim {path} --out out/{Path.GetFileNameWithoutExtension(path)}");
        return ExitCode.Success;
    }
}
