using Wec.Emulator.Seas;

namespace Wec.Host.Waves;

/// <summary>The bands that belong to a list of frequencies, since NDBC's files give centres alone.</summary>
internal static class NdbcBands
{
    /// <summary>The realtime form rounds 0.0325 Hz to 0.033.</summary>
    private const double RoundingHz = 0.0006;

    private static readonly FrequencyBand[] Standard = [.. Run(0.02, 0.01, 1), .. Run(0.0325, 0.005, 13), .. Run(0.1, 0.01, 26), .. Run(0.365, 0.02, 7)];

    /// <summary>NDBC's own widths for its 47 bands or a run of them. Other bands meet halfway between their centres.</summary>
    public static FrequencyBand[] Around(double[] centresHz)
    {
        FrequencyBand[] standard = [.. Standard.SkipWhile(band => band.CentreHz < centresHz[0] - RoundingHz).Take(centresHz.Length)];
        if (standard.Length == centresHz.Length && standard.Zip(centresHz).All(pair => Math.Abs(pair.First.CentreHz - pair.Second) < RoundingHz))
        {
            return standard;
        }

        double[] edgesHz =
        [
            Math.Max(0, centresHz[0] - ((centresHz[1] - centresHz[0]) / 2)),
            .. centresHz.Zip(centresHz.Skip(1), (lower, upper) => (lower + upper) / 2),
            centresHz[^1] + ((centresHz[^1] - centresHz[^2]) / 2),
        ];
        return [.. centresHz.Select((centreHz, i) => new FrequencyBand(centreHz, edgesHz[i + 1] - edgesHz[i], edgesHz[i]))];
    }

    private static IEnumerable<FrequencyBand> Run(double firstHz, double widthHz, int count) =>
        Enumerable.Range(0, count).Select(i => new FrequencyBand(firstHz + (i * widthHz), widthHz, firstHz + ((i - 0.5) * widthHz)));
}
