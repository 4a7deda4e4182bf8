using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace Wec.Device;

/// <summary>What an .nfproj and its packages.config must list to match a project of the SDK build.</summary>
public sealed record ProjectLists(IReadOnlyList<XElement> Sources, IReadOnlyList<XElement> References, IReadOnlyList<XElement> Packages)
{
    private const string CoreLibrary = "nanoFramework.CoreLibrary";

    /// <summary>Asks MSBuild what <paramref name="sdkProject"/> compiles. Paths are relative to <paramref name="folder"/>.</summary>
    public static ProjectLists Of(string sdkProject, string folder)
    {
        Command query = Command.Run("dotnet", ["msbuild", sdkProject, "-nodeReuse:false", "-getItem:Compile,BoardSource,DeviceReference,PackageVersion"]);
        JsonNode items = query.ExitCode == 0 ? JsonNode.Parse(query.Text)!["Items"]! : throw new DeviceException(query.Text);

        IEnumerable<(string Identity, string Value)> Items(string type, string metadata) =>
            items[type]!.AsArray().Select(item => ((string)item!["Identity"]!, (string)item[metadata]!));
        IEnumerable<string> Paths(string type) => Items(type, "FullPath").Select(item => item.Value);
        string Relative(string path, string from) => Path.GetRelativePath(from, path).Replace('/', '\\');

        Dictionary<string, string> versions = Items("PackageVersion", "Version").ToDictionary();
        string Version(string package) =>
            versions.GetValueOrDefault(package) ?? throw new DeviceException($"Directory.Packages.props has no version for {package}.");

        (string File, string Package)[] libraries = [("mscorlib.dll", CoreLibrary), .. Items("DeviceReference", "Package")];
        return new ProjectLists(
            [.. Paths("Compile").Except(Paths("BoardSource")).Select(path => Relative(path, folder)).Order(StringComparer.Ordinal).Select(Source)],
            [.. libraries.Select(library => Reference(
                library.File, Relative(Repository.PathOf($"packages/{library.Package}.{Version(library.Package)}/lib/{library.File}"), folder)))],
            [.. libraries.Select(library => library.Package).Distinct().Select(package => Package(package, Version(package)))]);
    }

    private static XElement Source(string path) => new("Compile", new XAttribute("Include", path));

    private static XElement Reference(string file, string path) =>
        new("Reference", new XAttribute("Include", Path.GetFileNameWithoutExtension(file)), new XElement("HintPath", path));

    private static XElement Package(string id, string version) =>
        new("package", new XAttribute("id", id), new XAttribute("version", version), new XAttribute("targetFramework", "netnano1.0"));
}
