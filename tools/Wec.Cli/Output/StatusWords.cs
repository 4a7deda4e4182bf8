using Wec.Core.Planning;
using Wec.Core.Safety;
using Wec.Core.Sensing;
using Wec.Host.Control;
using Wec.Host.Link;
using Wec.Host.Logging;
using Wec.Host.Reporting;

namespace Wec.Cli.Output;

/// <summary>A board's reports, for people to read.</summary>
internal static class StatusWords
{
    public static string State(BoardStatus status) =>
        (status.Fault == Fault.None ? status.State.Text() : $"fault {(int)status.Fault}, {FaultTable.Describe(status.Fault)}")
        + (status.OpenSwitches == Switches.None ? "" : $" (open: {status.OpenSwitches.Text()})")
        + (status.InHil ? " (hardware-in-the-loop test)" : "");

    public static string Time(Stamp at) => $"{at.HostUtc:yyyy-MM-dd'T'HH:mm:ss'Z'} {at.DeviceTimeS,9:F2} s";

    /// <summary>The estimate, with one standard deviation.</summary>
    public static string Wave(PlanRecord plan) =>
        $"{Quantity.Scaled(plan.WaveAmplitudeM, "m")} +/- {Quantity.Scaled(plan.WaveAmplitudeSpreadM, "m")} at {plan.WavePeriodS:F3} +/- {plan.WavePeriodSpreadS:F4} s, {(plan.Locked ? "locked" : "searching")}";

    public static string Force(PlanRecord plan) => plan.Law switch
    {
        Law.Harmonic => $"{Quantity.Scaled(plan.ForceAmplitudeN, "N")} at {plan.ForcePeriodS:F3} s",
        Law.Feedback => $"damper {Quantity.Scaled(plan.DamperNSPerM, "N s/m")}, spring {Quantity.Scaled(plan.SpringNPerM, "N/m")}",
        _ => "no force",
    } + $" ({(plan.Reason == Reason.Probing ? "probing the float" : plan.Reason.Text())})";

    public static string Model(LearntModel model, BoardSetup? setup) => ModelWords.Values(model.Float)
        + (setup is null ? "" : model.Float.Differs(FloatModel.EnteredIn(setup.Values)) ? " (learnt)" : " (as entered)");

    public static string Event(LogEvent happened) => happened.Kind.Text()
        + (happened.Kind is LogEventKind.FramesLost or LogEventKind.SamplesDiscarded or LogEventKind.Fault ? $" {happened.Value}" : "")
        + (happened.Detail.Length > 0 ? $": {happened.Detail}" : "")
        + (happened.GapS is { } gapS ? $" (gap of {gapS:F1} s)" : "");
}
