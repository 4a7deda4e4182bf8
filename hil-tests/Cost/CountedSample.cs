using System.Reflection;
using System.Runtime.Loader;
using Mono.Cecil;
using Mono.Cecil.Cil;
using Wec.Host.Cost;
using static Mono.Cecil.Cil.OpCodes;
using MethodAttributes = Mono.Cecil.MethodAttributes;
using TypeAttributes = Mono.Cecil.TypeAttributes;

namespace Wec.HilTests.Cost;

/// <summary>A tick and a slice written instruction by instruction, so that their counts owe nothing to a compiler.</summary>
internal sealed class CountedSample
{
    private readonly object _instance;

    public CountedSample(int periodTicks)
    {
        using var module = ModuleDefinition.CreateModule("Sample", ModuleKind.Dll);
        var type = new TypeDefinition("", "Sample", TypeAttributes.Public, module.ImportReference(typeof(object)));
        module.Types.Add(type);
        MethodDefinition slice = WriteSlice(type);
        MethodDefinition tick = WriteTick(type, slice);

        var instrumenter = new Instrumenter();
        instrumenter.Count(tick);
        instrumenter.Count(slice);
        Instrumenter.MarkTick(tick);
        Instrumenter.MarkSlice(slice);
        Meter = Probes.Meter = new TickMeter(instrumenter.MethodNames.Count, periodTicks);

        using var image = new MemoryStream();
        module.Write(image);
        image.Position = 0;
        _instance = System.Runtime.CompilerServices.RuntimeHelpers.GetUninitializedObject(new AssemblyLoadContext("sample").LoadFromStream(image).GetType("Sample"));
    }

    public TickMeter Meter { get; }

    public int Call(string method, params object[] arguments) =>
        (int)_instance.GetType().GetMethod(method).Invoke(_instance, BindingFlags.DoNotWrapExceptions, null, arguments, null);

    /// <summary>
    /// <c>Slice(n)</c> takes 60 / n, then counts n down to 0: 4 + 3 + 6n + 2 instructions. For n = 0 the third one throws.
    /// </summary>
    private static MethodDefinition WriteSlice(TypeDefinition type)
    {
        MethodDefinition method = Declare(type, "Slice", "n");
        Instruction loop = Instruction.Create(Ldarg_1);
        Instruction test = Instruction.Create(Ldarg_1);
        Write(
            method,
            Instruction.Create(Ldc_I4_S, (sbyte)60), Instruction.Create(Ldarg_1), Instruction.Create(Div), Instruction.Create(Stloc_0),
            Instruction.Create(Br_S, test),
            loop, Instruction.Create(Ldc_I4_1), Instruction.Create(Sub), Instruction.Create(Starg_S, method.Parameters[0]),
            test, Instruction.Create(Brtrue_S, loop),
            Instruction.Create(Ldloc_0), Instruction.Create(Ret));
        return method;
    }

    /// <summary>
    /// <c>Tick(path, n)</c> switches on path, in 2 instructions. Path 0 returns 7 in 2 more. Path 1 calls the slice in a try (3, then
    /// 2 if it returns) with a catch that gives -1 (4) and a finally (2), and returns (2). Any other throws, in 2.
    /// </summary>
    private static MethodDefinition WriteTick(TypeDefinition type, MethodDefinition slice)
    {
        MethodDefinition method = Declare(type, "Tick", "path", "n");
        Instruction seven = Instruction.Create(Ldc_I4_7);
        Instruction attempt = Instruction.Create(Ldarg_0);
        Instruction caught = Instruction.Create(Pop);
        Instruction last = Instruction.Create(Nop);
        Instruction end = Instruction.Create(Ldloc_0);
        Write(
            method,
            Instruction.Create(Ldarg_1), Instruction.Create(Switch, [seven, attempt]),
            Instruction.Create(Ldnull), Instruction.Create(Throw),
            seven, Instruction.Create(Ret),
            attempt, Instruction.Create(Ldarg_2), Instruction.Create(OpCodes.Call, slice), Instruction.Create(Stloc_0), Instruction.Create(Leave_S, end),
            caught, Instruction.Create(Ldc_I4_M1), Instruction.Create(Stloc_0), Instruction.Create(Leave_S, end),
            last, Instruction.Create(Endfinally),
            end, Instruction.Create(Ret));
        method.Body.ExceptionHandlers.Add(new(ExceptionHandlerType.Catch)
        {
            CatchType = type.Module.ImportReference(typeof(DivideByZeroException)),
            TryStart = attempt,
            TryEnd = caught,
            HandlerStart = caught,
            HandlerEnd = last,
        });
        method.Body.ExceptionHandlers.Add(new(ExceptionHandlerType.Finally) { TryStart = attempt, TryEnd = last, HandlerStart = last, HandlerEnd = end });
        return method;
    }

    private static MethodDefinition Declare(TypeDefinition type, string name, params string[] parameters)
    {
        TypeReference number = type.Module.TypeSystem.Int32;
        var method = new MethodDefinition(name, MethodAttributes.Public, number);
        Array.ForEach(parameters, parameter => method.Parameters.Add(new ParameterDefinition(parameter, default, number)));
        method.Body.Variables.Add(new VariableDefinition(number));
        type.Methods.Add(method);
        return method;
    }

    private static void Write(MethodDefinition method, params Instruction[] instructions) => Array.ForEach(instructions, method.Body.GetILProcessor().Append);
}
