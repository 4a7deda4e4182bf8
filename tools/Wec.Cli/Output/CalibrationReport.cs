using Wec.Host.Commissioning;
using Wec.Host.Scenarios;

namespace Wec.Cli.Output;

/// <summary>What <c>wec calibrate</c> prints.</summary>
internal static class CalibrationReport
{
    public static string Taken(CalibrationPoint point, int count, string path) =>
        $"{point.Value} {point.Channel.Unit} reads {point.Counts:F1} counts. Points of {point.Channel.Name} in {path}: {count}.";

    public static string Kept(bool saved) => saved ? "In force now, and saved." : "In force now, but not saved: a restart undoes it. 'wec config save' keeps it.";

    public static object Json(ChannelFit fit) => new { fit.Channel.Unit, Settings = fit.Settings.ToDictionary(change => change.Key.Name(), change => change.Value), fit.Points, fit.Warnings };

    public static void Print(ChannelFit fit)
    {
        Channel channel = fit.Channel;
        float[] curve = [.. fit.Settings.Where(change => change.Key >= channel.Curve(0)).OrderBy(change => change.Key).Select(change => change.Value)];
        Console.WriteLine($"{channel.Name}: zero {fit.Settings[channel.Zero]} counts, gain {fit.Settings[channel.Gain]} at {channel.Range.Name()} = {fit.Settings[channel.Range]}, "
            + (curve.All(counts => counts == 0) ? "straight" : $"curve {string.Join(", ", curve)} counts"));
        PlainTable.Print([$"Known, {channel.Unit}", "Counts", $"Residual, {channel.Unit}"], fit.Points.Select(point => (string[])[$"{point.Value}", $"{point.Counts:F1}", $"{point.Residual:G2}"]), textColumns: 0);
        Messages.Warn(fit.Warnings);
    }

    public static void Print(DriveFit fit)
    {
        Console.WriteLine($"drive: {fit.FullScaleN:G4} N at 90% duty (drive_full_scale_n), less {fit.LossN:G2} N of friction or dead band");
        PlainTable.Print(["Asked, N", "Measured, N", "Residual, N"], fit.Pulses.Select(pulse => (string[])[$"{pulse.CommandN:G4}", $"{pulse.ForceN:G4}", $"{pulse.ResidualN:G2}"]), textColumns: 0);
    }
}
