namespace Wec.Emulator;

/// <summary>A change of the still water's level, at an even rate. It moves the float's rest position by as much.</summary>
public sealed record WaterLevelSpec(double RiseM, double StartS = 0, double RampS = 0)
{
    public double LevelM(double timeS) => timeS >= StartS + RampS ? RiseM : timeS <= StartS ? 0 : RiseM * (timeS - StartS) / RampS;
}
