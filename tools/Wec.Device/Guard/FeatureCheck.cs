using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Wec.Device.Guard;

/// <summary>Finds the types and instructions that the interpreter lacks.</summary>
internal static class FeatureCheck
{
    /// <summary>The interpreter refuses all but sizeof, which it answers in heap blocks.</summary>
    private static readonly Code[] Unsupported =
    [
        Code.Arglist, Code.Calli, Code.Ckfinite, Code.Cpblk, Code.Initblk, Code.Jmp, Code.Localloc,
        Code.Mkrefany, Code.No, Code.Readonly, Code.Refanytype, Code.Refanyval, Code.Sizeof,
    ];

    public static IEnumerable<Finding> Run(FirmwareCode firmware) => firmware.Types.SelectMany(InType).Concat(firmware.Methods.SelectMany(InMethod));

    private static IEnumerable<Finding> InType(TypeDefinition type)
    {
        IEnumerable<Finding> In(string member, TypeReference? used) =>
            Problems(used).Select(problem => new Finding(problem.Rule, member, FirmwareCode.Place(type), problem.Text));

        return type.Interfaces.Select(implemented => implemented.InterfaceType).Append(type.BaseType).Append(type).SelectMany(used => In(type.Name, used))
            .Concat(type.Fields.SelectMany(field => In($"{type.Name}.{field.Name}", field.FieldType)));
    }

    private static IEnumerable<Finding> InMethod(MethodDefinition method)
    {
        IEnumerable<Finding> In(object? used, Instruction? step) => Problems(used).Select(problem => FirmwareCode.Report(problem.Rule, method, step, problem.Text));

        IEnumerable<VariableDefinition> locals = method.HasBody ? method.Body.Variables : [];
        return In(method, null)
            .Concat(locals.SelectMany(local => In(local.VariableType, null)))
            .Concat(FirmwareCode.Code(method).SelectMany(step => In(step, step)));
    }

    private static IEnumerable<(Rule Rule, string Text)> Problems(object? used) => used switch
    {
        Instruction step when Unsupported.Contains(step.OpCode.Code) => [(Rule.Opcode, $"nanoCLR does not support the instruction {step.OpCode.Name}")],
        Instruction { Operand: Instruction[] { Length: > byte.MaxValue } } => [(Rule.Opcode, "nanoCLR does not support a switch of over 255 cases")],
        Instruction step => Problems(step.Operand),
        GenericInstanceType or GenericInstanceMethod or IGenericParameterProvider { HasGenericParameters: true } =>
            [(Rule.Generics, $"nanoCLR has no generics: {used}")],
        ArrayType { IsVector: false } => [(Rule.RectangularArray, $"nanoCLR has no {used}; use an array of arrays")],
        FunctionPointerType => [],
        TypeSpecification wrapper => Problems(wrapper.ElementType),
        FieldReference field => Problems(field.DeclaringType).Concat(Problems(field.FieldType)),
        MethodReference method => method.Parameters.Select(parameter => parameter.ParameterType).Append(method.ReturnType).Append(method.DeclaringType).SelectMany(Problems),
        _ => [],
    };
}
