using System.Text;
using System.Text.Json.Nodes;
using Microsoft.Win32.SafeHandles;
using Wec.Core.Link;
using Wec.Host.Link;
using Wec.Host.Logging;
using Wec.Host.Reporting;

namespace Wec.Cli.Output;

/// <summary>The monitor for a pipe: a line for each status report and each event.</summary>
/// <param name="readerGone">Called when the pipe's other end has closed.</param>
internal sealed class MonitorLines(bool json, Action readerGone) : MonitorState, IDisposable
{
    private const int FormatVersion = 1;

    private readonly Stream _output = OpenOutput();
    private readonly StringBuilder _lines = new();

    public override void OnStatus(Stamp at, BoardStatus status)
    {
        base.OnStatus(at, status);
        _lines.AppendLine(json ? Json("status", at, StatusObject(status)) : $"{StatusWords.Time(at)}  {StatusLine(status)}");
    }

    public override void OnEvent(Stamp at, LogEvent happened)
    {
        base.OnEvent(at, happened);
        if (happened.Kind is not (LogEventKind.LogStarted or LogEventKind.LogEnded))
        {
            _lines.AppendLine(json
                ? Json("event", at, new { Event = happened.Kind.Text(), happened.Value, happened.GapS, happened.Detail })
                : $"{StatusWords.Time(at)}  {StatusWords.Event(happened)}");
        }
    }

    public override void Flush()
    {
        try
        {
            _output.Write(Encoding.UTF8.GetBytes(_lines.ToString()));
        }
        catch (IOException) when (_output is FileStream)
        {
            readerGone();
        }

        _lines.Clear();
    }

    public override void Warn(string text) => Messages.Warn(text);

    public void Dispose() => _output.Dispose();

    /// <summary>The console's own stream hides a closed pipe, so that <c>wec monitor | head</c> would never end.</summary>
    private static Stream OpenOutput()
    {
        if (!OperatingSystem.IsWindows() && new FileStream(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, bufferSize: 0) is { CanSeek: false } pipe)
        {
            return pipe;
        }

        return Console.OpenStandardOutput();
    }

    private static string Json(string type, Stamp at, object rest) =>
        JsonOutput.Line(FormatVersion, new { Type = type, HostUtc = at.HostUtc.ToString(LogFormat.UtcFormat, null), at.DeviceTimeS, at.Epoch }, rest);

    private JsonObject StatusObject(BoardStatus status)
    {
        var all = new JsonObject(BoardStatus.Fields.Zip(LogFormat.Columns(LogTable.Status), (field, name) => KeyValuePair.Create<string, JsonNode?>(name, LogFormat.StatusText(status, field) switch
        {
            string text when uint.TryParse(text, out uint number) => number,
            string text => text,
        })))
        {
            ["lost_frames"] = LostFrames,
            ["limits"] = ActingLimits.Text(),
            ["mean_absorbed_power_w"] = MeanAbsorbedPowerW,
            ["mean_bus_power_w"] = MeanBusPowerW,
            ["plan"] = JsonOutput.Node(Plan),
        };
        foreach ((string name, double value) in Plan?.OtherFields() ?? [])
        {
            all["plan"]![name] = JsonOutput.Node(value);
        }

        foreach (SampleFieldInfo field in Sample.Fields)
        {
            all[field.Name] = Latest is { } sample ? (float)field.Value(sample.Value) : null;
        }

        all["draws_from_bus"] = DrawsFromBus;
        return all;
    }

    private string StatusLine(BoardStatus status) => string.Join(
        " | ",
        StatusWords.State(status),
        $"position {Quantity.Scaled(Latest?.Value.PositionM, "m")}",
        $"force {Quantity.Scaled(Latest?.Value.ForceN, "N")}",
        $"absorbed {Quantity.Scaled(MeanAbsorbedPowerW, "W")}",
        $"bus {Quantity.Scaled(MeanBusPowerW, "W")}",
        $"limits {ActingLimits.Text()}",
        $"wave {(Plan is null ? Quantity.None : StatusWords.Wave(Plan))}",
        $"tick {status[StatusField.MeanTickUs]}/{status[StatusField.WorstTickUs]} us",
        $"missed {status[StatusField.MissedTicks]}",
        $"dropped {status[StatusField.DroppedFrames]}",
        $"lost {LostFrames}") + (Model is { } model ? $" | model {StatusWords.Model(model, Setup)}, {ModelWords.Spreads(model)}" : "");
}
