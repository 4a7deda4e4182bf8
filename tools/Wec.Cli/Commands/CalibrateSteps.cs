using System.CommandLine;
using System.Globalization;
using Wec.Cli.Output;
using Wec.Core.Link;
using Wec.Core.Settings;
using Wec.Host.Commissioning;
using Wec.Host.Input;
using Wec.Host.Link;

namespace Wec.Cli.Commands;

/// <summary>What <c>wec calibrate</c> and its subcommands share.</summary>
internal abstract class CalibrateStep(string name, string description, string[] examples, string? jsonHelp = "Print the result as JSON")
    : CommissioningCommand(name, description, examples, jsonHelp)
{
    protected Option<string> PointsFile { get; } = new("--points") { Description = "The file of known points", HelpName = "FILE", DefaultValueFactory = _ => "calibration.toml" };

    protected Option<bool> Save { get; } = new("--save") { Description = "Then store all the board's settings in its flash" };

    protected static double ParseValue(string text, Channel channel) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && Math.Abs(value) <= CalibrationPoint.LargestValue
            ? value
            : throw new InputException($"the {channel.Name} must be a number, in {channel.Unit}, not '{text}'");

    protected static void Apply(BoardClient client, IEnumerable<ChannelFit> fits) => client.Edit(fits.SelectMany(fit => fit.Settings).Select(change => (change.Key, change.Value)));

    protected static DriveFit CalibrateDrive(BoardClient client, CancellationToken cancellation)
    {
        var fit = DriveFit.Measure(client, Console.Error.WriteLine, cancellation);
        client.Edit([(Setting.DriveFullScaleN, fit.FullScaleN)]);
        return fit;
    }

    protected bool SaveIfAsked(BoardClient client, ParseResult arguments)
    {
        if (arguments.GetValue(Save))
        {
            client.Command(FrameType.SaveSettings);
        }

        return arguments.GetValue(Save);
    }
}

/// <summary><c>wec calibrate point</c>.</summary>
internal sealed class CalibratePointCommand : CalibrateStep
{
    private readonly Argument<string> _channel = new("CHANNEL") { Description = "position, force, voltage or current" };
    private readonly Argument<string> _value = new("VALUE") { Description = "What it truly is now, in m, N, V or A; up and generating are positive" };

    public CalibratePointCommand()
        : base("point", "Read a channel at a known value, and keep the point in a file. The board is not changed.", ["wec calibrate point position -0.05 --port /dev/ttyUSB0"])
    {
        Add(_channel);
        Add(_value);
        Add(PointsFile);
    }

    protected override int Run(ParseResult arguments, CancellationToken cancellation)
    {
        var channel = Channel.Named(arguments.GetRequiredValue(_channel));
        double value = ParseValue(arguments.GetRequiredValue(_value), channel);
        string path = arguments.GetRequiredValue(PointsFile);
        return Talk(arguments, client =>
        {
            var point = CalibrationPoint.Measure(client, channel, value, cancellation);
            int count = CalibrationPoints.Add(path, point);
            if (WantsJson(arguments))
            {
                JsonOutput.Print(FormatVersion, new { Channel = channel.Name, point.Value, channel.Unit, point.Counts, Points = count, File = path });
            }
            else
            {
                Console.WriteLine(CalibrationReport.Taken(point, count, path));
            }

            return ExitCode.Success;
        });
    }
}

/// <summary><c>wec calibrate fit</c>.</summary>
internal sealed class CalibrateFitCommand : CalibrateStep
{
    private readonly Argument<string[]> _channels = new("CHANNEL") { Description = "The channels to fit [default: all that have points]", Arity = ArgumentArity.ZeroOrMore };
    private readonly Option<bool> _dryRun = new("--dry-run") { Description = "Show the fit, and leave the board as it is" };

    public CalibrateFitCommand()
        : base("fit", "Fit zero, gain and curve to the points, show the residuals, and apply them all or none.", ["wec calibrate fit --port /dev/ttyUSB0 --save", "wec calibrate fit force --points rig-a.toml --dry-run --port COM4"])
    {
        Add(_channels);
        Array.ForEach<Option>([PointsFile, Save, _dryRun], Add);
    }

    protected override int Run(ParseResult arguments, CancellationToken cancellation)
    {
        bool applies = !arguments.GetValue(_dryRun);
        if (!applies && arguments.GetValue(Save))
        {
            throw new InputException("--dry-run changes nothing, so it cannot go with --save");
        }

        string path = arguments.GetRequiredValue(PointsFile);
        List<CalibrationPoint> points = CalibrationPoints.Load(path);
        Channel[] channels = [.. (arguments.GetValue(_channels) is { Length: > 0 } names ? names.Select(Channel.Named) : points.Select(point => point.Channel)).Distinct()];
        return channels.Length == 0 ? throw new InputException($"{path}: has no points; take them with 'wec calibrate point'") : Talk(arguments, client =>
        {
            Greet(client);
            SettingValues board = client.ReadSettings();
            ChannelFit[] fits = [.. channels.Select(channel => ChannelFit.Of(channel, points, board))];
            cancellation.ThrowIfCancellationRequested();
            if (applies)
            {
                Apply(client, fits);
            }

            bool saved = SaveIfAsked(client, arguments);
            if (WantsJson(arguments))
            {
                JsonOutput.Print(FormatVersion, new { Channels = fits.ToDictionary(fit => fit.Channel.Name, CalibrationReport.Json), Applied = applies, Saved = saved });
            }
            else
            {
                Array.ForEach(fits, CalibrationReport.Print);
                Console.WriteLine(applies ? CalibrationReport.Kept(saved) : "The board is not changed.");
            }

            return ExitCode.Success;
        });
    }
}

/// <summary><c>wec calibrate drive</c>.</summary>
internal sealed class CalibrateDriveCommand : CalibrateStep
{
    private readonly Option<bool> _yes = new("--yes") { Description = "Move the motor without asking" };

    public CalibrateDriveCommand()
        : base("drive", "Find the drive's newtons per duty from pulses, and apply it. Calibrate the force sensor first.", ["wec calibrate drive --port /dev/ttyUSB0 --yes"]) =>
        Array.ForEach<Option>([_yes, Save], Add);

    protected override int Run(ParseResult arguments, CancellationToken cancellation) => Talk(arguments, client =>
    {
        Greet(client);
        if (!arguments.GetValue(_yes) && !ConfirmMotion(PulseLadder.Describe(client.ReadSettings()), cancellation))
        {
            throw new InputException("this moves the motor, and was not confirmed; clear the rig and add --yes");
        }

        DriveFit fit = CalibrateDrive(client, cancellation);
        bool saved = SaveIfAsked(client, arguments);
        if (WantsJson(arguments))
        {
            JsonOutput.Print(FormatVersion, new { DriveFullScaleN = fit.FullScaleN, fit.LossN, fit.Pulses, Applied = true, Saved = saved });
        }
        else
        {
            CalibrationReport.Print(fit);
            Console.WriteLine(CalibrationReport.Kept(saved));
        }

        return ExitCode.Success;
    });
}
