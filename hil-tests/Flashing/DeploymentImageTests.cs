using Wec.HilTests.Support;
using Wec.Host.Flashing;
using Wec.Host.Input;
using Wec.Host.Wiring;

namespace Wec.HilTests.Flashing;

public sealed class DeploymentImageTests : IDisposable
{
    private const string Board = "esp32-devkitc";

    private readonly TempFolder _folder = new();
    private readonly byte[] _image = SampleImage.For(Board);

    public void Dispose() => _folder.Dispose();

    /// <summary>The catalogued check value of CRC-32/CKSUM, less its final inversion.</summary>
    [Fact]
    public void The_crc_is_the_runtimes() => Assert.Equal(~0x765E7680u, DeploymentImage.Crc("123456789"u8));

    [Fact]
    public void A_whole_image_gives_its_assemblies() => Assert.Equal([new("mscorlib", 0x1234ABCD), new("Wec.Core", 0), new("Wec.Esp32", 0)], Read(_image).Assemblies);

    [SkippableFact]
    public void The_images_of_the_real_build_are_accepted()
    {
        string[] built = [.. BoardCatalogue.Names.Where(board => File.Exists(Repository.PathOf($"artifacts/{board}/wec.bin")))];
        Skip.If(built.Length == 0, $"No image has been built: {DeploymentImage.BuildCommand(Board)}");

        Assert.All(built, board => Assert.Contains(new("mscorlib", 0x1549C856), DeploymentImage.Read(Repository.PathOf($"artifacts/{board}/wec.bin"), board).Assemblies));
    }

    [Fact]
    public void An_image_cut_or_changed_anywhere_is_refused()
    {
        byte[] unpadded = [.. SampleImage.Assembly("mscorlib", "x"), .. SampleImage.Assembly("Wec.Core", "x"), .. SampleImage.Assembly("Wec.Esp32", $"{Board}\0xx")];
        Read(unpadded);

        for (int at = 0; at < unpadded.Length; at++)
        {
            byte[] changed = [.. unpadded];
            changed[at] ^= 0x80;
            Assert.Throws<InputException>(() => Read(changed));
            Assert.Throws<InputException>(() => Read(unpadded[..at]));
        }
    }

    [Fact]
    public void A_refusal_gives_its_reason()
    {
        Assert.Contains("is empty", Refusal([]));
        Assert.Contains("no nanoFramework 1.x assembly at byte 0", Refusal([.. "MZ"u8]));
        Assert.Contains("is cut short", Refusal(_image[..^8]));
        Assert.Contains("has room for", Refusal(new byte[DeploymentImage.LargestBytes + 1]));
        Assert.Contains("lacks Wec.Core, Wec.Esp32", Refusal(SampleImage.Assembly("mscorlib", "")));
        Assert.Contains("built for another board", Refusal(SampleImage.For($"{Board}-2")));
    }

    private string Refusal(byte[] image) => Assert.Throws<InputException>(() => Read(image)).Message;

    private DeploymentImage Read(byte[] image)
    {
        File.WriteAllBytes(_folder.PathOf("wec.bin"), image);
        return DeploymentImage.Read(_folder.PathOf("wec.bin"), Board);
    }
}
