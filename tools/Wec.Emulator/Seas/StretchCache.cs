namespace Wec.Emulator.Seas;

/// <summary>Reads an endless series of even samples, of which only the latest stretches are in memory.</summary>
/// <param name="length">Samples in a stretch.</param>
/// <param name="make">Gives the stretch of this number, with <see cref="BandLimited.Margin"/> more samples at each end.</param>
internal sealed class StretchCache(int length, int slots, Func<long, double[]> make)
{
    private readonly Stretch?[] _recent = new Stretch?[slots];

    /// <param name="position">In samples, from 0.</param>
    public double At(double position)
    {
        long number = (long)(position / length);
        ref Stretch? slot = ref _recent[number % _recent.Length];
        Stretch? stretch = slot;
        if (stretch?.Number != number)
        {
            slot = stretch = new Stretch(number, make(number));
        }

        return BandLimited.At(stretch.Padded, position - (number * length));
    }

    private sealed record Stretch(long Number, double[] Padded);
}
