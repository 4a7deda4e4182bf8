using System.Reflection;
using System.Runtime.Loader;
using Mono.Cecil;
using Mono.Cecil.Cil;
using Mono.Cecil.Rocks;
using Wec.Core;
using Wec.Esp32;

namespace Wec.HilTests.Firmware;

/// <summary>
/// A second copy of the project's assemblies, in which the firmware throws on any division by zero, as on nanoCLR.
/// .NET throws only for integers, and gives a float an infinity or a NaN that a later clamp may hide.
/// </summary>
internal sealed class DivisionTrap : AssemblyLoadContext
{
    /// <param name="sample">A type that is treated like the firmware.</param>
    public DivisionTrap(Type sample)
        : base(nameof(DivisionTrap))
    {
        LoadChecked(typeof(Controller).Assembly, _ => true);
        LoadChecked(typeof(Application).Assembly, _ => true);
        LoadChecked(sample.Assembly, type => type.Name == sample.Name);
    }

    /// <summary>Runs this copy's twin of a static method. Only .NET's own types mean the same on both sides.</summary>
    public (object Result, long Divisions, string[] ByZero) Run(Delegate method, params object[] arguments)
    {
        object Call(Delegate original, object[] values) => LoadFromAssemblyName(original.Method.Module.Assembly.GetName())
            .GetType(original.Method.DeclaringType.FullName)
            .GetMethod(original.Method.Name, BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic)
            .Invoke(null, BindingFlags.DoNotWrapExceptions, null, values, null);

        Call(DivisorProbe.Take, []);
        object result = Call(method, arguments);
        (long divisions, string[] byZero) = ((long, string[]))Call(DivisorProbe.Take, []);
        return (result, divisions, byZero);
    }

    protected override Assembly Load(AssemblyName assemblyName) =>
        assemblyName.Name.StartsWith("Wec.", StringComparison.Ordinal) ? LoadFromAssemblyPath(Default.LoadFromAssemblyName(assemblyName).Location) : null;

    private static void CheckDivisors(MethodDefinition method, MethodReference probe)
    {
        method.Body.SimplifyMacros();
        ILProcessor il = method.Body.GetILProcessor();
        SequencePoint statement = null;
        foreach (Instruction instruction in method.Body.Instructions.ToList())
        {
            statement = method.DebugInformation.GetSequencePoint(instruction) is { IsHidden: false } point ? point : statement;
            if (instruction.OpCode.Code is Code.Div or Code.Div_Un or Code.Rem or Code.Rem_Un)
            {
                // The check takes over the instruction's identity, so branches lead to it.
                Instruction division = il.Create(instruction.OpCode);
                instruction.OpCode = OpCodes.Dup;
                il.InsertAfter(instruction, division);
                il.InsertBefore(division, il.Create(OpCodes.Conv_R8));
                il.InsertBefore(division, il.Create(OpCodes.Ldstr, $"{method.DeclaringType.Name}.{method.Name}, line {statement?.StartLine}"));
                il.InsertBefore(division, il.Create(OpCodes.Call, probe));
            }
        }
    }

    private void LoadChecked(Assembly assembly, Func<TypeDefinition, bool> isChecked)
    {
        // Writing an enum's constant needs the assembly that declares the enum.
        using var resolver = new DefaultAssemblyResolver();
        resolver.AddSearchDirectory(Path.GetDirectoryName(assembly.Location));
        using var module = ModuleDefinition.ReadModule(assembly.Location, new ReaderParameters { AssemblyResolver = resolver, ReadSymbols = true });
        MethodReference probe = module.ImportReference(typeof(DivisorProbe).GetMethod(nameof(DivisorProbe.Check)));
        foreach (MethodDefinition method in module.GetTypes().Where(isChecked).SelectMany(type => type.Methods).Where(method => method.HasBody))
        {
            CheckDivisors(method, probe);
        }

        using var image = new MemoryStream();
        module.Write(image);
        image.Position = 0;
        LoadFromStream(image);
    }
}
