namespace Wec.Emulator.Seas;

/// <summary>A sum of sinusoids.</summary>
public sealed record ComponentSea(IReadOnlyList<RegularSea> Components) : Sea
{
    public override double? DominantPeriodS => Components.MaxBy(wave => wave.AmplitudeM)?.DominantPeriodS;

    protected override double UnrampedM(double timeS)
    {
        double sumM = 0;
        for (int i = 0; i < Components.Count; i++)
        {
            sumM += Components[i].ElevationM(timeS);
        }

        return sumM;
    }
}
