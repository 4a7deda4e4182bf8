namespace Wec.Emulator.Seas;

public sealed record CalmSea : Sea
{
    public override double? DominantPeriodS => null;

    public override double ElevationM(double timeS) => 0;
}
