using System.Text;
using Wec.Host.Flashing;

namespace Wec.HilTests.Flashing;

/// <summary>Images whose assemblies have a header, a name and a string, and no code.</summary>
internal static class SampleImage
{
    public static byte[] For(string board) => [.. Assembly("mscorlib", "", 0x1234ABCD), .. Assembly("Wec.Core", "odd"), .. Assembly("Wec.Esp32", board)];

    public static byte[] Assembly(string name, string text, uint nativeChecksum = 0)
    {
        const int HeaderBytes = 124;
        byte[] body = Encoding.UTF8.GetBytes($"\0{name}\0{text}\0");
        byte[] header = new byte[HeaderBytes];
        "NFMRK1"u8.CopyTo(header);
        Put(12, DeploymentImage.Crc(body));
        Put(20, nativeChecksum);
        Put(36, 1);
        Put(84, HeaderBytes);
        Put(100, (uint)(HeaderBytes + body.Length));
        Put(8, DeploymentImage.Crc(header));
        return [.. header, .. body, .. new byte[-body.Length & 3]];

        void Put(int at, uint value) => BitConverter.GetBytes(value).CopyTo(header, at);
    }
}
