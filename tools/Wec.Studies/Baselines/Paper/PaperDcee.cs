using System.Diagnostics;
using System.Numerics;
using Wec.Core.Settings;
using Wec.Host.Control;
using Wec.Host.Scenarios;

namespace Wec.Host.Baselines.Paper;

/// <summary>The paper's DCEE at its own size: 5,000 plain particles, and mean power as the only measurement.</summary>
public sealed class PaperDcee : IPlanningPolicy
{
    public const int Particles = 5000;

    /// <summary>The paper's noise, as a share of the signal.</summary>
    private const double NoiseShare = 0.05;

    // The paper's own rig, from which its prior is scaled to any other.
    private const double PaperHighestFrequency = Math.Tau / 2.5;
    private const double PaperDesignAmplitudeM = 0.783;

    private readonly HarmonicModel _model;
    private readonly PlainParticleFilter _filter;
    private readonly PaperSearch _search;
    private readonly double[] _windowEndsS;
    private readonly double _noiseFloorW;
    private readonly Stopwatch _planning = new();
    private Sinusoid _force;
    private double _periodStartS;
    private double _windowStartS;
    private int _window;
    private double _busPowerSumW;
    private double _forceSquaredSumN2;
    private int _samples;
    private double _upsetJ;

    public PaperDcee(Scenario scenario)
    {
        double highest = Math.Tau / scenario.Settings.Number(Setting.PeriodMinS);
        var random = new Random(unchecked((int)scenario.Seed));
        _model = new HarmonicModel(scenario);
        _windowEndsS = [.. new[] { Setting.FirstWindowS, Setting.SecondWindowS, Setting.PlanPeriodS }.Select(window => scenario.Settings.Number(window))];
        _noiseFloorW = scenario.Settings.Number(Setting.PowerRangeW) / 2048;
        _filter = new PlainParticleFilter(Particles, _model.DesignAmplitudeM(highest / 2) / PaperDesignAmplitudeM, highest / PaperHighestFrequency, random);
        _search = new PaperSearch(_model, _filter, random, _windowEndsS[^1], DeviationW);
        _force = new Sinusoid(Complex.Zero, _filter.Estimate().Mean.Frequency);
    }

    public event Action<PlanRecord>? Planned;

    /// <summary>The time spent in the filter and the search.</summary>
    public TimeSpan PlanningTime => _planning.Elapsed;

    /// <summary>The particles as they stand.</summary>
    public IEnumerable<(double AmplitudeM, double FrequencyRadPerS)> Cloud => _filter.Waves.Select(wave => (wave.Phasor.Magnitude, wave.Frequency));

    public double ForceN(in PolicyInput input)
    {
        double forceN = _force.After(input.TimeS - _windowStartS).Phasor.Real;
        _busPowerSumW += input.SensedPowerW;
        _forceSquaredSumN2 += forceN * forceN;
        _samples++;
        if (input.TimeS >= _periodStartS + _windowEndsS[_window] - 1e-9)
        {
            _planning.Start();
            EndWindow(input.TimeS);
            _planning.Stop();
        }

        return forceN;
    }

    private double DeviationW(double powerW) => double.Hypot(NoiseShare * powerW, _noiseFloorW);

    private void EndWindow(double timeS)
    {
        // On the new part of the data only. After a change of profile the float's stored energy changes too, which the model lacks.
        double durationS = timeS - _windowStartS;
        double busW = _busPowerSumW / _samples;
        Sinusoid force = _force;
        double ownW = HarmonicModel.PowerW(force.Phasor, HarmonicModel.Coupling(_model.ForcedVelocity(force), force.Frequency, durationS));
        _filter.Update(
            wave => ownW + HarmonicModel.PowerW(force.Phasor, HarmonicModel.Coupling(_model.FreeVelocity(wave), force.Frequency, durationS)),
            busW + (_model.CopperLossWPerN2 * _forceSquaredSumN2 / _samples),
            double.Hypot(DeviationW(busW), _upsetJ / durationS),
            durationS);

        _force = force.After(durationS);
        (_windowStartS, _busPowerSumW, _forceSquaredSumN2, _samples, _upsetJ) = (timeS, 0, 0, 0, 0);
        _window = (_window + 1) % _windowEndsS.Length;
        if (_window == 0)
        {
            _periodStartS = timeS;
            Plan(timeS, busW);
        }
    }

    private void Plan(double timeS, double measuredW)
    {
        (Sinusoid force, double expectedW) = _search.Choose(_force);
        _upsetJ = 2 * Math.Sqrt(_model.StoredEnergyJ(force) * _model.StoredEnergyJ(force with { Phasor = force.Phasor - _force.Phasor }));
        _force = force;

        (Sinusoid wave, double amplitudeSpreadM, double phaseSpreadRad, double frequencySpread) = _filter.Estimate();
        Planned?.Invoke(new PlanRecord
        {
            TimeS = timeS,
            WaveAmplitudeM = wave.Phasor.Magnitude,
            WavePeriodS = Math.Tau / wave.Frequency,
            WavePhaseRad = wave.Phasor.Phase,
            WaveAmplitudeSpreadM = amplitudeSpreadM,
            WavePeriodSpreadS = Math.Tau * frequencySpread / (wave.Frequency * wave.Frequency),
            WavePhaseSpreadRad = phaseSpreadRad,
            ForceAmplitudeN = force.Phasor.Magnitude,
            ForcePeriodS = Math.Tau / force.Frequency,
            ForcePhaseRad = force.Phasor.Phase,
            ExpectedPowerW = expectedW,
            MeasuredPowerW = measuredW,
            EffectiveParticles = _filter.EffectiveCount,
            Locked = phaseSpreadRad < 0.3,
            Explored = false,
        });
    }
}
