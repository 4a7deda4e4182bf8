using System.Reflection;
using System.Runtime.Loader;
using Mono.Cecil;
using Wec.Core;
using Wec.Esp32;

namespace Wec.Host.Cost;

/// <summary>A second copy of the project's assemblies, beside the normal one, in which the firmware counts its instructions.</summary>
internal sealed class InstrumentedFirmware : AssemblyLoadContext
{
    private const string StandInFolder = "/Wec.VirtualBoard/Libraries/";

    private readonly Instrumenter _instrumenter = new();
    private readonly List<Type> _types = [];

    public InstrumentedFirmware()
        : base(nameof(InstrumentedFirmware))
    {
        Instrument(typeof(Controller), nameof(Controller.Plan), Instrumenter.MarkSlice, holdsStandIns: false);
        Instrument(typeof(Application), nameof(Application.RunTick), Instrumenter.MarkTick, holdsStandIns: true);
    }

    public IReadOnlyList<string> MethodNames => _instrumenter.MethodNames;

    /// <summary>The firmware's own types, without the stand-ins for the device libraries.</summary>
    public IReadOnlyList<Type> Types => _types;

    /// <summary>This copy's twin of a static method. Only .NET's own types mean the same on both sides.</summary>
    public T Twin<T>(T method)
        where T : Delegate =>
        ((MethodInfo)LoadFromAssemblyName(method.Method.Module.Assembly.GetName()).ManifestModule.ResolveMethod(method.Method.MetadataToken)!).CreateDelegate<T>();

    protected override Assembly? Load(AssemblyName assemblyName) =>
        assemblyName.Name!.StartsWith("Wec.", StringComparison.Ordinal) ? LoadFromAssemblyPath(Default.LoadFromAssemblyName(assemblyName).Location) : null;

    private static string? SourceOf(MethodDefinition method) => method.DebugInformation.SequencePoints.FirstOrDefault()?.Document.Url.Replace('\\', '/');

    private static bool IsStandIn(string? source) => source is not null && source.Contains(StandInFolder, StringComparison.Ordinal);

    private static bool IsStandIn(TypeDefinition type)
    {
        string[] sources = [.. type.Methods.Select(SourceOf).OfType<string>()];
        return sources.Length > 0 ? sources.All(IsStandIn)
            : type.IsNested ? IsStandIn(type.DeclaringType)
            : type.Namespace != "" && !type.Namespace.StartsWith("Wec.", StringComparison.Ordinal);
    }

    private void Instrument(Type owner, string markedMethod, Action<MethodDefinition> mark, bool holdsStandIns)
    {
        // Writing an enum's constant needs the assembly that declares the enum.
        using var resolver = new DefaultAssemblyResolver();
        resolver.AddSearchDirectory(Path.GetDirectoryName(owner.Assembly.Location));
        using var module = ModuleDefinition.ReadModule(owner.Assembly.Location, new ReaderParameters { AssemblyResolver = resolver, ReadSymbols = holdsStandIns });
        TypeDefinition[] types = [.. module.GetTypes().Where(type => type.BaseType is not null && !IsStandIn(type))];
        foreach (MethodDefinition method in types.SelectMany(type => type.Methods).Where(method => method.HasBody && !IsStandIn(SourceOf(method))))
        {
            _instrumenter.Count(method);
        }

        mark(module.GetType(owner.FullName).Methods.Single(method => method.Name == markedMethod));
        using var image = new MemoryStream();
        module.Write(image);
        image.Position = 0;
        Assembly assembly = LoadFromStream(image);
        _types.AddRange(types.Select(type => assembly.GetType(type.FullName.Replace('/', '+'), throwOnError: true)!));
    }
}
