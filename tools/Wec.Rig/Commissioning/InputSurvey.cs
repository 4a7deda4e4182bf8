using MathNet.Numerics.Statistics;
using Wec.Core.Link;
using Wec.Core.Safety;
using Wec.Core.Sensing;
using Wec.Host.Link;

namespace Wec.Host.Commissioning;

/// <summary>One channel's raw readings over a short while.</summary>
public sealed class ChannelReadings(double[] counts)
{
    /// <summary>Several times what a connected sensor gives on the ESP32's noisy converter.</summary>
    private const double FloatingNoiseCounts = 100;
    private const double SteadyCounts = 8;

    public double MeanCounts { get; } = counts.Mean();

    public double SpreadCounts { get; } = counts.StandardDeviation();

    /// <summary>From one reading to the next, so that slow movement does not count.</summary>
    public double NoiseCounts { get; } = counts.Zip(counts.Skip(1), (before, after) => after - before).RootMeanSquare() / Math.Sqrt(2);

    /// <summary>Even a few clipped readings bias the mean.</summary>
    public bool IsRailed { get; } = counts.Count(reading => FaultMonitor.IsRailed((int)reading)) > counts.Length / 10;

    public bool IsFloating => NoiseCounts > FloatingNoiseCounts;

    public bool IsMoving => SpreadCounts > SteadyCounts + (1.5 * NoiseCounts);
}

/// <summary>The board's raw inputs, read many times over.</summary>
/// <param name="EverOpen">The switches that were open in any reading.</param>
/// <param name="AlwaysOpen">Those that were open in all.</param>
public sealed record InputSurvey(IReadOnlyList<ChannelReadings> Channels, Switches EverOpen, Switches AlwaysOpen)
{
    private const int Readings = 200;
    private const int SwitchesWord = 5;
    private const int MostRetakes = 10;

    /// <summary>Motion that keeps more than this share from one survey to the next is not dying away.</summary>
    private const double DecayShare = 0.9;

    public ChannelReadings this[Channel channel] => Channels[channel.Index];

    /// <summary>Waits for a float that still rings, as it does after the last command's pulses.</summary>
    internal static InputSurvey TakeSettled(BoardClient client, CancellationToken cancellation)
    {
        InputSurvey survey = Take(client, cancellation);
        double spreadBefore = double.PositiveInfinity;
        for (int retake = 0; retake < MostRetakes && survey[Channel.Position] is { IsMoving: true } position && position.SpreadCounts < DecayShare * spreadBefore; retake++)
        {
            (spreadBefore, survey) = (position.SpreadCounts, Take(client, cancellation));
        }

        return survey;
    }

    public static InputSurvey Take(BoardClient client, CancellationToken cancellation)
    {
        var replies = new List<Frame>();
        while (replies.Count < Readings)
        {
            cancellation.ThrowIfCancellationRequested();
            replies.Add(client.Command(FrameType.GetInputs));
        }

        Switches[] open = [.. replies.Select(reply => (Switches)reply.Word(SwitchesWord))];
        return new InputSurvey(
            [.. Channel.All.Select(channel => new ChannelReadings([.. replies.Select(reply => (double)reply.Word(1 + channel.Index))]))],
            open.Aggregate((one, other) => one | other),
            open.Aggregate((one, other) => one & other));
    }
}
