using Wec.Core.Link;
using Wec.Core.Planning;
using Wec.Core.Safety;
using Wec.Core.Settings;
using Wec.Host.Control;
using Wec.Host.Link;
using Wec.Host.Logging;

namespace Wec.HilTests.Reporting;

/// <summary>Writes the log of the default rig under a damper in a regular wave, without a board and without waiting.</summary>
internal sealed class MadeUpLog(string folder) : IDisposable
{
    public const double PeriodS = 1.4;
    public const double SpeedMPerS = 0.2;
    public const double DamperNSPerM = 14;
    public const double BusPowerW = 0.25;

    private const int RateHz = 10;
    private const int PlanPeriodS = 15;

    private static readonly DateTime StartUtc = new(2025, 6, 1, 8, 0, 0, DateTimeKind.Utc);

    private readonly LogWriter _writer = new(folder, Rotation.Default, TimeProvider.System);
    private double _bootedAtS;
    private int _epoch;
    private long _deviceS;

    public SettingValues Settings { get; } = new();

    public double SampledBusPowerW { get; set; } = BusPowerW;

    public uint MissedTicks { get; set; }

    /// <summary>Starts an epoch at this time on the PC's clock.</summary>
    public void Boot(double hostS)
    {
        (_bootedAtS, _deviceS) = (hostS, 0);
        _epoch++;
        Announce();
        Event(LogEventKind.Booted, "settings: defaults");
    }

    public void Announce()
    {
        var copy = new SettingValues();
        copy.CopyFrom(Settings);
        _writer.OnSetup(At(_deviceS), new BoardSetup("0.1.0", "made-up", (int)_deviceS, copy));
    }

    public void Event(LogEventKind kind, string detail, double? gapS = null) => _writer.OnEvent(At(_deviceS), new LogEvent(kind, 0, detail, gapS));

    public void Skip(int seconds) => _deviceS += seconds;

    /// <param name="spikeN">Takes the place of the first sample's force.</param>
    public void Run(int seconds, State state = State.Running, double? spikeN = null)
    {
        for (long endS = _deviceS + seconds; _deviceS < endS; _deviceS++)
        {
            for (int index = 0; index < RateHz; index++, spikeN = null)
            {
                double timeS = _deviceS + ((double)index / RateHz);
                (double sine, double cosine) = Math.SinCos(Math.Tau * timeS / PeriodS);
                double forceN = state is State.Running or State.SafeDamping ? -DamperNSPerM * SpeedMPerS * cosine : 0;
                _writer.OnSample(At(timeS), new Sample(SpeedMPerS * PeriodS / Math.Tau * sine, spikeN ?? forceN, SpeedMPerS * cosine, forceN, SampledBusPowerW, 48, state, Limits.None));
            }

            _writer.OnStatus(At(_deviceS), new BoardStatus(field => field switch
            {
                StatusField.State => (uint)state,
                StatusField.MeanTickUs => 3000,
                StatusField.WorstTickUs => 7250,
                StatusField.MissedTicks => MissedTicks,
                _ => 0,
            }));
            if (_deviceS % PlanPeriodS == 0)
            {
                _writer.OnPlan(At(_deviceS), Plan(state));
                _writer.Flush();
            }
        }
    }

    public void Dispose()
    {
        _writer.Flush();
        _writer.Dispose();
    }

    private static PlanRecord Plan(State state) => new()
    {
        TimeS = 0,
        WaveAmplitudeM = 0.03,
        WavePeriodS = PeriodS,
        WavePhaseRad = 0,
        WaveAmplitudeSpreadM = 0.001,
        WavePeriodSpreadS = 0.02,
        WavePhaseSpreadRad = 0.1,
        ForceAmplitudeN = 0,
        ForcePeriodS = PeriodS,
        ForcePhaseRad = 0,
        ExpectedPowerW = 0.3,
        MeasuredPowerW = BusPowerW,
        EffectiveParticles = 10,
        Locked = true,
        Explored = false,
        Law = state == State.Running ? Law.Feedback : Law.None,
        Reason = state == State.Running ? Reason.Unpredictable : Reason.Disarmed,
        DamperNSPerM = DamperNSPerM,
    };

    private Stamp At(double deviceS) => new(StartUtc.AddSeconds(_bootedAtS + deviceS), deviceS, _epoch);
}
