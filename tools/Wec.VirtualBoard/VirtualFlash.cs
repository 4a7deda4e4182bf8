namespace Wec.VirtualBoard;

/// <summary>The board's internal drive.</summary>
public sealed class VirtualFlash
{
    public Dictionary<string, byte[]> Files { get; } = [];

    /// <summary>If set, writes stop after so many bytes, as when the power fails.</summary>
    public int? BytesUntilPowerCut { get; set; }

    /// <summary>Told of each write before it is made. An exception from it fails the write.</summary>
    public Action<string, byte[]>? Writing { get; set; }

    /// <summary>The library empties the file first, and then writes.</summary>
    public void Write(string path, byte[] bytes)
    {
        Writing?.Invoke(path, bytes);
        Files[path] = bytes[..Math.Min(bytes.Length, BytesUntilPowerCut ?? bytes.Length)];
        if (BytesUntilPowerCut <= bytes.Length)
        {
            throw new IOException("The power failed.");
        }
    }
}
