namespace Wec.Host.Logging;

/// <summary>A file up to its last line feed. What follows is a row that was cut short, or is still being written.</summary>
internal sealed class WholeLinesStream : Stream
{
    private readonly FileStream _file;

    public WholeLinesStream(string path)
    {
        _file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
        Span<byte> block = stackalloc byte[4096];
        for (long end = _file.Length; end > 0 && Length == 0; end -= block.Length)
        {
            long start = Math.Max(0, end - block.Length);
            int lastFeed = block[..RandomAccess.Read(_file.SafeFileHandle, block[..(int)(end - start)], start)].LastIndexOf((byte)'\n');
            Length = lastFeed < 0 ? 0 : start + lastFeed + 1;
        }
    }

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length { get; }

    public override long Position
    {
        get => _file.Position;
        set => throw new NotSupportedException();
    }

    public override int Read(byte[] buffer, int offset, int count) => _file.Read(buffer, offset, (int)Math.Min(count, Length - Position));

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        _file.Dispose();
        base.Dispose(disposing);
    }
}
