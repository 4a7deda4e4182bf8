using System.CommandLine;
using Wec.Cli.Output;
using Wec.Core.Link;
using Wec.Core.Safety;
using Wec.Core.Settings;
using Wec.Host.Configuration;
using Wec.Host.Link;
using Wec.Host.Scenarios;

namespace Wec.Cli.Commands;

/// <summary><c>wec arm</c>, <c>wec stop</c> and <c>wec clear</c>.</summary>
internal sealed class StateCommand : BoardLinkCommand
{
    private readonly FrameType _order;

    private StateCommand(FrameType order, string description)
        : base(order.Text(), description, [$"wec {order.Text()} --port /dev/ttyUSB0", $"wec {order.Text()} --port COM4 --json"])
    {
        _order = order;
        SetAction(Run);
    }

    public static StateCommand Arm() => new(FrameType.Arm, "Enable the drive and start the controller. The motor moves, and goes on until 'wec stop' or a fault.");

    public static StateCommand Stop() => new(FrameType.Stop, "Zero the force and disable the drive. It works while 'wec log' or 'wec monitor' runs.");

    public static StateCommand Clear() => new(FrameType.Clear, "Clear a latched fault whose cause is gone. The drive stays disabled.");

    private static SettingValues Prepare(BoardClient client)
    {
        Greet(client);
        SettingValues settings = client.ReadSettings();
        if (ScaleSettings.AreFactory(settings))
        {
            Messages.Warn("the sensors and the drive have their factory settings, so the limits are true only on the reference bench rig; run 'wec doctor' and 'wec calibrate', or 'wec config load' a backup");
        }

        return settings;
    }

    private static object Describe(SettingValues settings) => new
    {
        Mode = settings.Typed(Setting.Mode),
        Objective = settings.Typed(Setting.Objective),
        Limits = new[] { Setting.ForceLimitN, Setting.StrokeLimitM, Setting.SpeedLimitMPerS }.ToDictionary(SettingText.Name, settings.Typed),
        FactorySettings = ScaleSettings.AreFactory(settings),
    };

    private int Run(ParseResult arguments)
    {
        bool acknowledged = false;
        try
        {
            return Talk(arguments, client =>
            {
                // Nothing delays a stop.
                SettingValues? settings = _order == FrameType.Arm ? Prepare(client) : null;
                client.Command(_order);
                acknowledged = true;
                return Report(client.ReadStatus(), settings, WantsJson(arguments));
            });
        }
        catch (IOException error) when (acknowledged)
        {
            Messages.Warn($"the board carried out '{Name}', but its state could not be read back: {error.Message}");
            return ExitCode.Success;
        }
        catch (IOException error) when (_order == FrameType.Stop)
        {
            throw new IOException($"{error.Message}\nthe stop was not acknowledged, so the drive may still be running; use the emergency stop", error);
        }
        catch (NoAnswerException error) when (_order == FrameType.Arm)
        {
            throw new IOException($"{error.Message}\nwhether the drive is armed is unknown; 'wec monitor' shows it", error);
        }
    }

    /// <param name="settings">Those that it was armed with; null for any other order.</param>
    private int Report(BoardStatus status, SettingValues? settings, bool json)
    {
        if (json)
        {
            JsonOutput.Print(FormatVersion, new { State = status.State.Text(), Fault = status.Fault.Text(), FaultNumber = (int)status.Fault, status.Armed, Hil = status.InHil }, settings is null ? new { } : Describe(settings));
        }
        else
        {
            Console.WriteLine($"{StatusWords.State(status)}. The drive is {(status.Armed && !status.InHil ? "enabled" : "disabled")}.");
            if (settings is not null)
            {
                Console.WriteLine($"Mode {settings.Show(Setting.Mode)}, objective {settings.Show(Setting.Objective)}. "
                    + $"Limits: force {settings.Show(Setting.ForceLimitN)} N, stroke {settings.Show(Setting.StrokeLimitM)} m, speed {settings.Show(Setting.SpeedLimitMPerS)} m/s.");
            }
        }

        if (_order == FrameType.Arm && !status.Armed)
        {
            Messages.Error($"the board armed, but {(status.State == State.Fault ? "a fault tripped" : "it was stopped")} at once");
            return ExitCode.Failure;
        }

        return ExitCode.Success;
    }
}
