namespace Wec.Host.Hil;

/// <summary>How long to wait for an answer in lockstep. Links range from a pseudo-terminal's microseconds to an adapter's tens of milliseconds.</summary>
internal sealed class ResendTimer
{
    private const double ShortestMs = 2;
    private const double LongestMs = 250;
    private const double RoundTripsToWait = 3;
    private const double Smoothing = 0.125;

    /// <summary>Gentle, because on a noisy line a silence means damage and not congestion.</summary>
    private const double BackOff = 1.2;

    private double _roundTripMs = 10;
    private double _stretch = 1;

    public TimeSpan Wait => TimeSpan.FromMilliseconds(Math.Min(LongestMs, _stretch * Math.Max(ShortestMs, RoundTripsToWait * _roundTripMs)));

    /// <param name="roundTrip">Null for a sample that was sent again, whose answer may be to either copy.</param>
    public void NoteAnswer(TimeSpan? roundTrip)
    {
        if (roundTrip is { } taken)
        {
            _roundTripMs += Smoothing * (taken.TotalMilliseconds - _roundTripMs);
            _stretch = 1;
        }
    }

    public void NoteSilence() => _stretch = Math.Min(LongestMs / ShortestMs, _stretch * BackOff);
}
