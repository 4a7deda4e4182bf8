using Wec.Core;
using Wec.Core.Numerics;
using Wec.Core.Planning;
using Wec.Core.Settings;
using Wec.Emulator;
using Wec.Esp32;
using Wec.VirtualBoard;

namespace Wec.Host.Control;

/// <summary>The firmware's application, running on a virtual board whose pins are wired to the emulator.</summary>
public sealed class SimulatedFirmware : IController
{
    private readonly VirtualEsp32 _board = new(Boards.Esp32DevKitC());
    private readonly SettingValues _settings;
    private readonly Application _application;
    private readonly double _forceRangeN;
    private long _ticks;
    private int _plansSeen;

    public SimulatedFirmware(SettingValues settings)
    {
        _settings = settings;
        _forceRangeN = settings.Effective(Setting.ForceRangeN);
        VirtualEsp32.Current = _board;
        _application = new Application(_board.Wiring, settings);
    }

    public event Action<PlanRecord>? Planned;

    public ControllerOutput Tick(SensorCounts counts)
    {
        BoardDefinition wiring = _board.Wiring;
        _board.AnalogCounts[wiring.PositionPin] = counts.Position;
        _board.AnalogCounts[wiring.ForcePin] = counts.Force;
        _board.AnalogCounts[wiring.VoltagePin] = counts.BusVoltage;
        _board.AnalogCounts[wiring.CurrentPin] = counts.BusCurrent;
        VirtualEsp32.Current = _board;
        _application.RunTick();
        _ticks++;
        if (_plansSeen != _application.PlanCount)
        {
            _plansSeen = _application.PlanCount;
            Planned?.Invoke(Describe(_application.Controller.Planner.Plan));
        }

        var command = new DriveCommand(_board.Duties[wiring.PwmPin], _board.Levels[wiring.EnablePin]);
        return new ControllerOutput(command, _application.Controller.ForceReference * _forceRangeN / Fixed.One);
    }

    public void Dispose()
    {
    }

    private PlanRecord Describe(Plan plan)
    {
        double metres = _forceRangeN / _settings[Setting.ExcitationNPerM];
        double watts = _forceRangeN * _settings.Effective(Setting.PositionRangeM);
        double wave = double.Hypot(plan.WaveReal, plan.WaveImaginary);
        return new PlanRecord
        {
            TimeS = _ticks / (double)_settings[Setting.TickRateHz],
            WaveAmplitudeM = wave * metres,
            WavePeriodS = Math.Tau / plan.WaveFrequency,
            WavePhaseRad = Math.Atan2(plan.WaveImaginary, plan.WaveReal),
            WaveAmplitudeSpreadM = plan.WaveSpreadAlong * metres,
            WavePeriodSpreadS = Math.Tau * plan.WaveFrequencySpread / (plan.WaveFrequency * plan.WaveFrequency),
            WavePhaseSpreadRad = plan.WaveSpreadAcross < Math.PI * wave ? plan.WaveSpreadAcross / wave : Math.PI,
            ForceAmplitudeN = double.Hypot(plan.ForceReal, plan.ForceImaginary) * _forceRangeN,
            ForcePeriodS = Math.Tau / plan.ForceFrequency,
            ForcePhaseRad = Math.Atan2(plan.ForceImaginary, plan.ForceReal),
            ExpectedPowerW = plan.ExpectedPower * watts,
            MeasuredPowerW = plan.MeasuredPower * watts,
            EffectiveParticles = plan.EffectiveParticles,
            Locked = plan.Locked,
            Explored = plan.Explored,
        };
    }
}
