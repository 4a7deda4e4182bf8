using System.Buffers.Binary;
using System.Text;
using Wec.Host.Input;

namespace Wec.Host.Flashing;

/// <summary>
/// A checked application image: nanoFramework assemblies end to end, each padded to four bytes. nanoff writes any file, and the
/// runtime passes over a damaged assembly in silence.
/// </summary>
public sealed class DeploymentImage
{
    /// <summary>The deployment partition of a module with 4 MB of flash.</summary>
    public const int LargestBytes = 0x1C0000;

    private const string ApplicationName = "Wec.Esp32";

    // Offsets in an assembly's header.
    private const int HeaderCrcAt = 8;
    private const int BodyCrcAt = 12;
    private const int NativeChecksumAt = 20;
    private const int NameAt = 36;
    private const int StringsAt = 84;
    private const int SizeAt = 100;
    private const int HeaderBytes = 124;

    /// <summary>This name is an index into the runtime's own strings, not the assembly's.</summary>
    private const int CoreLibraryName = 0xFCD2;

    private DeploymentImage(int bytes, IReadOnlyList<ImageAssembly> assemblies) => (Bytes, Assemblies) = (bytes, assemblies);

    public int Bytes { get; }

    public IReadOnlyList<ImageAssembly> Assemblies { get; }

    public static string BuildCommand(string board) => $"dotnet build firmware/device/Image -p:Board={board}";

    /// <summary>Where the build puts a board's image, looked for from the current folder upward.</summary>
    public static string DefaultPath(string board)
    {
        string relative = Path.Combine("artifacts", board, "wec.bin");
        for (string? folder = Environment.CurrentDirectory; folder is not null; folder = Path.GetDirectoryName(folder))
        {
            if (File.Exists(Path.Combine(folder, relative)))
            {
                return Path.Combine(folder, relative);
            }
        }

        return relative;
    }

    /// <summary>Refuses a file that is not whole, not this firmware, or not built for the board.</summary>
    public static DeploymentImage Read(string path, string board)
    {
        long length = new FileInfo(path).Length;
        byte[] image = length switch
        {
            0 => throw Refusal("is empty"),
            > LargestBytes => throw Refusal($"has {length} bytes, and the board has room for {LargestBytes}"),
            _ => File.ReadAllBytes(path),
        };

        List<ImageAssembly> assemblies = [];
        for (int start = 0; start < image.Length;)
        {
            ReadOnlySpan<byte> rest = image.AsSpan(start);
            if (Damage(rest) is { } damage)
            {
                throw Refusal($"{damage} at byte {start}");
            }

            ReadOnlySpan<byte> assembly = rest[..(int)Word(rest, SizeAt)];
            assemblies.Add(new ImageAssembly(NameOf(assembly), Word(assembly, NativeChecksumAt)));

            // The application holds the definition of one board only, and with it that board's name.
            if (assemblies[^1].Name == ApplicationName && assembly.IndexOf(Encoding.UTF8.GetBytes($"\0{board}\0")) < 0)
            {
                throw Refusal($"was built for another board than {board}, and would drive the wrong pins");
            }

            start += (assembly.Length + 3) & ~3;
        }

        string[] missing = [.. ((string[])["mscorlib", "Wec.Core", ApplicationName]).Except(assemblies.Select(assembly => assembly.Name))];
        return missing.Length == 0 ? new DeploymentImage(image.Length, assemblies) : throw Refusal($"lacks {string.Join(", ", missing)}");

        InputException Refusal(string reason) => new($"the image {path} {reason}; build it with '{BuildCommand(board)}'");
    }

    /// <summary>The runtime's CRC-32: high bit first, from zero, not inverted. It is not the one of zip files and .NET.</summary>
    public static uint Crc(ReadOnlySpan<byte> bytes)
    {
        uint crc = 0;
        foreach (byte value in bytes)
        {
            crc ^= (uint)value << 24;
            for (int bit = 0; bit < 8; bit++)
            {
                crc = (crc << 1) ^ ((crc >> 31) * 0x04C11DB7);
            }
        }

        return crc;
    }

    private static string? Damage(ReadOnlySpan<byte> rest)
    {
        if (!rest.StartsWith("NFMRK1"u8))
        {
            return "holds something that is no nanoFramework 1.x assembly";
        }

        if (rest.Length < HeaderBytes || Word(rest, SizeAt) > rest.Length)
        {
            return "is cut short in the assembly";
        }

        Span<byte> header = rest[..HeaderBytes].ToArray();
        header.Slice(HeaderCrcAt, sizeof(uint)).Clear();
        int size = (int)Word(rest, SizeAt);
        return Crc(header) == Word(rest, HeaderCrcAt) && size >= HeaderBytes && Crc(rest[HeaderBytes..size]) == Word(rest, BodyCrcAt) ? null : "fails the CRC of the assembly";
    }

    private static string NameOf(ReadOnlySpan<byte> assembly)
    {
        int name = BinaryPrimitives.ReadUInt16LittleEndian(assembly[NameAt..]);
        ReadOnlySpan<byte> text = assembly[(int)Math.Min(assembly.Length, (long)Word(assembly, StringsAt) + name)..];
        return name == CoreLibraryName ? "mscorlib" : Encoding.UTF8.GetString(text[..Math.Max(0, text.IndexOf((byte)0))]);
    }

    private static uint Word(ReadOnlySpan<byte> bytes, int at) => BinaryPrimitives.ReadUInt32LittleEndian(bytes[at..]);
}

/// <param name="NativeChecksum">What the runtime's half of the assembly must match; 0 where it has no such half.</param>
public sealed record ImageAssembly(string Name, uint NativeChecksum);
