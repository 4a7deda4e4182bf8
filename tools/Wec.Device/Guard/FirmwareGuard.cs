using Mono.Cecil;

namespace Wec.Device.Guard;

/// <summary>Inspects compiled firmware for what the compiler accepts and nanoCLR does not.</summary>
public static class FirmwareGuard
{
    /// <param name="assemblies">Inspected together, since values flow between them. Each needs its .pdb.</param>
    /// <param name="leftOutFolder">A folder of stand-ins for the device's libraries, whose code is not inspected.</param>
    public static IReadOnlyList<Finding> Inspect(IEnumerable<string> assemblies, string? leftOutFolder = null)
    {
        ModuleDefinition[] modules = [.. assemblies.Select(path => ModuleDefinition.ReadModule(path, new ReaderParameters { ReadSymbols = true, InMemory = true }))];
        try
        {
            var firmware = new FirmwareCode(modules, leftOutFolder);
            return [.. FeatureCheck.Run(firmware).Concat(InitialiserCheck.Run(firmware)).Concat(SignednessCheck.Run(firmware)).Distinct()];
        }
        finally
        {
            Array.ForEach(modules, module => module.Dispose());
        }
    }
}
