using Mono.Cecil;
using Mono.Cecil.Cil;
using Mono.Cecil.Rocks;

namespace Wec.Host.Cost;

/// <summary>Rewrites compiled methods so that they report to <see cref="Probes"/> each IL instruction that they execute.</summary>
public sealed class Instrumenter
{
    private static readonly HashSet<Code> NeverThrow =
    [
        Code.Nop, Code.Dup, Code.Pop, Code.Ldarg, Code.Ldarga, Code.Starg, Code.Ldloc, Code.Ldloca, Code.Stloc,
        Code.Ldnull, Code.Ldc_I4, Code.Ldc_I8, Code.Ldc_R4, Code.Ldc_R8, Code.Ldftn, Code.Ldtoken,
        Code.Add, Code.Sub, Code.Mul, Code.Neg, Code.And, Code.Or, Code.Xor, Code.Not, Code.Shl, Code.Shr, Code.Shr_Un,
        Code.Ceq, Code.Cgt, Code.Cgt_Un, Code.Clt, Code.Clt_Un,
        Code.Conv_I1, Code.Conv_I2, Code.Conv_I4, Code.Conv_I8, Code.Conv_U1, Code.Conv_U2, Code.Conv_U4, Code.Conv_U8, Code.Conv_R4, Code.Conv_R8,
    ];

    private readonly List<string> _methodNames = [];

    /// <summary>Each counted method as <c>Namespace.Class::Method</c>, at the index by which it reports.</summary>
    public IReadOnlyList<string> MethodNames => _methodNames;

    /// <summary>Puts a probe before each run of instructions that either all start or all do not.</summary>
    public void Count(MethodDefinition method)
    {
        MethodBody body = method.Body;
        MethodReference probe = Probe(method, nameof(Probes.Count));
        body.SimplifyMacros();
        ILProcessor il = body.GetILProcessor();
        foreach ((Instruction first, int length) in Runs(body))
        {
            // The probe takes over the first instruction's identity, so branches and handlers lead to it.
            Instruction moved = Displace(il, first, OpCodes.Ldc_I4, _methodNames.Count);
            il.InsertBefore(moved, il.Create(OpCodes.Ldc_I4, length));
            il.InsertBefore(moved, il.Create(OpCodes.Call, probe));
        }

        _methodNames.Add($"{method.DeclaringType.FullName}::{method.Name}");
    }

    /// <summary>Makes each call of an instance method, with all that it calls, a tick. Apply it after <see cref="Count"/>.</summary>
    public static void MarkTick(MethodDefinition method) =>
        Enclose(method, nameof(Probes.EndTick), Instruction.Create(OpCodes.Ldarg_0), Instruction.Create(OpCodes.Call, Probe(method, nameof(Probes.BeginTick))));

    /// <summary>Makes each call of a method, with all that it calls, the planner's slice. Apply it after <see cref="Count"/>.</summary>
    public static void MarkSlice(MethodDefinition method) =>
        Enclose(method, nameof(Probes.EndSlice), Instruction.Create(OpCodes.Call, Probe(method, nameof(Probes.BeginSlice))));

    private static List<(Instruction First, int Length)> Runs(MethodBody body)
    {
        HashSet<Instruction> entries =
        [
            .. body.Instructions.SelectMany(instruction => instruction.Operand switch { Instruction target => [target], Instruction[] targets => targets, _ => [] }),
            .. body.ExceptionHandlers.SelectMany(handler => new[] { handler.TryStart, handler.FilterStart, handler.HandlerStart }),
        ];
        List<(Instruction First, int Length)> runs = [];
        foreach (Instruction instruction in body.Instructions)
        {
            // A run ends at anything that may branch or throw, so an exception leaves nothing counted that did not start.
            if (instruction.Previous is { } previous && !entries.Contains(instruction)
                && (NeverThrow.Contains(previous.OpCode.Code) || previous.OpCode.OpCodeType == OpCodeType.Prefix))
            {
                runs[^1] = (runs[^1].First, runs[^1].Length + 1);
            }
            else
            {
                runs.Add((instruction, 1));
            }
        }

        return runs;
    }

    /// <summary>Turns the body into <c>opening; try { body } finally { closingProbe(); }</c>.</summary>
    private static void Enclose(MethodDefinition method, string closingProbe, params Instruction[] opening)
    {
        MethodBody body = method.Body;
        ILProcessor il = body.GetILProcessor();
        VariableDefinition? result = method.ReturnType.MetadataType == MetadataType.Void ? null : new(method.ReturnType);
        Instruction first = body.Instructions[0];
        Instruction closing = il.Create(OpCodes.Call, Probe(method, closingProbe));
        Instruction exit = result is null ? il.Create(OpCodes.Nop) : il.Create(OpCodes.Ldloc, result);
        if (result is not null)
        {
            body.Variables.Add(result);
        }

        foreach (Instruction ret in body.Instructions.Where(instruction => instruction.OpCode == OpCodes.Ret).ToList())
        {
            (ret.OpCode, ret.Operand) = (OpCodes.Leave, exit);
            if (result is not null)
            {
                Displace(il, ret, OpCodes.Stloc, result);
            }
        }

        foreach (ExceptionHandler handler in body.ExceptionHandlers)
        {
            handler.HandlerEnd ??= closing;
        }

        Array.ForEach(opening, instruction => il.InsertBefore(first, instruction));
        Array.ForEach([closing, il.Create(OpCodes.Endfinally), exit, il.Create(OpCodes.Ret)], il.Append);
        body.ExceptionHandlers.Add(new ExceptionHandler(ExceptionHandlerType.Finally) { TryStart = first, TryEnd = closing, HandlerStart = closing, HandlerEnd = exit });
    }

    /// <summary>Overwrites an instruction and gives the copy of it that now follows.</summary>
    private static Instruction Displace(ILProcessor il, Instruction instruction, OpCode opCode, object operand)
    {
        Instruction moved = il.Create(OpCodes.Nop);
        (moved.OpCode, moved.Operand) = (instruction.OpCode, instruction.Operand);
        (instruction.OpCode, instruction.Operand) = (opCode, operand);
        il.InsertAfter(instruction, moved);
        return moved;
    }

    private static MethodReference Probe(MethodDefinition caller, string name) => caller.Module.ImportReference(typeof(Probes).GetMethod(name));
}
