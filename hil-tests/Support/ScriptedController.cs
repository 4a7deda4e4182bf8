using Wec.Emulator;
using Wec.Host.Control;
using Wec.Host.Scenarios;

namespace Wec.HilTests.Support;

/// <summary>Plays a given force and given plans, open loop, so that the right result is known beforehand.</summary>
internal sealed class ScriptedController(Scenario scenario, Func<double, double> forceN, params PlanRecord[] plans) : IController
{
    private long _tick;
    private int _nextPlan;

    public event Action<PlanRecord> Planned;

    public static PlanRecord Plan(double timeS, double amplitudeM, double periodS, double phaseRad, bool locked = true) => new()
    {
        TimeS = timeS,
        WaveAmplitudeM = amplitudeM,
        WavePeriodS = periodS,
        WavePhaseRad = phaseRad,
        WaveAmplitudeSpreadM = 0.001,
        WavePeriodSpreadS = 0.002,
        WavePhaseSpreadRad = 0.003,
        ForceAmplitudeN = 4,
        ForcePeriodS = 5,
        ForcePhaseRad = 6,
        ExpectedPowerW = 7,
        MeasuredPowerW = 8,
        EffectiveParticles = 9,
        Locked = locked,
        Explored = false,
    };

    public ControllerOutput Tick(SensorCounts counts)
    {
        double timeS = scenario.Seconds(_tick++);
        if (_nextPlan < plans.Length && timeS >= plans[_nextPlan].TimeS)
        {
            Planned?.Invoke(plans[_nextPlan++]);
        }

        // The command holds for a tick, so it aims at the tick's middle.
        double heldN = forceN(timeS + (0.5 / scenario.TickRateHz));
        return new ControllerOutput(new DriveCommand(0.5 + (0.4 * heldN / scenario.Rig.Drive.FullScaleN), true), forceN(timeS));
    }

    public void Dispose()
    {
    }
}
