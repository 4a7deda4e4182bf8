using System.CommandLine;
using Wec.Cli.Output;
using Wec.Core.Settings;
using Wec.Host.Baselines;
using Wec.Host.Configuration;
using Wec.Host.Control;
using Wec.Host.Input;
using Wec.Host.Replay;
using Wec.Host.Results;
using Wec.Host.Scenarios;

namespace Wec.Cli.Commands;

/// <summary><c>wec replay</c>.</summary>
internal sealed class ReplayCommand : RunCommand, IHasExamples
{
    private readonly Option<string> _settings = new("--settings") { Description = "A dump, a part of one, or a rig file, in place of the log's settings", HelpName = "FILE" };
    private readonly Option<string[]> _set = new("--set") { Description = "Change a setting; it can be repeated", HelpName = "NAME=VALUE" };
    private readonly Option<int?> _epoch = NumberOption.Create<int>("--epoch", "N", "a whole number", "Use only this epoch of the log");
    private readonly Option<double?> _from = NumberOption.Create<double>("--from", "S", "a number of seconds", "Start at this device_time_s [default: the longest armed stretch under one set of settings]");
    private readonly Option<double?> _to = NumberOption.Create<double>("--to", "S", "a number of seconds", "End at this device_time_s");
    private LogReplay? _replay;

    public ReplayCommand()
        : base("replay", "Estimate the waves from a field log, and run them in the emulator under its own settings or others.", new Argument<string>("LOG") { Description = "A folder written by 'wec log'" }, Contenders.BaselineNames) =>
        Array.ForEach<Option>([_settings, _set, _epoch, _from, _to], Add);

    public IReadOnlyList<string> Examples { get; } = ["wec replay logs/tank --out out/replay", "wec replay logs/tank --out out/damper --controller damper --set damper_n_s_per_m=30 --from 600 --to 1800"];

    internal static void Print(ReplayComparison replay)
    {
        Console.WriteLine($"Epoch {replay.Epoch}, {replay.FromS:0.#} to {replay.ToS:0.#} s, under the log's settings{(replay.Changed.Count == 0 ? "" : $" but for {string.Join(", ", replay.Changed)}")}");
        (string Name, Func<Harvest, double?> Value)[] rows = [("Absorbed energy (J)", harvest => harvest.AbsorbedJ), ("Energy to the bus (J)", harvest => harvest.BusJ), ("Harvest in the second half (W)", harvest => harvest.SettledW)];
        PlainTable.Print(["", "Logged", "Replayed", "Change"], rows.Select(row => Row(row.Name, row.Value(replay.Logged), row.Value(replay.Replayed))), textColumns: 1);

        static string[] Row(string name, double? logged, double? replayed) => [name, $"{logged:G5}", $"{replayed:G5}", logged > 0 ? $"{(replayed / logged) - 1:+0.0%;-0.0%}" : "-"];
    }

    protected override Scenario Load(ParseResult arguments, string source, ScenarioOverrides overrides)
    {
        var span = new LogSpan(arguments.GetValue(_epoch), arguments.GetValue(_from), arguments.GetValue(_to));
        if (!((span.FromS ?? double.NegativeInfinity) < (span.ToS ?? double.PositiveInfinity)))
        {
            throw new InputException("--from must be a time before --to");
        }

        if (overrides.Seed is < 0 or > ScenarioReader.LargestSeed)
        {
            throw new InputException($"--seed must be from 0 to {ScenarioReader.LargestSeed}");
        }

        string? file = arguments.GetValue(_settings);
        Dictionary<Setting, float> changes = file is null ? [] : SettingsFile.Load(file);
        string[][] assignments = [arguments.GetValue(_set) ?? [], overrides.Controller is { } mode ? [$"mode={mode}"] : []];
        foreach ((Setting setting, float value) in assignments.Where(words => words.Length > 0).SelectMany(SettingWords.ParseAssignments))
        {
            changes[setting] = value;
        }

        _replay = new LogReplay(source, span, changes, file is null ? null : SettingsFile.FindDrive(file), overrides.Seed ?? 1);
        return _replay.Scenario;
    }

    protected override ReplayComparison? Compare(RunResult result) => result.Completed ? _replay!.Compare(result) : null;

    protected override int WithController(ParseResult arguments, Scenario scenario, Func<IController, int> run) => SimCommand.Simulate(scenario, run);
}
