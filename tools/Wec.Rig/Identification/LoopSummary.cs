namespace Wec.Host.Identification;

/// <summary>What a fit says of the resonance and the force loop, in words for the terminal and the report.</summary>
internal static class LoopSummary
{
    public static readonly string[] Headings = ["Gains", "pid_kp", "pid_ki_per_s", "pid_filter_s", "Margins as fitted", "In the worst case"];

    public static IEnumerable<string[]> Rows(RigFit fit) => new[] { (Name: "Present", Gains: fit.Present), (Name: "Proposed", Gains: fit.Proposed) }.Select(row =>
        new[] { row.Name, $"{row.Gains.Kp:G3}", $"{row.Gains.KiPerS:G3}", $"{row.Gains.FilterS:G3}", $"{fit.Loop.Fitted(row.Gains)}", $"{fit.Loop.Worst(row.Gains)}" });

    public static string WorstCase(RigFit fit) =>
        $"The worst case has a resonance anywhere from {fit.Drive.PathFit.LowestResonanceHz:G3} Hz up, with a damping ratio of {fit.Loop.DampingRatioAllowed:G2}.";

    public static string Resonance(RigFit fit)
    {
        PathFit path = fit.Drive.PathFit;
        if (path.ResonanceHz is not { Value: var hz })
        {
            return $"Tones up to {path.Tones.HighestHz:G3} Hz resolve no resonance. The data rule out one below {path.LowestResonanceHz:G3} Hz.";
        }

        double tickRateHz = 1 / fit.Record.TickS;
        string place = hz <= path.Tones.HighestHz ? "lies among the tones" : $"is extrapolated from tones up to {path.Tones.HighestHz:G3} Hz";
        string alias = hz < tickRateHz / 2 ? $"It could be the alias of one at {tickRateHz - hz:0} Hz" : $"The samples show only its alias at {Math.Abs(tickRateHz - hz):0} Hz";
        return $"The resonance at {hz:G3} Hz {place}. {alias}, and backlash makes it read low.";
    }
}
