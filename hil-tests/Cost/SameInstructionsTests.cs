using Mono.Cecil;
using Wec.Core;
using Wec.HilTests.Support;

namespace Wec.HilTests.Cost;

/// <summary>The counts come from the desktop build, and say something of the device only while the two are alike.</summary>
public sealed class SameInstructionsTests
{
    /// <summary>
    /// The device's numbers are not readonly structs, so its build copies a field before calling <c>ToString</c> on it. Methods that
    /// make text may therefore differ, as long as no counted tick runs them.
    /// </summary>
    [Fact]
    public void Each_method_of_the_core_has_the_same_instructions_on_the_device()
    {
        string build = Path.GetRelativePath(Repository.PathOf("hil-tests"), AppContext.BaseDirectory);
        Dictionary<string, string> device = Instructions(Repository.PathOf($"firmware/Wec.Core/{build}/Wec.Core.dll"));
        Dictionary<string, string> desktop = Instructions(typeof(Controller).Assembly.Location);

        string[] differing = [.. device.Keys.Union(desktop.Keys).Where(method => device.GetValueOrDefault(method) != desktop.GetValueOrDefault(method))];

        Assert.Contains(device.Keys, method => method.Contains("Controller::Plan", StringComparison.Ordinal));
        Assert.True(differing.Length == 0, string.Join('\n', differing.Select(method => $"{method}\n  device:  {device.GetValueOrDefault(method)}\n  desktop: {desktop.GetValueOrDefault(method)}")));
    }

    /// <summary>Leaves out the attributes that the compiler adds where the core library lacks them; they never run.</summary>
    private static Dictionary<string, string> Instructions(string path)
    {
        using var module = ModuleDefinition.ReadModule(path);
        return module.GetTypes().Where(type => type.BaseType?.FullName != "System.Attribute").SelectMany(type => type.Methods).Where(method => method.HasBody).ToDictionary(
            method => method.FullName,
            method => MakesText(method) && !IsCounted(method) ? "makes text" : string.Join(' ', method.Body.Instructions.Select(instruction => instruction.OpCode)));
    }

    private static bool MakesText(MethodDefinition method) => method.Body.Instructions.Any(instruction => instruction.Operand is MethodReference { Name: nameof(ToString) });

    private static bool IsCounted(MethodDefinition method) => BudgetTests.Bench.Value.Methods.Any(share => share.Name == $"{method.DeclaringType.FullName}::{method.Name}");
}
