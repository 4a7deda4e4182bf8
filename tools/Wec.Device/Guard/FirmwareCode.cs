using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Wec.Device.Guard;

/// <summary>The compiled code that goes on the device. Members are matched by name, so no library needs to be present.</summary>
internal sealed class FirmwareCode
{
    private readonly Dictionary<string, TypeDefinition> _types = [];
    private readonly Dictionary<string, MethodDefinition> _methods = [];
    private readonly MethodDefinition[] _delegateTargets;

    /// <param name="modules">Read with their symbols.</param>
    /// <param name="leftOutFolder">Code from source files in here stands in for a library.</param>
    public FirmwareCode(IEnumerable<ModuleDefinition> modules, string? leftOutFolder)
    {
        bool IsLeftOut(string? file) => leftOutFolder is not null && file is not null && Path.GetFullPath(file).StartsWith(leftOutFolder, StringComparison.Ordinal);
        bool IsStandIn(TypeDefinition type) => Files(type).Any() ? Files(type).All(IsLeftOut) : type.IsNested && IsStandIn(type.DeclaringType);

        Types = [.. modules.SelectMany(module => module.GetTypes()).Where(type => !IsStandIn(type))];
        Methods = [.. Types.SelectMany(type => type.Methods).Where(method => !IsLeftOut(FileOf(method)))];
        foreach (TypeDefinition type in Types)
        {
            _types.TryAdd(type.FullName, type);
        }

        foreach (MethodDefinition method in Methods)
        {
            _methods.TryAdd(method.FullName, method);
        }

        _delegateTargets = [.. Methods.SelectMany(Code).Where(step => step.OpCode == OpCodes.Ldftn || step.OpCode == OpCodes.Ldvirtftn)
            .SelectMany(step => Overrides((MethodReference)step.Operand)).Distinct()];
    }

    public IReadOnlyList<TypeDefinition> Types { get; }

    public IReadOnlyList<MethodDefinition> Methods { get; }

    public static IEnumerable<Instruction> Code(MethodDefinition method) => method.HasBody ? method.Body.Instructions : [];

    public static string Place(MethodDefinition method, Instruction? step)
    {
        SequencePoint[] points = [.. method.DebugInformation.SequencePoints.Where(point => !point.IsHidden)];
        SequencePoint? nearest = points.LastOrDefault(point => point.Offset <= step?.Offset) ?? points.FirstOrDefault();
        return nearest is null ? Place(method.DeclaringType) : $"{nearest.Document.Url}({nearest.StartLine})";
    }

    public static string Place(TypeDefinition type) => Files(type).FirstOrDefault() ?? type.Module.Name;

    public static Finding Report(Rule rule, MethodDefinition method, Instruction? step, string problem) =>
        new(rule, $"{method.DeclaringType.Name}.{method.Name}", Place(method, step), problem);

    public TypeDefinition? Find(TypeReference type) => _types.GetValueOrDefault(type.FullName);

    /// <summary>Every method of the firmware that a call may reach.</summary>
    public IEnumerable<MethodDefinition> Targets(MethodReference call) => call.Name == "Invoke"
        ? Overrides(call).Concat(_delegateTargets.Where(target => target.Parameters.Count == call.Parameters.Count))
        : Overrides(call);

    private static string? FileOf(MethodDefinition method) => method.DebugInformation.SequencePoints.FirstOrDefault()?.Document.Url;

    private static IEnumerable<string> Files(TypeDefinition type) => type.Methods.Select(FileOf).OfType<string>();

    private static bool SameParameters(MethodReference first, MethodReference second) =>
        first.Parameters.Select(parameter => parameter.ParameterType.FullName).SequenceEqual(second.Parameters.Select(parameter => parameter.ParameterType.FullName));

    private IEnumerable<MethodDefinition> Overrides(MethodReference call) => _methods.GetValueOrDefault(call.FullName) is { IsVirtual: false } exact
        ? [exact]
        : Methods.Where(method => call.HasThis && method.IsVirtual && SameParameters(method, call)
            && (method.Name == call.Name || method.Overrides.Any(overridden => overridden.Name == call.Name)));
}
