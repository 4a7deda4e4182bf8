using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Wec.HilTests.Architecture;

/// <summary>Read from the source, since a released type keeps its namespace when it changes folder, and constants leave no trace in IL.</summary>
public sealed class CoreLayerTests
{
    private static readonly string[] Order =
        ["Numerics", "Hardware", "Settings", "Sensing", "Tracking", "Planning", "Modes", "Safety", "Control", "Link", "Application", "Compatibility"];

    [Fact]
    public void Each_folder_of_the_core_uses_only_those_before_it()
    {
        string root = Repository.PathOf("firmware/Wec.Core");
        (string Path, string Text)[] files =
        [
            .. Directory.EnumerateFiles(root, "*.cs", SearchOption.AllDirectories)
                .Select(path => (Path: Path.GetRelativePath(root, path), Text: File.ReadAllText(path)))
                .Where(file => FolderOf(file.Path) is not ("obj" or "bin")),
        ];

        Assert.Equal(Order.Order(), files.Select(file => FolderOf(file.Path)).Distinct().Order());
        Assert.Empty(UpwardUses(files));
    }

    [Fact]
    public void A_use_of_a_later_folder_is_found_even_through_a_constant() => Assert.Equal(
        ["Safety/A.cs uses B", "Safety/A.cs uses B.C"],
        UpwardUses([("Safety/A.cs", "class A { int _c = B.C; }"), ("Link/B.cs", "class B { public const int C = 1; A _a; }")]));

    private static string FolderOf(string path) => path.Split('/', '\\')[0];

    private static string[] UpwardUses((string Path, string Text)[] files)
    {
        var compilation = CSharpCompilation.Create(
            "core",
            files.Select(file => CSharpSyntaxTree.ParseText(file.Text, path: file.Path)),
            [MetadataReference.CreateFromFile(typeof(object).Assembly.Location)]);
        return
        [
            .. (from tree in compilation.SyntaxTrees
                let model = compilation.GetSemanticModel(tree)
                from name in tree.GetRoot().DescendantNodes().OfType<IdentifierNameSyntax>()
                let symbol = model.GetSymbolInfo(name).Symbol
                where symbol is not (null or INamespaceSymbol) && symbol.Locations.Any(place => place.IsInSource)
                    && symbol.Locations.Min(place => Rank(place.SourceTree)) > Rank(tree)
                select $"{tree.FilePath} uses {symbol}").Distinct(),
        ];

        static int Rank(SyntaxTree tree) => Array.IndexOf(Order, FolderOf(tree.FilePath));
    }
}
