using System.Reflection;
using Wec.Device;
using Wec.Device.Guard;

namespace Wec.HilTests.Device;

[Collection(Installed.Builds)]
public class GuardTests
{
    private static readonly string StandIns = Repository.PathOf("tools/Wec.VirtualBoard/");
    private static readonly Lazy<IReadOnlyList<Finding>> InSamples = new(() => FirmwareGuard.Inspect([Compiled.GuardSamples]));
    private static readonly Lazy<IReadOnlyList<string>> OnNanoClr = new(() => Installed.RunOnNanoClr("GuardSamples"));

    /// <summary>.NET runs the very IL that was compiled for the device.</summary>
    private static readonly Assembly Samples = Assembly.LoadFrom(Compiled.GuardSamples);

    public static TheoryData<string> Misbehaving => [.. SamplesIn("Misbehaving")];

    [Fact]
    public void The_firmware_has_nothing_that_fails_on_the_device() =>
        ExpectNone(FirmwareGuard.Inspect([Compiled.DeviceCore, Compiled.DesktopApplication], StandIns));

    [Fact]
    public void Only_the_stand_ins_are_left_out()
    {
        IReadOnlyList<Finding> all = InSamples.Value;
        string samplesFile = Repository.PathOf("firmware/device/GuardSamples/Misbehaving.cs");
        Assert.Equal(all, FirmwareGuard.Inspect([Compiled.GuardSamples], StandIns));
        Assert.Equal(all.Where(finding => finding.Rule != Rule.Signedness), FirmwareGuard.Inspect([Compiled.GuardSamples], samplesFile));
    }

    [Theory]
    [InlineData("Unsupported.GenericField", Rule.Generics)]
    [InlineData("Unsupported.GenericMethod", Rule.Generics)]
    [InlineData("Unsupported.GenericCall", Rule.Generics)]
    [InlineData("Unsupported.GenericInstance", Rule.Generics)]
    [InlineData("Unsupported.GenericParameter", Rule.Generics)]
    [InlineData("GenericType`1", Rule.Generics)]
    [InlineData("Unsupported.RectangularArray", Rule.RectangularArray)]
    [InlineData("Unsupported.RectangularParameter", Rule.RectangularArray)]
    [InlineData("Unsupported.StackAllocation", Rule.Opcode)]
    [InlineData("Unsupported.FunctionPointer", Rule.Opcode)]
    [InlineData("Unsupported.TypedReference", Rule.Opcode)]
    [InlineData("Unsupported.SizeOfStruct", Rule.Opcode)]
    [InlineData("DirectReader", Rule.StaticInitialiser)]
    [InlineData("IndirectReader", Rule.StaticInitialiser)]
    public void A_bad_sample_is_found(string member, Rule rule) =>
        Assert.Contains(InSamples.Value, finding => finding.Member == member && finding.Rule == rule);

    [Theory]
    [MemberData(nameof(Misbehaving))]
    public void An_unsigned_value_in_signed_arithmetic_is_found(string sample)
    {
        // Where the value crosses a call, the finding is in the helper that bears the sample's name.
        string[] members = [$"Misbehaving.{sample}", $"Misbehaving.{sample}Shifted", $"Misbehaving.{sample}Set", $"{sample}Halver.Wec.GuardSamples.IHalver.Halve"];
        Finding found = Assert.Single(InSamples.Value, finding => members.Contains(finding.Member));
        Assert.Equal(Rule.Signedness, found.Rule);
        Assert.Matches(@"Misbehaving\.cs\(\d+\): .*from Misbehaving\.cs\(\d+\)", found.ToString());
    }

    [Fact]
    public void The_safe_samples_pass() =>
        ExpectNone([.. InSamples.Value.Where(finding => finding.Member.StartsWith("Safe", StringComparison.Ordinal) || finding.Member is "Source" or "Unsupported.JaggedArray")]);

    [SkippableFact]
    public void On_nanoCLR_every_signedness_sample_goes_wrong_and_its_twin_does_not()
    {
        IReadOnlyList<string> printed = OnNanoClr.Value;
        string ValueOnNanoClr(string type, string sample) =>
            Assert.Single(printed, line => line.StartsWith($"{type}.{sample}=", StringComparison.Ordinal)).Split('=')[1];

        Assert.All(SamplesIn("Safe"), sample => Assert.Equal(ValueOnDotNet("Safe", sample), ValueOnNanoClr("Safe", sample)));
        Assert.All(SamplesIn("Misbehaving"), sample =>
        {
            Assert.Equal(ValueOnDotNet("Safe", sample), ValueOnDotNet("Misbehaving", sample));
            Assert.NotEqual(ValueOnDotNet("Misbehaving", sample), ValueOnNanoClr("Misbehaving", sample));
        });
    }

    [SkippableFact]
    public void On_nanoCLR_an_initialiser_finds_another_class_unset()
    {
        Assert.Contains("Initialised=0", OnNanoClr.Value);
        Assert.All(["DirectReader", "IndirectReader"], reader => Assert.Equal(1, SampleType(reader).GetField("Copy").GetValue(null)));
    }

    internal static void ExpectNone(IReadOnlyList<Finding> findings) => Assert.True(findings.Count == 0, string.Join('\n', findings));

    private static Type SampleType(string name) => Samples.GetType($"Wec.GuardSamples.{name}", throwOnError: true);

    private static IEnumerable<string> SamplesIn(string type) => SampleType(type).GetMethods(BindingFlags.Public | BindingFlags.Static).Select(method => method.Name);

    private static string ValueOnDotNet(string type, string sample) => SampleType(type).GetMethod(sample).Invoke(null, null).ToString();
}
