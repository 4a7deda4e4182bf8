using System.CommandLine;
using Wec.Cli.Output;
using Wec.Core.Link;
using Wec.Core.Settings;
using Wec.Host.Commissioning;
using Wec.Host.Input;
using Wec.Host.Link;

namespace Wec.Cli.Commands;

/// <summary><c>wec calibrate</c>: the steps of its subcommands, guided. The port is free while a question stands.</summary>
internal sealed class CalibrateCommand : CalibrateStep
{
    private static readonly (Channel Channel, string Method)[] Guide =
    [
        (Channel.Voltage, "Set the bus to several voltages up to its highest, and read each from a meter. End at its normal voltage."),
        (Channel.Position, "Let the float rest for 0, then hold it at measured heights over the whole stroke. Up is positive."),
        (Channel.Force, "Uncouple the load cell for 0, then load it both ways with known weights, at 9.81 N a kilogram. Positive is as when the drive pushes the float up."),
        (Channel.Current, "Pass no current for 0, then known currents both ways. Positive is from the drive into the bus."),
    ];

    public CalibrateCommand()
        : base(
            "calibrate",
            "Calibrate the sensors and the drive: guided at a terminal, or step by step from a script.",
            ["wec calibrate --port /dev/ttyUSB0", "wec calibrate point force 9.81 --port /dev/ttyUSB0", "wec calibrate fit --port /dev/ttyUSB0 --save"],
            jsonHelp: null)
    {
        Add(PointsFile);
        Array.ForEach<Command>([new CalibratePointCommand(), new CalibrateFitCommand(), new CalibrateDriveCommand()], Add);
    }

    protected override int Run(ParseResult arguments, CancellationToken cancellation)
    {
        if (Console.IsInputRedirected)
        {
            throw new InputException("the guide needs a terminal; in a script use 'wec calibrate point', 'wec calibrate fit' and 'wec calibrate drive'");
        }

        string path = arguments.GetRequiredValue(PointsFile);
        var board = new SettingValues();
        Talk(arguments, client =>
        {
            Greet(client);
            board = client.ReadSettings();
            return ExitCode.Success;
        });

        Console.WriteLine($"Points are kept in {path}, so you can stop and come back. Two give a line; seven or so also show the converter's bend.");
        bool changed = false;
        foreach ((Channel channel, string method) in Guide)
        {
            Console.WriteLine($"\n{channel.Name}: {method}");
            changed |= GuideChannel(arguments, channel, path, board, cancellation);
        }

        if (ConfirmMotion($"\ndrive: Couple the load cell and free the float. {PulseLadder.Describe(board)}", cancellation))
        {
            changed |= Try(arguments, client => CalibrationReport.Print(CalibrateDrive(client, cancellation)));
        }

        bool saved = changed && Confirm("Save the board's settings?", cancellation) && Try(arguments, client => client.Command(FrameType.SaveSettings));
        Console.WriteLine(changed ? CalibrationReport.Kept(saved) : "The board is not changed.");
        return ExitCode.Success;
    }

    /// <summary>Gives whether a fit was applied.</summary>
    private bool GuideChannel(ParseResult arguments, Channel channel, string path, SettingValues board, CancellationToken cancellation)
    {
        int Held() => CalibrationPoints.LoadIfAny(path).Count(point => point.Channel == channel);
        while (true)
        {
            while (Ask($"True {channel.Name} now, in {channel.Unit}, or Enter to {(Held() is > 0 and var held ? $"fit the {held} taken" : "skip it")}:", cancellation) is { Length: > 0 } answer)
            {
                Try(arguments, client =>
                {
                    var point = CalibrationPoint.Measure(client, channel, ParseValue(answer, channel), cancellation);
                    Console.WriteLine(CalibrationReport.Taken(point, CalibrationPoints.Add(path, point), path));
                });
            }

            if (Held() == 0)
            {
                return false;
            }

            try
            {
                var fit = ChannelFit.Of(channel, CalibrationPoints.Load(path), board);
                CalibrationReport.Print(fit);
                return Confirm("Apply it?", cancellation) && Try(arguments, client => Apply(client, [fit]));
            }
            catch (InputException error)
            {
                Messages.Error(error.Message);
                if (!Confirm("Take more points?", cancellation))
                {
                    return false;
                }
            }
        }
    }

    /// <summary>A step that fails is reported, and the guide goes on.</summary>
    private bool Try(ParseResult arguments, Action<BoardClient> step)
    {
        try
        {
            return Talk(arguments, client =>
            {
                step(client);
                return ExitCode.Success;
            }) == ExitCode.Success;
        }
        catch (Exception error) when (error is InputException or CommissioningException)
        {
            Messages.Error(error.Message);
            return false;
        }
    }
}
