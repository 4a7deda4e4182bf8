using Wec.Emulator.Faults;

namespace Wec.Emulator;

/// <summary>Turns true values into noisy, rounded and clipped 12-bit counts.</summary>
public sealed class Sensors(SensorSpec spec, long seed, ActiveFaults? faults = null, OperatorHands? hands = null)
{
    public const int TopCount = 4095;

    private const double MidCount = 2048;
    private const double NominalVoltageCounts = 4096 / 1.5;
    private const double WanderIntervalS = 20;

    private const double BendKneeCounts = 2750;

    // An open input picks up the mains, whose frequency is never quite a multiple of the tick rate.
    private const double FloatingCounts = 1400;
    private const double HumCounts = 300;
    private const double HumHz = 49.7;
    private const double FloatingNoiseCounts = 120;

    /// <summary>Keeps the current finite on a dead bus.</summary>
    private const double LeastVoltageShare = 0.01;

    private readonly ActiveFaults _faults = faults ?? new([]);
    private readonly NoiseSource _positionNoise = new(seed, NoiseChannel.Position);
    private readonly NoiseSource _forceNoise = new(seed, NoiseChannel.Force);
    private readonly NoiseSource _voltageNoise = new(seed, NoiseChannel.BusVoltage);
    private readonly NoiseSource _currentNoise = new(seed, NoiseChannel.BusCurrent);
    private readonly NoiseSource _wanderNoise = new(seed, NoiseChannel.PowerWander);
    private readonly NoiseSource[] _spikeNoise = [.. Enum.GetValues<SensorChannel>().Select(channel => new NoiseSource(seed, NoiseChannel.PositionSpikes + (int)channel))];
    private double _timeS;
    private double _powerGain;
    private double _nextWanderS;

    /// <summary>The bus power that these counts stand for, noise and wander included.</summary>
    public static double NominalPowerW(SensorSpec spec, SensorCounts counts) =>
        counts.BusVoltage / NominalVoltageCounts * (counts.BusCurrent - MidCount) / MidCount * spec.PowerRangeW;

    /// <param name="busPowerW">Positive when generating. The bus is stiff, so its current is in proportion.</param>
    public SensorCounts Read(double timeS, double positionM, double forceN, double busPowerW)
    {
        while (timeS >= _nextWanderS)
        {
            _powerGain = 1 + (spec.PowerWanderFraction * _wanderNoise.NextGaussian());
            _nextWanderS += WanderIntervalS;
        }

        _timeS = timeS;
        forceN = hands?.WeightN ?? forceN;
        double voltageShare = (hands?.BusVoltageV ?? _faults.BusVoltageV) / spec.BusVoltageV ?? 1;
        double atNominalW = (busPowerW / Math.Max(voltageShare, LeastVoltageShare)) + ((_faults.AddedCurrentA + (hands?.CurrentA ?? 0)) * spec.BusVoltageV);
        return new SensorCounts(
            Convert(SensorChannel.Position, MidCount, MidCount * positionM / spec.PositionRangeM, _positionNoise),
            Convert(SensorChannel.Force, MidCount, MidCount * forceN / spec.ForceRangeN, _forceNoise),
            Convert(SensorChannel.Voltage, 0, NominalVoltageCounts * voltageShare, _voltageNoise),
            Convert(SensorChannel.Current, MidCount, MidCount * _powerGain * atNominalW / spec.PowerRangeW, _currentNoise),
            _faults.OpenSwitches);
    }

    private int Convert(SensorChannel channel, double zeroCounts, double signalCounts, NoiseSource noise)
    {
        if (_faults.IsFloating(channel))
        {
            return Digitise(FloatingCounts + (HumCounts * Math.Sin(Math.Tau * HumHz * _timeS)) + (FloatingNoiseCounts * noise.NextGaussian()));
        }

        ChannelError error = spec.ErrorOf(channel);
        signalCounts = _faults.DistortSignal(channel, error.Sensitivity * signalCounts, TopCount + 1 - zeroCounts);

        // Two independent Gaussian errors add up to one.
        double proportional = spec.NoiseFraction * signalCounts;
        double deviation = Math.Sqrt((proportional * proportional) + (spec.NoiseCounts * spec.NoiseCounts));
        double offsetCounts = error.OffsetCounts + (error.DriftCountsPerS * _timeS) + (spec.Spikes is { } spikes ? SpikeCounts(spikes, _spikeNoise[(int)channel]) : 0);
        return _faults.DistortReading(channel, Digitise(zeroCounts + offsetCounts + signalCounts + (deviation * noise.NextGaussian())));
    }

    private static double SpikeCounts(SpikeSpec spikes, NoiseSource noise)
    {
        if (noise.NextUniform() >= spikes.Fraction)
        {
            return 0;
        }

        double draw = (2 * noise.NextUniform()) - 1;
        return Math.CopySign(double.Lerp(spikes.SmallestCounts, spikes.LargestCounts, Math.Abs(draw)), draw);
    }

    private int Digitise(double counts)
    {
        double pastKnee = Math.Clamp((counts - BendKneeCounts) / (TopCount + 1 - BendKneeCounts), 0, 1);
        return (int)Math.Clamp(Math.Round(counts + (spec.AdcBendCounts * pastKnee * pastKnee)), 0, TopCount);
    }
}
