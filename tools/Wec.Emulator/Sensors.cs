namespace Wec.Emulator;

/// <summary>Turns true values into noisy, rounded and clipped 12-bit counts.</summary>
public sealed class Sensors(SensorSpec spec, long seed)
{
    public const int TopCount = 4095;

    private const double MidCount = 2048;
    private const double NominalVoltageCounts = 4096 / 1.5;
    private const double WanderIntervalS = 20;

    private readonly NoiseSource _positionNoise = new(seed, NoiseChannel.Position);
    private readonly NoiseSource _forceNoise = new(seed, NoiseChannel.Force);
    private readonly NoiseSource _voltageNoise = new(seed, NoiseChannel.BusVoltage);
    private readonly NoiseSource _currentNoise = new(seed, NoiseChannel.BusCurrent);
    private readonly NoiseSource _wanderNoise = new(seed, NoiseChannel.PowerWander);
    private double _powerGain;
    private double _nextWanderS;

    /// <param name="busPowerW">Positive when generating. The bus is stiff, so its current is in proportion.</param>
    public SensorCounts Read(double timeS, double positionM, double forceN, double busPowerW)
    {
        while (timeS >= _nextWanderS)
        {
            _powerGain = 1 + (spec.PowerWanderFraction * _wanderNoise.NextGaussian());
            _nextWanderS += WanderIntervalS;
        }

        return new SensorCounts(
            Convert(MidCount, MidCount * positionM / spec.PositionRangeM, _positionNoise),
            Convert(MidCount, MidCount * forceN / spec.ForceRangeN, _forceNoise),
            Convert(0, NominalVoltageCounts, _voltageNoise),
            Convert(MidCount, MidCount * _powerGain * busPowerW / spec.PowerRangeW, _currentNoise));
    }

    private int Convert(double zeroCounts, double signalCounts, NoiseSource noise)
    {
        // Two independent Gaussian errors add up to one.
        double proportional = spec.NoiseFraction * signalCounts;
        double deviation = Math.Sqrt((proportional * proportional) + (spec.NoiseCounts * spec.NoiseCounts));
        return (int)Math.Clamp(Math.Round(zeroCounts + signalCounts + (deviation * noise.NextGaussian())), 0, TopCount);
    }
}
