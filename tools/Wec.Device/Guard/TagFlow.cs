using System.Collections.Immutable;
using Mono.Cecil;
using Mono.Cecil.Cil;
using Mono.Cecil.Rocks;

namespace Wec.Device.Guard;

/// <summary>Follows the interpreter's tags over the evaluation stack of one method, along every path.</summary>
internal sealed class TagFlow(SignednessCheck check, MethodDefinition method)
{
    private readonly Dictionary<Instruction, ImmutableArray<Value>> _stacks = [];
    private readonly Stack<Instruction> _pending = [];
    private readonly Dictionary<Instruction, Finding> _findings = [];

    public IEnumerable<Finding> Run()
    {
        // This leaves one form of each instruction, and keeps the offsets that the symbols go by.
        method.Body.SimplifyMacros();
        Reach(method.Body.Instructions[0], []);
        foreach (ExceptionHandler handler in method.Body.ExceptionHandlers)
        {
            ImmutableArray<Value> entry = handler.HandlerType is ExceptionHandlerType.Catch or ExceptionHandlerType.Filter ? [new(Kinds.Other)] : [];
            Reach(handler.HandlerStart, entry);
            Reach(handler.FilterStart ?? handler.HandlerStart, entry);
        }

        while (_pending.TryPop(out Instruction? step))
        {
            ImmutableArray<Value> stack = _stacks[step];
            int kept = stack.Length - StackEffect.Pops(step, stack.Length);
            Value[] operands = [.. stack[kept..]];
            Judge(step, operands);
            HandOver(step, operands);
            stack = stack[..kept].AddRange(Enumerable.Range(0, StackEffect.Pushes(step)).Select(_ => Result(step, operands)));
            foreach (Instruction next in StackEffect.Successors(step))
            {
                Reach(next, stack);
            }
        }

        return _findings.Values;
    }

    private void Reach(Instruction step, ImmutableArray<Value> stack)
    {
        if (_stacks.TryGetValue(step, out ImmutableArray<Value> known))
        {
            stack = [.. known.Zip(stack, (before, now) => before.Join(now))];
            if (stack.SequenceEqual(known))
            {
                return;
            }
        }

        _stacks[step] = stack;
        _pending.Push(step);
    }

    /// <summary>Comparisons, division and the instructions ending in .un go by the instruction. These go by the tag.</summary>
    private void Judge(Instruction step, Value[] operands)
    {
        (string Use, Value Value)? misuse = (step.OpCode.Code, operands) switch
        {
            (Code.Shr, [var left, _]) when left.MayBe(Kinds.LargeUnsigned) => ("a signed >>", left),
            (Code.Rem, [var left, var right]) when left.MayBe(right.IsOnly(Kinds.Positive | Kinds.SmallUnsigned) ? Kinds.LargeUnsigned : Kinds.Unsigned) => ("a signed %", left),
            (Code.Conv_I8 or Code.Conv_Ovf_I8, [var value]) when value.MayBe(Kinds.LargeUnsigned) => ("a signed widening to long", value),
            (Code.Conv_R4 or Code.Conv_R8, [var value]) when value.MayBe(Kinds.LargeUnsigned) => ("a signed conversion to floating point", value),
            (Code.Stind_I4 or Code.Stind_I8, [var address, var value])
                when value.MayBe(Kinds.Unsigned) && !address.IsOnly(Kinds.ElementAddress) && !Through(address, step).MayBe(Kinds.Unsigned) =>
                ("a signed variable by reference, which then stays unsigned", value),
            _ => null,
        };
        if (misuse is var (use, culprit))
        {
            _findings[step] = FirmwareCode.Report(
                Rule.Signedness, method, step, $"a value that nanoCLR tags as unsigned (from {culprit.Origin}) reaches {use}; store it in an int or long field first");
        }
    }

    /// <summary>Fields, locals and elements keep their own tag when stored to. Arguments and results take the value's.</summary>
    private void HandOver(Instruction step, Value[] operands)
    {
        switch (step.OpCode.Code)
        {
            case Code.Ret when operands is [var result]:
                check.Pass(method, result);
                break;
            case Code.Starg or Code.Ldarga:
                var changed = (ParameterDefinition)step.Operand;
                check.Pass(changed, check.Passed(changed).WithAnyBits());
                break;
            case Code.Call or Code.Callvirt or Code.Newobj:
                foreach (MethodDefinition target in check.Firmware.Targets((MethodReference)step.Operand))
                {
                    foreach ((ParameterDefinition parameter, Value value) in target.Parameters.Zip(operands.TakeLast(target.Parameters.Count)))
                    {
                        check.Pass(parameter, value);
                    }
                }

                break;
        }
    }

    private Value Result(Instruction step, Value[] operands) => (step.OpCode.Code, step.Operand) switch
    {
        (Code.Ldc_I4, int constant) => new(constant > 0 ? Kinds.Positive : Kinds.Signed),
        (Code.Ldc_I8, long constant) => new(constant > 0 ? Kinds.Positive : Kinds.Signed),
        (Code.Ldc_R4 or Code.Ldc_R8 or Code.Conv_R4 or Code.Conv_R8 or Code.Conv_R_Un, _) => new(Kinds.Float),
        (Code.Ldarg, ParameterDefinition parameter) => Declared(parameter.ParameterType, step).Join(check.Passed(parameter)),
        (Code.Ldloc, VariableDefinition local) => Declared(local.VariableType, step),
        (Code.Ldfld or Code.Ldsfld, FieldReference field) => Declared(field.FieldType, step),
        (Code.Ldarga, ParameterDefinition parameter) => AddressOf(parameter),
        (Code.Ldloca, VariableDefinition local) => new(Kinds.Other, local.VariableType.MakeByReferenceType()),
        (Code.Ldflda or Code.Ldsflda, FieldReference field) => new(Kinds.Other, field.FieldType.MakeByReferenceType()),
        (Code.Ldelema, TypeReference element) => new(Kinds.ElementAddress, element.MakeByReferenceType()),
        (Code.Newarr, TypeReference element) => new(Kinds.Other, element.MakeArrayType()),
        (Code.Castclass or Code.Isinst or Code.Unbox_Any or Code.Ldobj or Code.Ldelem_Any, TypeReference type) => Declared(type, step),
        (Code.Call or Code.Callvirt, MethodReference call) =>
            check.Firmware.Targets(call).Aggregate(Declared(call.ReturnType, step), (result, target) => result.Join(check.Passed(target))),
        ( >= Code.Ldind_I1 and <= Code.Ldind_Ref or >= Code.Ldelem_I1 and <= Code.Ldelem_Ref, _) => Through(operands[0], step),
        (Code.Dup, _) => operands[0],
        (Code.Ldlen, _) => Unsigned(Kinds.SmallUnsigned, step),

        // The compiler widens byte, ushort, char and uint this way, even to long.
        (Code.Conv_U8, _) => Unsigned(operands[0].MayBe(Kinds.Float) ? Kinds.LargeUnsigned : Kinds.SmallUnsigned, step),
        (Code.Conv_U4 or Code.Conv_U or Code.Conv_Ovf_U4 or Code.Conv_Ovf_U4_Un or Code.Conv_Ovf_U8 or Code.Conv_Ovf_U8_Un, _) => Unsigned(Kinds.LargeUnsigned, step),
        (Code.Conv_I8, _) when operands[0].Kinds == Kinds.Positive => operands[0],

        // Arithmetic keeps the tag of its left operand.
        (Code.And, _) => operands[1].IsOnly(Kinds.Positive | Kinds.SmallUnsigned) ? Bounded(operands[0]) : Unchanged(operands[0]),
        (Code.Shr_Un or Code.Rem_Un, _) when operands[1].Kinds == Kinds.Positive => Bounded(operands[0]),
        (Code.Shr or Code.Shr_Un or Code.Div_Un or Code.Rem or Code.Rem_Un, _) => Unchanged(operands[0]),
        ( >= Code.Add and <= Code.Not or >= Code.Add_Ovf and <= Code.Sub_Ovf_Un, _) => operands[0].WithAnyBits(),
        _ => new(Kinds.Signed),
    };

    private static Value Bounded(Value value) => value.WithAnyBits().WithTopBitClear();

    /// <summary>For operations that cannot set a top bit that was clear.</summary>
    private static Value Unchanged(Value value) => value.MayBe(Kinds.LargeUnsigned) ? value.WithAnyBits() : Bounded(value);

    /// <summary>An argument keeps its caller's tag, so the address of a signed one may lead to an unsigned value.</summary>
    private Value AddressOf(ParameterDefinition parameter) =>
        new(Kinds.Other, (check.Passed(parameter).MayBe(Kinds.Unsigned) ? method.Module.TypeSystem.UInt32 : parameter.ParameterType).MakeByReferenceType());

    /// <summary>A load takes its tag from the element or variable, whatever the instruction says.</summary>
    private Value Through(Value arrayOrAddress, Instruction step) =>
        arrayOrAddress.Type is TypeSpecification holder ? Declared(holder.ElementType, step) : new(Kinds.Signed);

    /// <summary>Types of under 32 bits are loaded as signed.</summary>
    private Value Declared(TypeReference type, Instruction step) => type switch
    {
        IModifierType modified => Declared(modified.ElementType, step),
        TypeSpecification => new(Kinds.Other, type),
        { MetadataType: MetadataType.UInt32 or MetadataType.UInt64 } or { FullName: "System.UInt32" or "System.UInt64" } => Unsigned(Kinds.LargeUnsigned, step),
        { MetadataType: MetadataType.Single or MetadataType.Double } => new(Kinds.Float),
        _ when check.Firmware.Find(type) is { IsEnum: true } named => Declared(named.GetEnumUnderlyingType(), step),
        _ => new(Kinds.Signed),
    };

    private Value Unsigned(Kinds kinds, Instruction step) => new(kinds, Origin: Path.GetFileName(FirmwareCode.Place(method, step)));
}
