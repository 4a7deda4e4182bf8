using Wec.Core.Settings;
using Wec.Host.Link;

namespace Wec.Host.Commissioning;

/// <summary>Checks a board and its rig, and moves the motor only once all else has passed.</summary>
public static class Doctor
{
    /// <param name="mayMove">Is told what the motor will do, and gives leave or not.</param>
    /// <returns>Each finding as soon as it is made.</returns>
    public static IEnumerable<Finding> Examine(BoardClient client, Func<string, bool> mayMove, CancellationToken cancellation) => Examine(client, mayMove, _ => { }, cancellation);

    /// <param name="tell">Is told of each pulse before it begins.</param>
    public static IEnumerable<Finding> Examine(BoardClient client, Func<string, bool> mayMove, Action<string> tell, CancellationToken cancellation)
    {
        BoardIdentity board = client.Hello();
        SettingValues settings = client.ReadSettings();
        bool failed = false;
        foreach (Finding finding in AtRest(client, board, settings, cancellation))
        {
            failed |= finding.Verdict == Verdict.Failed;
            yield return finding;
        }

        IEnumerable<Finding> signs =
            failed ? [new("signs", Verdict.Skipped, "no pulses while a check fails", "not_safe", "Mend what failed, and run the doctor again.")]
            : mayMove(PulseLadder.Describe(settings)) ? Signs(client, settings, tell, cancellation)
            : [new("signs", Verdict.Skipped, "not checked, since that moves the motor", "not_confirmed", "Clear the rig and add --yes. Do not arm before the signs have passed.")];
        foreach (Finding finding in signs)
        {
            yield return finding;
        }
    }

    private static Finding[] AtRest(BoardClient client, BoardIdentity board, SettingValues settings, CancellationToken cancellation)
    {
        BoardStatus before = client.ReadStatus();
        Finding versions = BoardChecks.Versions(board);
        Finding[] first = [versions, BoardChecks.SavedSettings(board, before), BoardChecks.Readiness(before)];
        if (versions.Verdict == Verdict.Failed || before.Armed || before.InHil)
        {
            return first;
        }

        long discardedBefore = client.DiscardedBytes;
        var survey = InputSurvey.TakeSettled(client, cancellation);
        BoardStatus after = client.ReadStatus();
        return [.. first, BoardChecks.Timing(board, before, after, settings), BoardChecks.Link(before, after, client.DiscardedBytes - discardedBefore), .. InputChecks.Of(survey, settings)];
    }

    private static IEnumerable<Finding> Signs(BoardClient client, SettingValues settings, Action<string> tell, CancellationToken cancellation)
    {
        // Someone may have armed the board or changed it while the question stood.
        if (BoardChecks.Readiness(client.ReadStatus()) is { Verdict: Verdict.Failed } unready)
        {
            return [unready];
        }

        settings.CopyFrom(client.ReadSettings());
        try
        {
            return SignChecks.Of(PulseLadder.Climb(client, settings, SignChecks.AreClear, tell, cancellation)[^1], settings);
        }
        catch (Exception error) when (error is CommissioningException or RefusedException)
        {
            return [Finding.Fail("signs", "pulse_failed", error.Message, error is RefusedException ? "Run the doctor again when the rig is ready." : "Mend that, and run the doctor again.")];
        }
    }
}
