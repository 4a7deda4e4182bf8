using MathNet.Numerics.LinearAlgebra;

namespace Wec.Host.Replay;

/// <summary>Carries an oscillation across a gap by linear prediction from both sides, where a straight line would put a jolt in its derivatives.</summary>
internal static class GapFiller
{
    private const double MemoryPeriods = 2;
    private const double LearningPeriods = 20;

    /// <param name="values">With NaN for those that are missing, but not at either end.</param>
    /// <param name="periodSamples">Roughly that of the oscillation.</param>
    public static double[] Fill(IEnumerable<double> values, double periodSamples)
    {
        double[] filled = [.. values];
        int reach = (int)(LearningPeriods * periodSamples);
        for (int start = Array.FindIndex(filled, double.IsNaN); start >= 0; start = Array.FindIndex(filled, start, double.IsNaN))
        {
            int end = Array.FindIndex(filled, start, double.IsFinite);
            int order = (int)Math.Ceiling(MemoryPeriods * periodSamples);
            double[] forward = Predict(filled[Math.Max(0, start - reach)..start], end - start, order);
            double[] backward = Predict([.. filled[end..Math.Min(filled.Length, end + reach)].TakeWhile(double.IsFinite).Reverse()], end - start, order);
            for (int i = 0; i < forward.Length; i++)
            {
                filled[start + i] = double.Lerp(forward[i], backward[^(i + 1)], (1 - Math.Cos(Math.PI * (i + 1) / (forward.Length + 1))) / 2);
            }
        }

        return filled;
    }

    /// <summary>By Burg's method, whose predictions never grow without bound.</summary>
    private static double[] Predict(double[] past, int count, int mostOrder)
    {
        Vector<double> ahead = Vector<double>.Build.DenseOfArray(past), behind = ahead;
        double[] weights = [];
        while (weights.Length < Math.Min(mostOrder, past.Length / 2))
        {
            (ahead, behind) = (ahead.SubVector(1, ahead.Count - 1), behind.SubVector(0, behind.Count - 1));
            double reflection = 2 * (ahead * behind) / ((ahead * ahead) + (behind * behind) + double.Epsilon);
            (ahead, behind) = (ahead - (reflection * behind), behind - (reflection * ahead));
            weights = [.. weights.Zip(Enumerable.Reverse(weights), (weight, mirrored) => weight - (reflection * mirrored)), reflection];
        }

        List<double> series = [.. past];
        for (int i = 0; i < count; i++)
        {
            series.Add(weights.Select((weight, lag) => weight * series[^(lag + 1)]).Sum());
        }

        return [.. series.Skip(past.Length)];
    }
}
