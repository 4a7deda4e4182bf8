using Wec.Host.Link;

namespace Wec.HilTests.Support;

/// <summary>Damages a share of the bytes in both directions: half of those are changed, and half dropped.</summary>
internal sealed class NoisyWire(IWire inner, int seed, double share = 0.01) : IWire
{
    private readonly Random _random = new(seed);

    public TimeSpan Elapsed => inner.Elapsed;

    public int DamagedBytes { get; private set; }

    public void Write(ReadOnlySpan<byte> bytes) => inner.Write(Damage(bytes));

    public ReadOnlySpan<byte> Read() => Damage(inner.Read());

    public void Dispose() => inner.Dispose();

    private byte[] Damage(ReadOnlySpan<byte> bytes)
    {
        List<byte> kept = [];
        foreach (byte value in bytes)
        {
            double luck = _random.NextDouble();
            DamagedBytes += luck < share ? 1 : 0;
            if (luck >= share / 2)
            {
                kept.Add(luck < share ? (byte)(value ^ _random.Next(1, 256)) : value);
            }
        }

        return [.. kept];
    }
}
