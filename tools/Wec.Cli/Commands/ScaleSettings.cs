using Wec.Core.Settings;
using Wec.Host.Commissioning;
using Wec.Host.Configuration;

namespace Wec.Cli.Commands;

/// <summary>The settings that say what a count and a duty are worth. The board keeps that worth unless an edit states it.</summary>
internal static class ScaleSettings
{
    /// <summary>Below the rounding of a calibration.</summary>
    private const double SameShare = 1e-5;

    /// <summary>Those that can be derived, each after any that it follows.</summary>
    private static readonly Setting[] Ranges = [Setting.PositionRangeM, Setting.ForceRangeN, Setting.PowerRangeW, Setting.DriveFullScaleN];

    public static bool Includes(Setting setting) => Ranges.Contains(setting) || Channel.All.Any(channel => setting == channel.Range || setting == channel.Gain);

    /// <summary>With every range as a number, so that editing a limit in a dump does not move it.</summary>
    public static SettingValues Pinned(SettingValues values) => With(values, Ranges.ToDictionary(range => range, values.Effective));

    /// <summary>Whether no sensor, nor the drive, was ever calibrated or described.</summary>
    public static bool AreFactory(SettingValues values) =>
        !DescribeChanges(new SettingValues(), values).Any() && Channel.All.All(channel => values[channel.Zero] == SettingTable.Describe(channel.Zero).Default);

    public static IEnumerable<string> DescribeChanges(SettingValues before, SettingValues after) =>
        from pair in Scales(before).Zip(Scales(after))
        where Math.Abs((pair.Second.Value / pair.First.Value) - 1) > SameShare
        select $"{pair.First.Name} from {Rounded(pair.First.Value)} to {Rounded(pair.Second.Value)} {pair.First.Unit}";

    /// <summary>What to ask of a board so that it takes a file.</summary>
    public static Dictionary<Setting, float> FitToBoard(Dictionary<Setting, float> file, SettingValues board)
    {
        Dictionary<Setting, float> wanted = new(file);
        SettingValues described = With(board, file);
        bool IsBeyond(Setting limit, Setting range) => !file.ContainsKey(range) && described[limit] > board.Effective(range);
        bool isLargerRig = file.ContainsKey(Setting.MassKg)
            && (IsBeyond(Setting.StrokeLimitM, Setting.PositionRangeM) || IsBeyond(Setting.ForceLimitN, Setting.ForceRangeN) || IsBeyond(Setting.ForceLimitN, Setting.DriveFullScaleN));
        foreach (Setting range in Ranges.Where(range => board.IsDerived(range)))
        {
            float derived = With(described, new() { [range] = 0 }).Effective(range);
            bool isCalibrated = Channel.All.Any(channel => channel.Range == range && Math.Abs(board[channel.Gain]) != 1);

            // A dump's number that the board derives anyway is no change, so an armed board takes it too.
            // A larger rig's file may leave a range to be derived. Only growth is taken, which errs towards less force and travel.
            if (file.TryGetValue(range, out float stated) ? stated == derived && stated == board.Effective(range) : isLargerRig && !isCalibrated && derived > board.Effective(range))
            {
                wanted[range] = 0;
            }
        }

        return wanted;
    }

    /// <summary>To four digits, without the exponent that G4 gives to 30000.</summary>
    private static double Rounded(double value) => double.Parse($"{value:G4}", null);

    private static SettingValues With(SettingValues values, Dictionary<Setting, float> changes)
    {
        var changed = new SettingValues();
        changed.CopyFrom(values);
        foreach ((Setting setting, float value) in changes)
        {
            changed[setting] = value;
        }

        return changed;
    }

    private static IEnumerable<(string Name, double Value, string Unit)> Scales(SettingValues values) => Channel.All
        .Select(channel => ($"the {channel.Name} sensor", channel.NominalPerCount(values) * values[channel.Gain], $"{channel.Unit} a count"))
        .Append(("the drive", values.Effective(Setting.DriveFullScaleN), "N at 90% duty"));
}
