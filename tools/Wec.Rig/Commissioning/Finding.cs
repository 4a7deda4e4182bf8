namespace Wec.Host.Commissioning;

public enum Verdict
{
    Ok,
    Skipped,
    Warning,
    Failed,
}

/// <summary>The outcome of one of the doctor's checks.</summary>
/// <param name="Cause">A fixed word for scripts, such as "railed"; null when all is well.</param>
/// <param name="Advice">What to do about it.</param>
public sealed record Finding(string Check, Verdict Verdict, string Seen, string? Cause = null, string? Advice = null)
{
    public static Finding Ok(string check, string seen) => new(check, Verdict.Ok, seen);

    public static Finding Warn(string check, string cause, string seen, string advice) => new(check, Verdict.Warning, seen, cause, advice);

    public static Finding Fail(string check, string cause, string seen, string advice) => new(check, Verdict.Failed, seen, cause, advice);
}
