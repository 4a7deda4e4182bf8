namespace Wec.Emulator.Seas;

public sealed record CalmSea : Sea
{
    public override double? DominantPeriodS => null;

    protected override double UnrampedM(double timeS) => 0;
}
