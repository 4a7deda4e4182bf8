using nanoFramework.TestFramework;
using Wec.Core.Tests;
using Wec.Device;
using Wec.HilTests.Support;

namespace Wec.HilTests.Device;

[Collection(Installed.Builds)]
public class RealRuntimeTests
{
    private static readonly Lazy<IReadOnlyList<string>> Printed = new(() => Installed.RunOnNanoClr("UnitTests"));

    [SkippableFact]
    public void Every_unit_test_passes_on_nanoCLR()
    {
        // The launcher prints no total, and says nothing of a test that it does not find.
        string[] expected =
        [
            .. from type in typeof(ClosedLoopTests).Assembly.GetTypes()
               from method in type.GetMethods()
               where method.IsDefined(typeof(TestMethodAttribute), inherit: false)
               select $"{type.FullName}.{method.Name}.0",
        ];
        string[] passed = [.. Printed.Value.Where(line => line.StartsWith("Test passed,", StringComparison.Ordinal)).Select(line => line.Split(',')[1])];

        Assert.NotEmpty(expected);
        Assert.True(
            expected.Order().SequenceEqual(passed.Order()),
            $"{passed.Length} of {expected.Length} passed. Not passed: {string.Join(", ", expected.Except(passed))}\n{string.Join('\n', Printed.Value)}");
    }

    [SkippableTheory]
    [InlineData("duties")]
    [InlineData("estimates")]
    [InlineData("the link")]
    public void The_closed_loop_is_bit_identical_on_both_runtimes(string part)
    {
        string DigestIn(IEnumerable<string> lines) => Assert.Single(lines, line => line.StartsWith($"Digest of {part}: ", StringComparison.Ordinal));

        string onNanoClr = DigestIn(Printed.Value);
        Action test = part == "the link" ? FirmwareTests.It_arms_on_command_reports_and_latches_an_emergency_stop : ClosedLoopTests.The_controller_learns_the_wave_and_harvests_it;
        string onDesktop = DigestIn(OutputHelper.Capture(test).Split(Environment.NewLine));
        Assert.Equal(onDesktop, onNanoClr);
    }

    [Fact]
    public void An_absent_runtime_is_a_reason_to_skip_but_a_wrong_path_is_an_error()
    {
        using var folder = new TempFolder();
        Assert.Contains("dotnet tool install", Assert.Throws<NotInstalledException>(() => NanoClr.Find(null, folder.Root)).Message);
        Assert.Contains(NanoClr.Variable, Assert.Throws<DeviceException>(() => NanoClr.Find(folder.PathOf("absent"), folder.Root)).Message);
    }
}
