namespace Wec.HilTests.Architecture;

/// <summary>The host is the projects that import Host.props. MSBuild itself refuses a cycle among them.</summary>
public sealed class HostProjectTests
{
    private static readonly string[] Projects =
    [
        .. Directory.GetDirectories(Repository.PathOf("tools")).SelectMany(folder => Directory.GetFiles(folder, "*.csproj"))
            .Where(project => File.ReadAllText(project).Contains("Host.props")),
    ];

    [Fact]
    public void No_project_has_over_three_tenths_of_the_hosts_lines()
    {
        Dictionary<string, int> lines = Projects.ToDictionary(Path.GetFileName, project => Sources(Path.GetDirectoryName(project)).Sum(path => File.ReadLines(path).Count()));

        Assert.NotEmpty(lines);
        Assert.All(lines, project => Assert.InRange(project.Value, 1, 0.3 * lines.Values.Sum()));
    }

    [Fact]
    public void The_facade_references_every_project_and_has_no_code_of_its_own()
    {
        string facade = File.ReadAllText(Repository.PathOf("tools/Wec.Host/Wec.Host.csproj"));

        Assert.All(Projects, project => Assert.Contains(Path.GetFileName(project), facade));
        Assert.Equal(["Forwarders.cs"], Sources(Repository.PathOf("tools/Wec.Host")).Select(Path.GetFileName));
    }

    private static IEnumerable<string> Sources(string folder) => Directory.EnumerateFiles(folder, "*.cs", SearchOption.AllDirectories)
        .Where(path => Path.GetRelativePath(folder, path).Split(Path.DirectorySeparatorChar)[0] is not ("obj" or "bin"));
}
