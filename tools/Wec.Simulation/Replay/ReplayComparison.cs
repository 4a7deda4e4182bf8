namespace Wec.Host.Replay;

/// <param name="SettledW">Mean power over the second half, under the replay's objective.</param>
public sealed record Harvest(double AbsorbedJ, double BusJ, double? SettledW);

/// <param name="FromS">By the board's clock, as is <paramref name="ToS"/>.</param>
/// <param name="Changed">The settings that differ from the log's.</param>
public sealed record ReplayComparison(int Epoch, double FromS, double ToS, double BridgedS, double CutoffHz, IReadOnlyList<string> Changed, Harvest Logged, Harvest Replayed);
