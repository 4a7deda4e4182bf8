using System.CommandLine;
using Wec.Cli.Output;

namespace Wec.Cli.Commands;

/// <summary><c>wec config</c>.</summary>
internal sealed class ConfigCommand : Command, IHasExamples
{
    public ConfigCommand()
        : base("config", "Read, change, save, back up and restore a board's settings.") => Array.ForEach<Command>(
            [new ConfigListCommand(), new ConfigGetCommand(), new ConfigSetCommand(), new ConfigSaveCommand(), new ConfigDumpCommand(), new ConfigLoadCommand(), new ConfigDefaultsCommand(), new ConfigAdoptCommand()],
            Add);

    public IReadOnlyList<string> Examples => [.. Subcommands.OfType<IHasExamples>().Select(command => command.Examples[0])];
}
