using Mono.Cecil;

namespace Wec.Device.Guard;

/// <summary>
/// nanoCLR picks signed or unsigned arithmetic by a tag on the value, which a cast of the same size leaves as it is.
/// Tags pass through arguments and results, so every method is followed until none of those changes.
/// </summary>
internal sealed class SignednessCheck(FirmwareCode firmware)
{
    private readonly Dictionary<object, Value> _passed = [];
    private bool _changed;

    public FirmwareCode Firmware => firmware;

    public static IEnumerable<Finding> Run(FirmwareCode firmware)
    {
        var check = new SignednessCheck(firmware);
        List<Finding> findings;
        do
        {
            check._changed = false;
            findings = [.. firmware.Methods.Where(method => method.HasBody).SelectMany(method => new TagFlow(check, method).Run())];
        }
        while (check._changed);

        return findings;
    }

    /// <summary>All that has been passed in a parameter, or returned by a method.</summary>
    public Value Passed(IMetadataTokenProvider slot) => _passed.GetValueOrDefault(slot);

    public void Pass(IMetadataTokenProvider slot, Value value)
    {
        Value before = Passed(slot);
        Value after = before.Join(value with { Type = null });
        _changed |= after.Kinds != before.Kinds;
        _passed[slot] = after;
    }
}
