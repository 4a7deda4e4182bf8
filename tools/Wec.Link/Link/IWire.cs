namespace Wec.Host.Link;

/// <summary>Carries bytes to and from a board. Failures are <see cref="IOException"/>s.</summary>
public interface IWire : IDisposable
{
    /// <summary>The time by which waits are measured: the wall clock's, or a simulated board's own.</summary>
    TimeSpan Elapsed { get; }

    void Write(ReadOnlySpan<byte> bytes);

    /// <summary>Waits a short while for bytes, and gives those that came; they are valid until the next call.</summary>
    ReadOnlySpan<byte> Read();
}
