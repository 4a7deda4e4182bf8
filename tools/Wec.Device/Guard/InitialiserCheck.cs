using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Wec.Device.Guard;

/// <summary>
/// nanoCLR runs an assembly's static initialisers at start-up in a fixed order, not on first use, so one that touches
/// another class's statics may find them unset. The assemblies that it refers to have had their turn.
/// </summary>
internal static class InitialiserCheck
{
    public static IEnumerable<Finding> Run(FirmwareCode firmware) =>
        from initialiser in firmware.Methods.Where(IsInitialiser)
        from method in Reached(firmware, initialiser)
        from step in FirmwareCode.Code(method)
        where step.OpCode.Code is Code.Ldsfld or Code.Ldsflda or Code.Stsfld
        let field = (FieldReference)step.Operand
        let owner = firmware.Find(field.DeclaringType)
        where owner is not null && owner != initialiser.DeclaringType && owner.Module == initialiser.Module && owner.Methods.Any(IsInitialiser)
        select new Finding(
            Rule.StaticInitialiser,
            initialiser.DeclaringType.Name,
            FirmwareCode.Place(method, step),
            $"its static initialiser uses {owner.Name}.{field.Name}, which nanoCLR may initialise later; use a const, or set it from a constructor");

    private static bool IsInitialiser(MethodDefinition method) => method.IsConstructor && method.IsStatic;

    private static HashSet<MethodDefinition> Reached(FirmwareCode firmware, MethodDefinition start)
    {
        var reached = new HashSet<MethodDefinition> { start };
        var pending = new Stack<MethodDefinition>(reached);
        while (pending.TryPop(out MethodDefinition? method))
        {
            IEnumerable<Instruction> calls = FirmwareCode.Code(method).Where(step => step.OpCode.Code is Code.Call or Code.Callvirt or Code.Newobj);
            foreach (MethodDefinition target in calls.SelectMany(call => firmware.Targets((MethodReference)call.Operand)).Where(reached.Add))
            {
                pending.Push(target);
            }
        }

        return reached;
    }
}
