namespace Wec.Emulator;

/// <summary>Each consumer of random numbers has a stream, so that changing one never shifts another. New ones go at the end.</summary>
public enum NoiseChannel
{
    Position,
    Force,
    BusVoltage,
    BusCurrent,
    PowerWander,
    Waves,
    PositionSpikes,
    ForceSpikes,
    BusVoltageSpikes,
    BusCurrentSpikes,
}

/// <summary>SplitMix64. <see cref="Random"/> does not promise the same sequence from one .NET version to the next.</summary>
public sealed class NoiseSource(long seed, NoiseChannel channel)
{
    private const ulong Increment = 0x9E3779B97F4A7C15;

    private ulong _state = Mix(Mix((ulong)seed + Increment) + (ulong)channel);
    private double? _spareGaussian;

    /// <summary>From 0 up to, but not including, 1.</summary>
    public double NextUniform()
    {
        _state += Increment;
        return (Mix(_state) >> 11) * (1.0 / (1L << 53));
    }

    /// <summary>Mean 0 and standard deviation 1, by the polar method, which yields them in pairs.</summary>
    public double NextGaussian()
    {
        if (_spareGaussian is { } spare)
        {
            _spareGaussian = null;
            return spare;
        }

        double x, y, square;
        do
        {
            x = (2 * NextUniform()) - 1;
            y = (2 * NextUniform()) - 1;
            square = (x * x) + (y * y);
        }
        while (square is >= 1 or 0);

        double scale = Math.Sqrt(-2 * Math.Log(square) / square);
        _spareGaussian = y * scale;
        return x * scale;
    }

    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
