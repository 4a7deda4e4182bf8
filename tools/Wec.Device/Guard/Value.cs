using Mono.Cecil;

namespace Wec.Device.Guard;

/// <summary>What a value may be at run time: its tag in the interpreter, and whether its top bit may be set.</summary>
[Flags]
internal enum Kinds
{
    None = 0,

    /// <summary>A signed constant above zero.</summary>
    Positive = 1,
    Signed = 2,

    /// <summary>Tagged unsigned with the top bit clear, so that both readings agree.</summary>
    SmallUnsigned = 4,
    LargeUnsigned = 8,
    Unsigned = SmallUnsigned | LargeUnsigned,
    Float = 16,

    /// <summary>The address of an array's element, which has no tag of its own to overwrite.</summary>
    ElementAddress = 32,
    Other = 64,
}

/// <summary>A stack slot, argument or result. Its type gives the tag of what is loaded through it; its origin is where it became unsigned.</summary>
internal readonly record struct Value(Kinds Kinds, TypeReference? Type = null, string? Origin = null)
{
    public bool MayBe(Kinds kinds) => (Kinds & kinds) != 0;

    public bool IsOnly(Kinds kinds) => (Kinds & ~kinds) == 0;

    public Value Join(Value other) => new(Kinds | other.Kinds, Type ?? other.Type, Origin ?? other.Origin);

    /// <summary>The same tags with any bits, as after arithmetic.</summary>
    public Value WithAnyBits() => this with
    {
        Kinds = (Kinds & ~(Kinds.Positive | Kinds.Unsigned))
            | (MayBe(Kinds.Positive) ? Kinds.Signed : 0)
            | (MayBe(Kinds.Unsigned) ? Kinds.LargeUnsigned : 0),
    };

    public Value WithTopBitClear() => MayBe(Kinds.LargeUnsigned) ? this with { Kinds = (Kinds & ~Kinds.LargeUnsigned) | Kinds.SmallUnsigned } : this;
}
