using System.CommandLine;
using Wec.Cli.Output;
using Wec.Host.Input;
using Wec.Host.Waves;

namespace Wec.Cli.Commands;

/// <summary><c>wec sea</c>.</summary>
internal sealed class SeaCommand : Command, IHasExamples
{
    private static readonly string RateRange = $"a number from {RecordOptions.SlowestHz} to {RecordOptions.FastestHz}";

    private readonly Argument<string> _file = new("FILE") { Description = $"An NDBC file or an elevation record, gzipped or not, of up to {WaveFile.MostLines:N0} lines" };
    private readonly Option<string> _at = new("--at") { Description = $"One row of an NDBC file: {NdbcFile.TimeExample} [default: the mean of all]", HelpName = "TIME" };
    private readonly Option<string> _column = new("--column") { Description = "A record's column of elevations: its name, or its number from 1", HelpName = "NAME" };
    private readonly Option<string> _unit = new("--unit") { Description = $"Of a record's elevations: {string.Join(", ", RecordOptions.Units)} [default: the header's, or m]", HelpName = "UNIT" };
    private readonly Option<double?> _rate = NumberOption.Create<double>("--rate", "HZ", RateRange, "Samples a second, for a record without times");
    private readonly Option<bool> _json = new("--json") { Description = "Print JSON in place of the text" };

    public SeaCommand()
        : base("sea", "Say what a wave file holds: height, periods, span and gaps.")
    {
        Add(_file);
        Array.ForEach<Option>([_at, _column, _unit, _rate, _json], Add);
        SetAction(Run);
    }

    public IReadOnlyList<string> Examples { get; } = ["wec sea 46042w1996.txt.gz --at 1996-01-01T00:00", "wec sea tank.csv --column probe2 --unit mm --json", "wec sea eta.txt --rate 50"];

    private int Run(ParseResult arguments)
    {
        DateTime? time = arguments.GetValue(_at) is { } text
            ? NdbcFile.ParseTime(text) ?? throw new InputException($"--at must be {NdbcFile.TimeExample}, not '{text}'")
            : null;
        RecordOptions options = ReadOptions(arguments);
        WaveFile file = WaveFile.Read(arguments.GetRequiredValue(_file), options);
        SeaReport report = file switch
        {
            NdbcFile buoy when options == new RecordOptions() => SeaReport.Of(buoy, time),
            ElevationRecord record when time is null => SeaReport.Of(record),
            NdbcFile => throw new InputException($"{file.Path}: is an NDBC file, and --column, --unit and --rate are for elevation records"),
            _ => throw new InputException($"{file.Path}: is an elevation record, and --at is for NDBC files"),
        };

        report.Print(arguments.GetValue(_json));
        Messages.Warn(file.Warnings);
        return ExitCode.Success;
    }

    private RecordOptions ReadOptions(ParseResult arguments)
    {
        var options = new RecordOptions(arguments.GetValue(_column), arguments.GetValue(_unit), arguments.GetValue(_rate));
        return options.Unit is { } unit && !RecordOptions.Units.Contains(unit) ? throw new InputException($"--unit must be one of {string.Join(", ", RecordOptions.Units)}, not '{unit}'")
            : options.RateHz is not (null or (>= RecordOptions.SlowestHz and <= RecordOptions.FastestHz)) ? throw new InputException($"--rate must be {RateRange}, not {options.RateHz}")
            : options;
    }
}
