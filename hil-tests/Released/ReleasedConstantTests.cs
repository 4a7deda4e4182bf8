using System.Reflection;

namespace Wec.HilTests.Released;

/// <summary>The build checks the rest of the released API. It would pin a constant's value, so these are listed apart.</summary>
public sealed class ReleasedConstantTests
{
    [Fact]
    public void Every_released_constant_is_still_a_public_constant()
    {
        HashSet<string> present =
        [
            .. from name in (string[])["Wec.Core.Desktop", "Wec.Device", "Wec.Emulator", "Wec.Host", "Wec.VirtualBoard"]
               let assembly = Assembly.Load(name)
               from type in assembly.GetExportedTypes().Concat(assembly.GetForwardedTypes())
               from field in type.GetFields()
               where field.IsLiteral
               select $"{type.FullName}.{field.Name}",
        ];

        Assert.Empty(File.ReadLines(Repository.PathOf(".ci/api/constants.txt")).Except(present));
    }
}
