using Wec.Core.Settings;
using Wec.Emulator;
using Wec.Emulator.Seas;
using Wec.Host.Identification;
using Wec.Host.Input;
using Wec.Host.Results;
using Wec.Host.Scenarios;
using Wec.Host.Waves;

namespace Wec.Host.Replay;

/// <summary>A stretch of a field log as a scenario, whose sea is the force that the float's motion implies: <c>m x'' + h x' + K x - F</c>.</summary>
public sealed class LogReplay
{
    /// <summary>The filter's stop band then begins at half the sample rate.</summary>
    private const double HighestCutoffShare = 0.42;
    private const double FewestSamplesPerWave = 4;
    private const double NoiseCounts = 2;

    private readonly LogStretch _stretch;
    private readonly double _cutoffHz;
    private readonly string[] _changed;
    private readonly Harvest _logged;

    /// <param name="changes">In place of the log's settings. Those of [rig] also describe the float, for the estimate and the emulator alike.</param>
    /// <param name="drive">Its gain error, lag and friction are used. Null is a drive as the log's settings expect it.</param>
    /// <exception cref="InputException">The log or the changes cannot be used.</exception>
    public LogReplay(string folder, LogSpan span, IReadOnlyDictionary<Setting, float> changes, DriveSpec? drive = null, long seed = 1)
    {
        _stretch = LogStretch.Choose(folder, span);
        SettingValues settings = Apply(changes);
        _changed = [.. changes.Keys.Where(setting => !IsBoardsOwn(setting) && changes[setting] != _stretch.Settings[setting]).Order().Select(SettingText.Name)];
        FloatSpec body = settings.Body();
        double stepS = _stretch.StepS;

        // Differentiating twice makes noise grow as frequency squared, so only the band that can hold waves is kept.
        double periodS = WavePeriods.Of([.. _stretch.PositionsM.Where(double.IsFinite)], stepS)?.PeakS ?? settings.OwnPeriodS();
        _cutoffHz = Math.Min(HighestCutoffShare / stepS, Math.Max(3 / periodS, 1.5 / _stretch.Settings.Number(Setting.PeriodMinS)));
        var filter = new LowPass(_cutoffHz, stepS);
        double[] Bridge(List<double> values) => GapFiller.Fill(values, Math.Min(periodS, _stretch.Settings.Number(Setting.PeriodMaxS)) / stepS);
        double[] rawM = Bridge(_stretch.PositionsM), rawN = Bridge(_stretch.ForcesN);
        double[] x = filter.Apply(rawM), v = filter.Apply(rawM, 1), a = filter.Apply(rawM, 2), forceN = filter.Apply(rawN);
        double[] waveN = [.. x.Select((_, i) => (body.MassKg * a[i]) + (body.DampingNSPerM * v[i]) + (body.StiffnessNPerM * x[i]) - forceN[i])];

        // A steady force is a sensor's offset, not a wave.
        double offsetN = waveN.Average();
        double[] elevationsM = [.. waveN.Select(force => (force - offsetN) / body.ExcitationNPerM)];
        double[] absorbedW = [.. forceN.Zip(v, (force, speed) => -force * speed)], busW = Bridge(_stretch.BusPowersW);
        _logged = new Harvest(stepS * absorbedW.Skip(1).Sum(), stepS * busW.Skip(1).Sum(), (settings.IsElectrical() ? busW : absorbedW).Skip(x.Length / 2).Average());

        var sea = new RecordedSea(elevationsM, 0, stepS, WavePeriods.Of(elevationsM, stepS)?.PeakS);
        Scenario = new Scenario
        {
            Name = $"replay of {folder}",
            Seed = seed,
            Rig = new RigSpec(body, Drive(settings, drive), Sensors(settings)),
            Seas = [new SeaSpan(sea, 0, (long)Math.Round(_stretch.DurationS * settings[Setting.TickRateHz]))],
            Settings = settings,
            DefaultsUsed = [$"noise_counts = {NoiseCounts}"],
            Warnings = [.. FindWarnings(settings, periodS)],
        };
    }

    public Scenario Scenario { get; }

    public ReplayComparison Compare(RunResult result) => new(
        _stretch.Start.Epoch,
        _stretch.Start.DeviceTimeS,
        Math.Round(_stretch.Start.DeviceTimeS + _stretch.DurationS, 3),
        Math.Round(_stretch.MissingS, 3),
        _cutoffHz,
        _changed,
        _logged,
        new Harvest(result.Seas[0].AbsorbedW * result.SimulatedS, result.Seas[0].BusW * result.SimulatedS, result.Seas[0].SettledW));

    /// <summary>The log is already calibrated and the emulated sensors need no correction, so the calibration must not act twice.</summary>
    private static bool IsBoardsOwn(Setting setting) =>
        setting is Setting.AutoStart or (>= Setting.PositionZeroCounts and <= Setting.CurrentGain) or (>= Setting.PositionCurve0 and <= Setting.CurrentCurve5);

    private static SensorSpec Sensors(SettingValues settings) =>
        new(settings.Number(Setting.PositionRangeM), settings.Number(Setting.ForceRangeN), settings.Number(Setting.PowerRangeW), settings.Number(Setting.BusVoltageV)) { NoiseCounts = NoiseCounts };

    private DriveSpec Drive(SettingValues settings, DriveSpec? known) => new(settings.Number(Setting.DriveFullScaleN))
    {
        GainError = known?.GainError ?? 0,
        LagS = known?.LagS ?? _stretch.Settings.Number(Setting.DriveLagS),
        FrictionN = known?.FrictionN ?? 0,
        CopperLossWPerN2 = settings.Number(Setting.CopperLossWPerN2),
        GeneratingEfficiency = settings.Number(Setting.GeneratingEfficiency),
        MotoringEfficiency = settings.Number(Setting.MotoringEfficiency),
    };

    private SettingValues Apply(IReadOnlyDictionary<Setting, float> changes)
    {
        var settings = new SettingValues();
        foreach (Setting setting in SettingText.All.Where(setting => !IsBoardsOwn(setting)))
        {
            settings[setting] = changes.GetValueOrDefault(setting, _stretch.Settings[setting]);
        }

        return settings.IsTest() ? throw new InputException($"mode {settings.ChoiceName(Setting.Mode)} is a test and harvests nothing; choose another with --controller")
            : SettingRules.FindConflict(settings) is { } conflict ? throw new InputException(conflict)
            : settings;
    }

    private IEnumerable<string> FindWarnings(SettingValues settings, double periodS)
    {
        if (_stretch.LeftOutS > Math.Max(LogStretch.LongestGapS, 0.02 * _stretch.DurationS))
        {
            yield return $"{_stretch.LeftOutS:0} s of samples lie beyond a stop, a restart, a long gap or a change of settings, and are left out; --epoch, --from and --to choose the span";
        }

        if (_stretch.MissingS > 0)
        {
            yield return $"{_stretch.MissingS:0.##} s of gaps in the log are bridged by prediction";
        }

        if (_stretch.SettingChanges > 0)
        {
            yield return $"the log's settings change {_stretch.SettingChanges} time(s) in this span; the replay keeps those of its start";
        }

        if (_stretch.UnarmedS > 0)
        {
            yield return $"the logged rig was not harvesting for {_stretch.UnarmedS:0.#} s of this span; the replay harvests throughout";
        }

        if (Math.Min(periodS, 2 * _stretch.Settings.Number(Setting.PeriodMinS)) < FewestSamplesPerWave * _stretch.StepS)
        {
            yield return $"samples {_stretch.StepS:G3} s apart may miss the shorter waves; raise telemetry_rate_hz for the next log";
        }

        if (settings[Setting.Mode] == (int)Mode.Sine)
        {
            yield return "sine_phase_rad counts from the start of the span, not from the logged arming";
        }
    }
}
