using MathNet.Numerics.LinearAlgebra;
using Wec.Core.Safety;
using Wec.Core.Sensing;
using Wec.Core.Settings;
using Wec.Host.Input;
using Wec.Host.Scenarios;

namespace Wec.Host.Commissioning;

/// <param name="Residual">What the board will read at this point, less the known value.</param>
public sealed record FittedPoint(double Value, double Counts, double Residual);

/// <summary>A channel's zero, gain and curve: a line through its points, which bends at the firmware's knots only where they call for it.</summary>
public sealed record ChannelFit(Channel Channel, IReadOnlyDictionary<Setting, float> Settings, IReadOnlyList<FittedPoint> Points, IReadOnlyList<string> Warnings)
{
    private const double LeastSpanCounts = 200;

    /// <summary>A bend needs points this far to either side of its knot.</summary>
    private const double LeastLeverCounts = 100;

    /// <summary>Each bend must cut the scatter by this factor, so that it follows the converter and not a slip of the ruler.</summary>
    private const double BendPrice = 1.5;
    private const double NegligibleCounts = 1;
    private const double SteepestBend = 0.5;
    private const double WorstResidualShare = 0.02;
    private const double LeastGain = 0.2;

    /// <summary>The converter is straightest from here to the next knot, so the curve is zero there.</summary>
    private const int StraightKnot = 1;

    /// <exception cref="InputException">The points cannot give a calibration.</exception>
    public static ChannelFit Of(Channel channel, IEnumerable<CalibrationPoint> all, SettingValues board)
    {
        CalibrationPoint[] points = [.. all.Where(point => point.Channel == channel).OrderBy(point => point.Counts)];
        CheckPoints(channel, points);
        Line line = KnotChoices(points).Select(knots => Line.Through(points, knots)).Where(candidate => candidate.IsSound).MinBy(candidate => candidate.Score)
            ?? throw Refusal(channel, "the readings do not follow the values; check each value and its sign");

        // The board takes a gain of exactly 1 for a channel that was never calibrated, so a fit misses it by the last digit.
        double gain = Math.Round(line.PerCount / channel.NominalPerCount(board), 5);

        // The range is stated too, since the gain is relative to it.
        var settings = new Dictionary<Setting, float>
        {
            [channel.Range] = board.Effective(channel.Range),
            [channel.Zero] = (float)Math.Round(line.ZeroCounts, 2),
            [channel.Gain] = (float)(Math.Abs(gain) == 1 ? gain * 1.00001 : gain),
        };
        for (int knot = 0; knot < AdcCurves.Knots; knot++)
        {
            // Adding zero turns a negative zero into a plain one.
            settings[channel.Curve(knot)] = (float)Math.Round(line.CorrectionCounts(AdcCurves.KnotCounts(knot)), 1) + 0f;
        }

        var after = new SettingValues();
        after.CopyFrom(board);
        foreach ((Setting setting, float value) in settings)
        {
            after[setting] = value;
        }

        FittedPoint[] fitted = [.. points.OrderBy(point => point.Value).Select(point => new FittedPoint(point.Value, point.Counts, channel.ValueOf(point.Counts, after) - point.Value))];
        CheckResult(channel, fitted, after);
        return new ChannelFit(channel, settings, fitted, [.. Doubts(channel, fitted, after)]);
    }

    private static InputException Refusal(Channel channel, string cause) => new($"{channel.Name}: {cause}");

    private static void CheckPoints(Channel channel, CalibrationPoint[] points)
    {
        int values = points.DistinctBy(point => point.Value).Count();
        if (values < 2)
        {
            throw Refusal(channel, $"a fit needs points at two different values or more, and there {(values == 1 ? "is one" : "are none")}");
        }

        if (points.FirstOrDefault(point => FaultMonitor.IsRailed((int)point.Counts)) is { } railed)
        {
            throw Refusal(channel, $"the point at {railed.Value} {channel.Unit} is at the end of the converter's range; remove it");
        }

        if (points[^1].Counts - points[0].Counts is < LeastSpanCounts and var span)
        {
            throw Refusal(channel, $"the readings span only {span:F0} counts, and a fit needs {LeastSpanCounts}; spread the points over the range, and check that the sensor responds");
        }
    }

    private static void CheckResult(Channel channel, FittedPoint[] points, SettingValues after)
    {
        FittedPoint worst = points.MaxBy(point => Math.Abs(point.Residual))!;
        if (Math.Abs(worst.Residual) > WorstResidualShare * (points[^1].Value - points[0].Value))
        {
            throw Refusal(channel, $"the points lie on no smooth line: the worst, at {worst.Value} {channel.Unit}, is off by {worst.Residual:G3} {channel.Unit}; check the values and their signs, and take it again or remove it");
        }

        float gain = after[channel.Gain];
        if (!channel.Gain.Range().Contains(gain) || Math.Abs(gain) < LeastGain)
        {
            throw Refusal(channel, $"the gain comes to {gain:G4}, and its size must be from {LeastGain} to {channel.Gain.Range().Maximum}; check that the values are in {channel.Unit}, or change {channel.Range.Name()} or the sensor's scaling");
        }

        if (!channel.Zero.Range().Contains(after[channel.Zero]))
        {
            throw Refusal(channel, $"the zero comes to {after[channel.Zero]:F0} counts, and must be {channel.Zero.Range()}; check the values, or shift the sensor's output");
        }
    }

    private static IEnumerable<string> Doubts(Channel channel, FittedPoint[] points, SettingValues after)
    {
        if (points.Length == 2)
        {
            yield return $"{channel.Name}: two points fit any line, so nothing checks them; add more";
        }

        double[] ends = [channel.ValueOf(0, after), channel.ValueOf(Channel.SpanCounts - 1, after)];
        Setting? limit = channel == Channel.Position ? Setting.StrokeLimitM : channel == Channel.Force ? Setting.ForceLimitN : channel == Channel.Voltage ? Setting.BusVoltageMaxV : null;
        if (limit is { } needed && (ends.Max() < after.Effective(needed) || (channel != Channel.Voltage && -ends.Min() < after.Effective(needed))))
        {
            yield return $"{channel.Name}: it reads only from {ends.Min():G3} to {ends.Max():G3} {channel.Unit}, short of {needed.Name()}; lower that, or scale the sensor down";
        }
    }

    /// <summary>Every set of knots to bend at that leaves a point to spare, as a check.</summary>
    private static IEnumerable<int[]> KnotChoices(CalibrationPoint[] points)
    {
        int[] usable = [.. Enumerable.Range(1, AdcCurves.Knots - 2)
            .Where(knot => points[0].Counts + LeastLeverCounts <= AdcCurves.KnotCounts(knot) && AdcCurves.KnotCounts(knot) + LeastLeverCounts <= points[^1].Counts)];
        int spare = Math.Max(0, points.DistinctBy(point => point.Value).Count() - 3);
        return Enumerable.Range(0, 1 << usable.Length).Select(mask => usable.Where((_, bit) => (mask & (1 << bit)) != 0).ToArray()).Where(knots => knots.Length <= spare);
    }

    /// <param name="Terms">The value at no counts, the slope, and the change of slope at each knot.</param>
    private sealed record Line(int[] Knots, Vector<double> Terms, double Scatter, bool Determined)
    {
        private const double WorstCondition = 1e5;

        public double PerCount => Terms[1];

        public double ZeroCounts => -Terms[0] / PerCount;

        public double Score => ((Scatter / Math.Abs(PerCount)) + NegligibleCounts) * Math.Pow(BendPrice, Knots.Length);

        public bool IsSound => Determined && double.IsFinite(Score) && Knots.Index().All(knot => Math.Abs(Terms[2 + knot.Index] / PerCount) < SteepestBend)
            && Enumerable.Range(0, AdcCurves.Knots).All(knot => Setting.PositionCurve0.Range().Contains(CorrectionCounts(AdcCurves.KnotCounts(knot))));

        public static Line Through(CalibrationPoint[] points, int[] knots)
        {
            Matrix<double> design = Matrix<double>.Build.DenseOfRowArrays(points.Select(point => (double[])[1, point.Counts, .. knots.Select(knot => Past(knot, point.Counts))]));
            Vector<double> values = Vector<double>.Build.DenseOfEnumerable(points.Select(point => point.Value));
            Vector<double> terms = design.QR().Solve(values);
            double scatter = ((design * terms) - values).L2Norm() / Math.Sqrt(Math.Max(1, points.Length - terms.Count));
            return new Line(knots, terms, scatter, design.NormalizeColumns(2).ConditionNumber() < WorstCondition);
        }

        public double CorrectionCounts(double counts) => Knots.Index().Sum(knot => Terms[2 + knot.Index] * Past(knot.Item, counts)) / PerCount;

        /// <summary>How far a reading lies beyond a knot, going away from the straight part.</summary>
        private static double Past(int knot, double counts) => Math.Max(0, (counts - AdcCurves.KnotCounts(knot)) * (knot <= StraightKnot ? -1 : 1));
    }
}
