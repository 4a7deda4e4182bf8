using System.Diagnostics;
using Spectre.Console;
using Spectre.Console.Rendering;
using Wec.Core.Link;
using Wec.Core.Safety;
using Wec.Core.Settings;
using Wec.Host.Configuration;
using Wec.Host.Link;
using Wec.Host.Logging;
using Wec.Host.Reporting;

namespace Wec.Cli.Output;

/// <summary>The monitor for a terminal. It fits 80 by 24.</summary>
internal sealed class MonitorView(string port, Action<IRenderable> show) : MonitorState
{
    private const int GaugeCells = 21;
    private const int NotesShown = 4;

    private static readonly TimeSpan FrameTime = TimeSpan.FromMilliseconds(100);

    private readonly Queue<string> _notes = new();
    private long _shownAt;

    public override void Warn(string text) => Note($"[yellow]{Markup.Escape(text)}[/]");

    public override void OnEvent(Stamp at, LogEvent happened)
    {
        base.OnEvent(at, happened);

        // A lost link comes as a warning too, and lost frames have their counter.
        if (happened.Kind is not (LogEventKind.LogStarted or LogEventKind.LogEnded or LogEventKind.LinkLost or LogEventKind.FramesLost))
        {
            Note($"[grey]{at.HostUtc:HH:mm:ss}Z[/] {Markup.Escape(StatusWords.Event(happened))}");
        }
    }

    public override void Flush()
    {
        if (Stopwatch.GetElapsedTime(_shownAt) >= FrameTime)
        {
            _shownAt = Stopwatch.GetTimestamp();
            show(Render());
        }
    }

    /// <summary>Where a value lies between its limits.</summary>
    private static string Gauge(double share)
    {
        int cell = (int)Math.Round((Math.Clamp(share, -1, 1) + 1) / 2 * (GaugeCells - 1));
        string track = new string('-', GaugeCells / 2) + "+" + new string('-', GaugeCells / 2);
        return $"[grey]|{track[..cell]}[/][bold {(Math.Abs(share) > 0.9 ? "yellow" : "green")}]O[/][grey]{track[(cell + 1)..]}|[/]";
    }

    private void Note(string markup)
    {
        _notes.Enqueue(markup);
        if (_notes.Count > NotesShown)
        {
            _notes.Dequeue();
        }
    }

    private Rows Render()
    {
        Grid grid = new Grid().AddColumn(new GridColumn().NoWrap().Width(9)).AddColumn();
        foreach ((string label, string markup) in Status is { } status ? Lines(status.At, status.Value) : [("State", "[bold yellow]unknown: no word from the board[/]")])
        {
            grid.AddRow($"[bold]{label}[/]", markup);
        }

        string title = Setup is null ? port : $"{port}: {Setup.Board}, firmware {Setup.FirmwareVersion}";
        return new Rows([
            new Panel(grid).Header($" {Markup.Escape(title)} ").RoundedBorder().Expand(),
            .. _notes.Select(note => new Markup(note)),
            new Markup("[grey]Ctrl-C ends the monitor and leaves the board as it is.[/]")]);
    }

    private IEnumerable<(string Label, string Markup)> Lines(Stamp at, BoardStatus status)
    {
        string colour = status.State switch { State.Running => "green", State.SafeDamping => "yellow", State.Fault => "red", _ => "default" };
        yield return ("State", $"[bold {colour}]{Markup.Escape(StatusWords.State(status))}[/]");
        yield return ("Mode", $"{Setup?.Values.Show(Setting.Mode) ?? Quantity.None}, device time {at.DeviceTimeS:N0} s");
        yield return ("Limits", ActingLimits == Limits.None ? "none acting" : $"[yellow]{ActingLimits.Text()}[/]");
        yield return ("Position", Signal(sample => sample.PositionM, Setting.StrokeLimitM, "m"));
        yield return ("Velocity", Signal(sample => sample.VelocityMPerS, Setting.SpeedLimitMPerS, "m/s"));
        yield return ("Force", Signal(sample => sample.ForceN, Setting.ForceLimitN, "N"));
        yield return ("Power", $"{Quantity.Scaled(MeanAbsorbedPowerW, "W")} absorbed, {Quantity.Scaled(MeanBusPowerW, "W")} to the bus [grey](mean of up to {RecentS} s)[/]");
        yield return ("Bus", Quantity.Scaled(Latest?.Value.BusVoltageV, "V") + (DrawsFromBus ? $", [yellow]the harvest draws from it; objective is {Setup?.Values.Show(Setting.Objective)}[/]" : ""));
        yield return ("Wave", Plan is null ? "no estimate" : StatusWords.Wave(Plan));
        yield return ("Plan", Plan is null || status.State != State.Running ? "none in use" : StatusWords.Force(Plan));
        if (Model is { } model)
        {
            yield return ("Model", StatusWords.Model(model, Setup));
            yield return ("Spread", ModelWords.Spreads(model));
        }

        yield return ("Tick", $"mean {status[StatusField.MeanTickUs]} us, worst {status[StatusField.WorstTickUs]} us, {status[StatusField.MissedTicks]} missed");
        yield return ("Link", $"{LostFrames} frames lost; the board dropped {status[StatusField.DroppedFrames]} and met {status[StatusField.DiscardedBytes]} bad bytes");
    }

    private string Signal(Func<Sample, double> read, Setting limit, string unit)
    {
        if (Latest is not { } latest || Setup is null)
        {
            return Quantity.None;
        }

        double peakShare = Recent.Max(sample => Math.Abs(read(sample))) / Setup.Values[limit];
        return $"{Gauge(read(latest.Value) / Setup.Values[limit])} {Quantity.Scaled(read(latest.Value), unit),12}  peak {100 * peakShare,3:F0}% of limit";
    }
}
