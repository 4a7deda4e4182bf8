using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Wec.Device.Guard;

/// <summary>What an instruction takes from the evaluation stack, what it leaves there, and where it goes next.</summary>
internal static class StackEffect
{
    public static int Pops(Instruction step, int depth) => step.OpCode.StackBehaviourPop switch
    {
        StackBehaviour.Pop0 => 0,
        StackBehaviour.PopAll => depth,
        StackBehaviour.Varpop when step.Operand is IMethodSignature call =>
            call.Parameters.Count + (call.HasThis && step.OpCode != OpCodes.Newobj ? 1 : 0) + (step.OpCode == OpCodes.Calli ? 1 : 0),
        StackBehaviour.Varpop => depth,

        // The other names list their operands, as in Popref_popi_popi.
        var operands => operands.ToString().Split('_').Length,
    };

    public static int Pushes(Instruction step) => step.OpCode.StackBehaviourPush switch
    {
        StackBehaviour.Push0 => 0,
        StackBehaviour.Push1_push1 => 2,
        StackBehaviour.Varpush => IsVoid(((IMethodSignature)step.Operand).ReturnType) ? 0 : 1,
        _ => 1,
    };

    public static IEnumerable<Instruction> Successors(Instruction step) => (step.OpCode.FlowControl, step.Operand) switch
    {
        (FlowControl.Return or FlowControl.Throw, _) => [],
        (FlowControl.Branch, Instruction target) => [target],
        (_, Instruction target) => [step.Next, target],
        (_, Instruction[] cases) => [step.Next, .. cases],
        _ => [step.Next],
    };

    private static bool IsVoid(TypeReference type) => type is IModifierType modified ? IsVoid(modified.ElementType) : type.MetadataType == MetadataType.Void;
}
