using System.IO.Compression;
using System.Text;

namespace Wec.Host.Input;

/// <summary>The one place where a user's file becomes lines of text, however their editor saved it, gzipped or not.</summary>
public sealed class TextFile : IDisposable
{
    private const int LongestLine = 1 << 20;
    private const int BlockBytes = 1 << 16;

    private readonly long _mostBytes;
    private readonly int _mostLines;
    private readonly byte[] _bytes = new byte[BlockBytes];
    private readonly char[] _chars = new char[LongestLine + (2 * BlockBytes)];
    private readonly Stream _stream;
    private Decoder? _decoder;
    private uint? _promisedBytes;
    private long _bytesRead;
    private int _start;
    private int _end;
    private bool _drained;

    /// <exception cref="InputException">It cannot be read, or is too large.</exception>
    public TextFile(string path, long mostBytes, int mostLines = int.MaxValue)
    {
        Path = path;
        _mostBytes = mostBytes;
        _mostLines = mostLines;
        if (!File.Exists(path))
        {
            throw Error(Directory.Exists(path) ? "is a folder, not a file" : "no such file");
        }

        FileStream? file = null;
        try
        {
            file = File.OpenRead(path);
            _stream = file.CanSeek ? Inspect(file) : file;
            file = null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Error($"cannot be read: {error.Message}");
        }
        finally
        {
            file?.Dispose();
        }
    }

    public string Path { get; }

    /// <summary>Of the line last read, from 1.</summary>
    public int LineNumber { get; private set; }

    /// <summary>The file's text, with every line ending in a line feed.</summary>
    /// <exception cref="InputException">It cannot be read, is too large, or is not text.</exception>
    public static string Read(string path, int mostBytes)
    {
        using var file = new TextFile(path, mostBytes);
        var text = new StringBuilder();
        while (file.Next(out ReadOnlySpan<char> line))
        {
            text.Append(line).Append('\n');
        }

        return text.ToString();
    }

    /// <param name="line">Good until the next call.</param>
    public bool Next(out ReadOnlySpan<char> line)
    {
        // Two characters past a line's end show whether it is CR, CR LF, or the CR CR LF of a doubly converted file.
        int length;
        while (((length = _chars.AsSpan(_start.._end).IndexOfAny('\n', '\r')) < 0 || _start + length + 2 >= _end) && !_drained)
        {
            Fill();
        }

        ReadOnlySpan<char> rest = _chars.AsSpan(_start.._end);
        line = length < 0 ? rest : rest[..length];
        _start += line.Length + rest[line.Length..] switch { ['\r', '\r', '\n', ..] => 3, ['\r', '\n', ..] => 2, [] => 0, _ => 1 };
        line = line.TrimStart('\uFEFF');
        if (rest is [] or ['\x1A'])
        {
            return false;
        }

        if (line.Contains('\0'))
        {
            throw LineNumber == 0 ? Error("is not a text file") : Error(LineNumber + 1, "holds zero bytes, so the file is damaged or is not a text file");
        }

        return ++LineNumber <= _mostLines ? true : throw TooManyLines();
    }

    public InputException Error(string cause) => new($"{Path}: {cause}");

    public InputException Error(int line, string cause) => new($"{Path}:{line}: {cause}");

    public void Dispose() => _stream.Dispose();

    private static Encoding EncodingOf(ReadOnlySpan<byte> start) => start switch
    {
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        [0xFF, 0xFE, ..] or [not 0, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode,
        _ => Encoding.UTF8,
    };

    private InputException TooLarge() => Error($"is larger than the limit of {_mostBytes >> 20} MiB");

    private InputException TooManyLines() => Error($"has more than the limit of {_mostLines:N0} lines");

    /// <summary>Unpacks gzip, and refuses a plain file that is past a limit before any time goes into parsing it.</summary>
    private Stream Inspect(FileStream file)
    {
        if (file.Length > _mostBytes)
        {
            throw TooLarge();
        }

        if (file.ReadByte() == 0x1F && file.ReadByte() == 0x8B && file.Length >= sizeof(uint))
        {
            // The library takes a cut-off download for a whole one, but gzip ends with the length that it should have.
            file.Seek(-sizeof(uint), SeekOrigin.End);
            file.ReadExactly(_bytes, 0, sizeof(uint));
            _promisedBytes = System.Buffers.Binary.BinaryPrimitives.ReadUInt32LittleEndian(_bytes);
            file.Position = 0;
            return new GZipStream(file, CompressionMode.Decompress);
        }

        long lines = 0;
        for (int count; file.Length > _mostLines && (count = file.Read(_bytes)) > 0;)
        {
            lines += _bytes.AsSpan(0, count).Count((byte)'\n');
            if (lines > _mostLines)
            {
                throw TooManyLines();
            }
        }

        file.Position = 0;
        return file;
    }

    /// <summary>Bytes that do not decode become '?'. An old code page then does no harm in a comment, and cannot pass for a key or a number.</summary>
    private void Fill()
    {
        _chars.AsSpan(_start.._end).CopyTo(_chars);
        (_start, _end) = (0, _end - _start);
        ReadOnlySpan<byte> block = _bytes.AsSpan(0, ReadBlock());
        _drained = block.IsEmpty;
        _decoder ??= EncodingOf(block).GetDecoder();
        int count = _decoder.GetChars(block, _chars.AsSpan(_end), flush: _drained);
        _chars.AsSpan(_end, count).Replace('\uFFFD', '?');
        if (_end > LongestLine)
        {
            throw Error(LineNumber + 1, $"is longer than {LongestLine:N0} characters");
        }

        _end += count;
    }

    private int ReadBlock()
    {
        try
        {
            int count = _stream.ReadAtLeast(_bytes, _bytes.Length, throwOnEndOfStream: false);
            _bytesRead += count;

            // Joined gzip files end with the length of the last part alone, so only a shortfall is damage.
            return _bytesRead > _mostBytes ? throw TooLarge()
                : count < _bytes.Length && _bytesRead < _promisedBytes ? throw new InvalidDataException()
                : count;
        }
        catch (InvalidDataException)
        {
            throw Error("is a gzip file that is damaged or cut short");
        }
        catch (IOException error)
        {
            throw Error($"cannot be read: {error.Message}");
        }
    }
}
