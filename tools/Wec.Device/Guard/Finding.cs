namespace Wec.Device.Guard;

public enum Rule
{
    Generics,
    Opcode,
    RectangularArray,
    Signedness,
    StaticInitialiser,
}

/// <summary>Something that compiles, but fails or gives another result on the device.</summary>
public sealed record Finding(Rule Rule, string Member, string Place, string Problem)
{
    public override string ToString() => $"{Place}: {Member}: {Problem}";
}
