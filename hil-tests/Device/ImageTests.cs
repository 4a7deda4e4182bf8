using System.Buffers.Binary;
using System.Text;
using Mono.Cecil;
using Wec.Device;
using Wec.Device.Guard;
using Wec.HilTests.Support;

namespace Wec.HilTests.Device;

[Collection(Installed.Builds)]
public sealed class ImageTests : IDisposable
{
    /// <summary>Where an assembly's header holds its length.</summary>
    private const int LengthOffset = 100;

    private readonly TempFolder _folder = new();

    public static TheoryData<string> Boards =>
        [.. Directory.GetDirectories(Repository.PathOf("boards")).Where(board => Directory.GetFiles(board, "*.cs").Length > 0).Select(Path.GetFileName)];

    private string Image => _folder.PathOf("wec.bin");

    public void Dispose() => _folder.Dispose();

    [SkippableTheory]
    [MemberData(nameof(Boards))]
    public void An_image_holds_its_own_board_and_the_real_libraries_and_passes_the_guard(string board)
    {
        DeviceBuild build = Installed.OrSkip(() => Make($"Board={board}"));
        string application = Path.Combine(build.Folder, "Wec.Esp32.dll");

        Assert.Equal(Contents(build.PeFiles), Contents(SplitImage()));
        string text = File.ReadAllText(Image, Encoding.Latin1);
        Assert.Contains(board, text);
        Assert.DoesNotContain("VirtualBoard", text);
        using (var module = ModuleDefinition.ReadModule(application))
        {
            Assert.Contains(module.AssemblyReferences, library => library.Name == "System.Device.Gpio");
            Assert.DoesNotContain(module.Types, type => type.Namespace.StartsWith("System.Device", StringComparison.Ordinal));
        }

        GuardTests.ExpectNone(FirmwareGuard.Inspect([Compiled.DeviceCore, application]));
    }

    [SkippableFact]
    public void The_image_links_on_nanoCLR_and_would_not_without_a_library()
    {
        NanoClr runtime = Installed.OrSkip(NanoClr.Find);
        DeviceBuild build = Installed.OrSkip(() => Make());
        List<string> assemblies = SplitImage();
        runtime.Link(assemblies);

        byte[] gpio = File.ReadAllBytes(build.PeFiles.Single(file => Path.GetFileName(file) == "System.Device.Gpio.pe"));
        Assert.Equal(1, assemblies.RemoveAll(file => File.ReadAllBytes(file).SequenceEqual(gpio)));
        Assert.Contains("System.Device.Gpio", Assert.Throws<DeviceException>(() => runtime.Link(assemblies)).Message);
    }

    [Fact]
    public void The_virtual_board_is_refused_and_no_older_image_is_left()
    {
        string addition = _folder.PathOf("addition.targets");
        File.WriteAllText(addition, """
            <Project>
              <ItemGroup Condition="'$(MSBuildProjectName)' == 'Image'">
                <Compile Include="../../../tools/Wec.VirtualBoard/Libraries/Gpio.cs" />
              </ItemGroup>
            </Project>
            """);
        File.WriteAllText(Image, "older");

        Assert.Contains("must not go into an image", Assert.Throws<DeviceException>(() => Make($"CustomAfterMicrosoftCommonTargets={addition}")).Message);
        Assert.False(File.Exists(Image));
    }

    [Fact]
    public void An_unknown_board_is_named_with_the_known_ones() =>
        Assert.Matches("no board 'uno'.*esp32-devkitc", Assert.Throws<DeviceException>(() => Make("Board=uno")).Message);

    [Fact]
    public void Missing_packages_are_named_with_the_way_to_get_them()
    {
        // The root is moved as well, since packages may have been restored there.
        Directory.CreateDirectory(_folder.PathOf("boards/bare"));
        File.WriteAllText(_folder.PathOf("boards/bare/Board.cs"), "");
        string[] nothingInstalled = [$"WEC_NANO_PACKAGES={_folder.Root}", "WEC_NANO_PROCESSOR=", $"PackageCache={_folder.Root}", $"RepositoryRoot={_folder.Root}/", "Board=bare"];

        string message = Assert.Throws<NotInstalledException>(() => Make(nothingInstalled)).Message;
        Assert.Matches(@"nanoFramework\.System\.Device\.Pwm \d.*MetadataProcessor\.MsBuildTask \d.*dotnet restore firmware/device/Image", message);
    }

    private static IEnumerable<string> Contents(IEnumerable<string> files) => files.Select(file => Convert.ToHexString(File.ReadAllBytes(file))).Order();

    private DeviceBuild Make(params string[] properties) => DeviceBuild.Make("Image", [$"ImageFolder={_folder.Root}", .. properties]);

    /// <summary>Walks the image as the device does, since nanoCLR on a PC takes one file for each assembly.</summary>
    private List<string> SplitImage()
    {
        byte[] image = File.ReadAllBytes(Image);
        var files = new List<string>();
        for (int start = 0; start < image.Length; start = (start + 3) & ~3)
        {
            Assert.Equal("NFMRK1", Encoding.ASCII.GetString(image, start, 6));
            int length = BinaryPrimitives.ReadInt32LittleEndian(image.AsSpan(start + LengthOffset));
            files.Add(_folder.PathOf($"{files.Count:00}.pe"));
            File.WriteAllBytes(files[^1], image.AsSpan(start, length));
            start += length;
        }

        return files;
    }
}
