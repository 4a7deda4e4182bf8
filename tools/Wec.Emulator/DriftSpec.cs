namespace Wec.Emulator;

/// <summary>A slow change of the float, linear in time. Each ratio is the value at the run's end over that at its start.</summary>
public sealed record DriftSpec(double MassRatio, double DampingRatio)
{
    private const double LargestStepShare = 0.001;

    /// <summary>Each step costs a new model of the float, so there are only as many as keep them small.</summary>
    internal int Steps => (int)Math.Max(1, Math.Ceiling(Math.Max(Spread(MassRatio), Spread(DampingRatio)) / LargestStepShare));

    /// <param name="progress">From 0 at the run's start to 1 at its end.</param>
    public FloatSpec Applied(FloatSpec body, double progress) => body with
    {
        MassKg = body.MassKg * double.Lerp(1, MassRatio, progress),
        DampingNSPerM = body.DampingNSPerM * double.Lerp(1, DampingRatio, progress),
    };

    private static double Spread(double ratio) => Math.Max(ratio, 1 / ratio) - 1;
}
