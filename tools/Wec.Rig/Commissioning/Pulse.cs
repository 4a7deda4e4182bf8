using MathNet.Numerics.Statistics;
using Wec.Core.Settings;
using Wec.Host.Link;

namespace Wec.Host.Commissioning;

/// <summary>A signal's change from rest during a pulse.</summary>
/// <param name="Doubt">The largest change that noise could give.</param>
public readonly record struct Response(double Change, double Doubt)
{
    /// <summary>0 where the change is lost in the noise.</summary>
    public int Sign => Math.Abs(Change) > Doubt ? Math.Sign(Change) : 0;
}

/// <summary>What one open-loop pulse did.</summary>
/// <param name="TravelM">The float's furthest distance from where it began.</param>
/// <param name="CutShort">Whether the board ended it at the stroke limit.</param>
public sealed record Pulse(double CommandN, Response ForceN, Response PositionM, Response BusPowerW, double TravelM, bool CutShort)
{
    private const double NoiseDeviations = 5;
    private const double LeastCounts = 3;
    private const double FlatShare = 0.95;

    /// <summary>A whole pulse is at its height for over half of its length, and one that is cut off has no fall.</summary>
    private const double FallenShare = 0.5;

    public static Pulse From(double commandN, IReadOnlyList<Sample> atRest, IReadOnlyList<Sample> armed, SettingValues settings)
    {
        Sample[] pushed = [.. armed.Where(sample => sample.ForceReferenceN != 0)];
        Sample[] flat = [.. pushed.Where(sample => sample.ForceReferenceN / commandN > FlatShare)];
        double restM = atRest.Average(sample => sample.PositionM);

        // Power is taken over the whole pulse: a float that starts from rest cannot give back more than it was given.
        return new Pulse(
            commandN,
            Respond(flat, sample => sample.ForceN, Channel.Force.NominalPerCount(settings)),
            Respond(flat, sample => sample.PositionM, Channel.Position.NominalPerCount(settings)),
            Respond(pushed, sample => sample.BusPowerW, Channel.Current.NominalPerCount(settings) * settings[Setting.BusVoltageV]),
            armed.Select(sample => Math.Abs(sample.PositionM - restM)).DefaultIfEmpty().Max(),
            flat.Length == 0 || pushed[^1].ForceReferenceN / commandN > FallenShare);

        Response Respond(Sample[] during, Func<Sample, double> signal, double perCount)
        {
            if (during.Length == 0)
            {
                return default;
            }

            (double mean, double deviation) = atRest.Select(signal).MeanStandardDeviation();
            double noise = deviation * Math.Sqrt((1.0 / atRest.Count) + (1.0 / during.Length));
            return new Response(during.Average(signal) - mean, Math.Max(NoiseDeviations * noise, LeastCounts * perCount));
        }
    }
}

/// <summary>The same pulse upward and downward.</summary>
public sealed record PulsePair(Pulse Up, Pulse Down)
{
    /// <summary>1 if the force follows the command both ways, -1 if it opposes it both ways, and otherwise 0.</summary>
    public int ForceSign => Agreed(Up.ForceN.Sign, -Down.ForceN.Sign);

    public int PositionSign => Agreed(Up.PositionM.Sign, -Down.PositionM.Sign);

    /// <summary>1 if both read as drawing power, which they do whichever way the motor is wired.</summary>
    public int CurrentSign => Agreed(-Up.BusPowerW.Sign, -Down.BusPowerW.Sign);

    public double TravelM => Math.Max(Up.TravelM, Down.TravelM);

    public bool CutShort => Up.CutShort || Down.CutShort;

    private static int Agreed(int one, int other) => one == other ? one : 0;
}
