using System.Reflection;
using Wec.Device;
using Wec.HilTests.Support;

namespace Wec.HilTests.Device;

public class DriftTests
{
    [Fact]
    public void The_nfproj_projects_list_the_sources_and_packages_of_the_SDK_build()
    {
        string[] differences = [.. NanoProject.All.SelectMany(project => project.Differences())];
        Assert.True(differences.Length == 0, $"{string.Join('\n', differences)}\nTo make these changes, run: {NanoProject.SyncCommand}");
    }

    [Fact]
    public void Drift_is_named_line_by_line_and_sync_undoes_it()
    {
        using var folder = new TempFolder();
        NanoProject original = NanoProject.All.Single(project => project.FilePath.EndsWith("Wec.Esp32.nfproj", StringComparison.Ordinal));
        string originalFolder = Path.GetDirectoryName(original.FilePath);
        ProjectLists wanted = ProjectLists.Of(original.SdkProject, originalFolder);
        NanoProject copy = original with { FilePath = folder.PathOf("copy.nfproj") };
        string packages = folder.PathOf("packages.config");
        File.Copy(original.FilePath, copy.FilePath);
        File.Copy(Path.Combine(originalFolder, "packages.config"), packages);
        copy.Sync(wanted);
        string before = File.ReadAllText(copy.FilePath);

        File.WriteAllText(copy.FilePath, before.Replace("\"Program.cs\"", "\"Gone.cs\"", StringComparison.Ordinal));
        File.WriteAllText(packages, File.ReadAllText(packages).Replace("Device.Adc\" version=\"", "Device.Adc\" version=\"9", StringComparison.Ordinal));
        Assert.Collection(
            copy.Differences(wanted),
            line => Assert.EndsWith("add <Compile Include=\"Program.cs\" />", line),
            line => Assert.EndsWith("remove the Compile with Include=\"Gone.cs\"", line),
            line => Assert.Contains("add <package id=\"nanoFramework.System.Device.Adc\"", line),
            line => Assert.Contains("remove the package with id=\"nanoFramework.System.Device.Adc\" version=\"9", line));

        Assert.True(copy.Sync(wanted));
        Assert.Empty(copy.Differences(wanted));
        Assert.Equal(before, File.ReadAllText(copy.FilePath));
    }

    [Fact]
    public void The_device_assemblies_carry_the_version_of_the_project()
    {
        Version project = AssemblyName.GetAssemblyName(Compiled.DesktopApplication).Version;
        Version device = AssemblyName.GetAssemblyName(Compiled.DeviceCore).Version;
        Assert.True(project == device, $"firmware/AssemblyVersion.cs says {device}, but Directory.Build.props says {project}.");
    }

    [Fact]
    public void The_wec_tool_needs_no_device_package()
    {
        string restored = File.ReadAllText(Repository.PathOf("tools/Wec.Cli/obj/Wec.Cli.csproj.nuget.dgspec.json"));
        Assert.Contains("Wec.Core.Desktop.csproj", restored);

        // Every project is given the list of versions; a dependency is an object, and a download has a name.
        Assert.DoesNotMatch("\"nanoFramework[^\"]*\": \\{|\"name\": \"nanoFramework", restored);
    }
}
