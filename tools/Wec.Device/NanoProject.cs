using System.Xml;
using System.Xml.Linq;

namespace Wec.Device;

/// <summary>An .nfproj and its packages.config. Their project system wants every file listed, so the lists are derived from the SDK build.</summary>
public sealed record NanoProject(string FilePath, string SdkProject)
{
    public const string SyncCommand = "dotnet run --project tools/Wec.Device -- sync";

    public static IReadOnlyList<NanoProject> All { get; } =
    [
        Named("Wec.Core", "Wec.Core/Wec.Core.csproj"),
        Named("Wec.Esp32", "device/Image/Image.csproj"),
        Named("Wec.Core.Tests", "device/UnitTests/UnitTests.csproj"),
    ];

    private string Folder => Path.GetDirectoryName(FilePath)!;

    private string PackagesPath => Path.Combine(Folder, "packages.config");

    /// <summary>Each line to add or remove.</summary>
    public IReadOnlyList<string> Differences() => Differences(ProjectLists.Of(SdkProject, Folder));

    public IReadOnlyList<string> Differences(ProjectLists wanted) =>
    [
        .. Compare(FilePath, [.. wanted.Sources, .. wanted.References], [.. Listed(Load(FilePath))]),
        .. Compare(PackagesPath, wanted.Packages, [.. Load(PackagesPath).Elements()]),
    ];

    /// <summary>Rewrites the lists if they differ, and leaves the rest of the project alone. True if they differed.</summary>
    public bool Sync() => Sync(ProjectLists.Of(SdkProject, Folder));

    public bool Sync(ProjectLists wanted)
    {
        if (Differences(wanted).Count == 0)
        {
            return false;
        }

        XElement project = Load(FilePath);
        Listed(project).Remove();
        Fill(project, "Sources", wanted.Sources);
        Fill(project, "Libraries", wanted.References);
        Save(project, FilePath);
        Save(new XElement("packages", wanted.Packages), PackagesPath);
        return true;
    }

    private static NanoProject Named(string name, string sdkProject) =>
        new(Repository.PathOf($"firmware/{name}/{name}.nfproj"), Repository.PathOf($"firmware/{sdkProject}"));

    /// <summary>The board's sources depend on a property, so they stay a pattern.</summary>
    private static IEnumerable<XElement> Listed(XElement project) => project.Descendants().Where(item =>
        item.Name.LocalName is "Compile" or "Reference" && item.Attribute("Include")?.Value.Contains("$(Board)", StringComparison.Ordinal) != true);

    /// <summary>Visual Studio reorders entries and adds details to them, none of which is drift.</summary>
    private static string Key(XElement entry) => entry.Name.LocalName switch
    {
        "package" => $"{entry.Attribute("id")} {entry.Attribute("version")}",
        "Reference" => $"{entry.Element(entry.Name.Namespace + "HintPath")?.Value}",
        _ => $"{entry.Attribute("Include")}",
    };

    private static IEnumerable<string> Compare(string path, IReadOnlyList<XElement> wanted, IReadOnlyList<XElement> listed) =>
    [
        .. wanted.ExceptBy(listed.Select(Key), Key).Select(entry => $"{path}: add {entry.ToString(SaveOptions.DisableFormatting)}"),
        .. listed.ExceptBy(wanted.Select(Key), Key).Select(entry => $"{path}: remove the {entry.Name.LocalName} with {Key(entry)}"),
    ];

    private static XElement Load(string path)
    {
        try
        {
            return XElement.Load(path);
        }
        catch (Exception error) when (error is XmlException or IOException)
        {
            throw new DeviceException($"{path}: {error.Message}");
        }
    }

    private static void Save(XElement root, string path) =>
        File.WriteAllText(path, $"{new XDeclaration("1.0", "utf-8", null)}\n{root}\n".ReplaceLineEndings("\n"));

    private void Fill(XElement project, string label, IEnumerable<XElement> entries)
    {
        XNamespace schema = project.Name.Namespace;
        XElement InSchema(XElement entry) => new(schema + entry.Name.LocalName, entry.Attributes(), entry.HasElements ? entry.Elements().Select(InSchema) : entry.Nodes());

        XElement group = project.Elements(schema + "ItemGroup").FirstOrDefault(group => group.Attribute("Label")?.Value == label)
            ?? throw new DeviceException($"{FilePath} needs an <ItemGroup Label=\"{label}\" /> to hold its list.");
        group.Add(entries.Select(InSchema));
    }
}
