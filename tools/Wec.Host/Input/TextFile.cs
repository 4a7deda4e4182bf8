using System.Text;

namespace Wec.Host.Input;

/// <summary>The one place where a user's file becomes text, however their editor saved it.</summary>
public static class TextFile
{
    /// <summary>The file's text, with every line ending in a line feed.</summary>
    /// <exception cref="InputException">It cannot be read, is too large, or is not text.</exception>
    public static string Read(string path, int mostBytes)
    {
        if (Directory.Exists(path))
        {
            throw new InputException($"{path}: is a folder, not a file");
        }

        try
        {
            // A pipe has no length, so the limit is found by reading.
            using FileStream file = File.OpenRead(path);
            using var bytes = new MemoryStream();
            byte[] block = new byte[1 << 16];
            for (int count; (count = file.Read(block)) > 0;)
            {
                bytes.Write(block, 0, count);
                if (bytes.Length > mostBytes)
                {
                    throw new InputException($"{path}: is larger than the limit of {mostBytes >> 20} MiB");
                }
            }

            return Decode(bytes.ToArray(), path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{path}: cannot be read: {error.Message}", error);
        }
    }

    /// <summary>
    /// Bytes that are not valid UTF-8 become '?'. An old code page then does no harm in a comment, and
    /// cannot pass for a key or a number.
    /// </summary>
    private static string Decode(byte[] bytes, string path)
    {
        Encoding unmarked = bytes switch
        {
            [not 0, 0, ..] => Encoding.Unicode,
            [0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => Encoding.UTF8,
        };
        using var reader = new StreamReader(new MemoryStream(bytes), unmarked, detectEncodingFromByteOrderMarks: true);
        string text = reader.ReadToEnd();
        if (text.Contains('\0'))
        {
            throw new InputException($"{path}: is not a text file");
        }

        return text.TrimStart('\uFEFF').Replace('\uFFFD', '?').Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
    }
}
