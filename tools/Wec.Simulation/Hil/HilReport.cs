namespace Wec.Host.Hil;

/// <summary>From the first sending of a sample to the first output that used it.</summary>
public sealed record Latency(double MeanMs, double MedianMs, double P99Ms, double MaxMs);

/// <summary>How the link behaved in a hardware-in-the-loop test.</summary>
public sealed record HilReport
{
    /// <summary>Beyond this share of late or lost ticks, the link has a visible part in the result.</summary>
    private const double TolerableShare = 0.01;

    public required bool Lockstep { get; init; }

    public required string Board { get; init; }

    public required string FirmwareVersion { get; init; }

    public required double WallS { get; init; }

    public required long Ticks { get; init; }

    public required Latency? Latency { get; init; }

    /// <summary>Ticks that the board ran on an old sample.</summary>
    public required long LateFrames { get; init; }

    /// <summary>Ticks whose output never came, and through which the duty was held.</summary>
    public required long LostFrames { get; init; }

    public required long ResentFrames { get; init; }

    /// <summary>Frames of any type that the board numbered and that did not arrive.</summary>
    public required long SequenceGaps { get; init; }

    public required long DiscardedBytes { get; init; }

    public int BoardMissedTicks { get; init; }

    public IEnumerable<string> FindWarnings()
    {
        if (LateFrames + LostFrames > TolerableShare * Ticks)
        {
            yield return $"{LateFrames} late and {LostFrames} lost frames in {Ticks} ticks affect the result; unload the PC, set the adapter's latency timer to 1 ms, or use --lockstep";
        }

        if (SequenceGaps > 0)
        {
            yield return $"{SequenceGaps} frames from the board did not arrive, so plans may be missing, events late and the limited time short";
        }
    }
}
