using Wec.Host.Results.Foresight;

namespace Wec.Host.Results;

/// <summary>The optimum with foresight, under the limits and the objective, of a sea or a run.</summary>
/// <param name="PowerW">Mean power. Null where no force keeps the float within its limits.</param>
/// <param name="WholeShare">The harvest over it.</param>
/// <param name="SettledShare">The same over the settled part. A run's is that of its worst sea.</param>
/// <param name="SolvedShare">Of the time. Below 1, the power is an estimate from a sample.</param>
/// <param name="Residual">The solver's largest relative duality gap or excess over a limit.</param>
public sealed record OptimumResult(double? PowerW, double? WholeShare, double? SettledShare, double SolvedShare, double Residual)
{
    private const double SmallestShownDifference = 0.002;

    /// <summary>If not, the power is still an upper bound, but may be a loose one.</summary>
    public bool Converged => Residual <= PeriodicProblem.Tolerance;

    /// <summary>Whether an optimum says anything that the bound does not.</summary>
    public static bool Differs(double? optimumW, double? boundW) =>
        optimumW is null || boundW is null ? optimumW != boundW : Math.Abs(optimumW.Value - boundW.Value) > SmallestShownDifference * Math.Abs(boundW.Value);

    /// <summary>What a reader must know of the figure, or nothing.</summary>
    public static string Caveat(double? powerW, double solvedShare, bool converged) => powerW is null
        ? "no force holds the limits"
        : string.Join("; ", new[] { solvedShare < 1 ? $"estimated from {100 * solvedShare:0.###}% of the time" : null, converged ? null : "not converged, so it may be too high" }.OfType<string>());
}
