using Wec.Core.Settings;
using Wec.Host.Control;
using Wec.Host.Link;
using Wec.Host.Reporting;

namespace Wec.Host.Identification;

/// <summary>Whether a board's learnt model is fit to become its settings, and which those are.</summary>
internal static class ModelAdoption
{
    /// <summary>An error of this share of the damping, in either part of the impedance, costs 2 to 3% of a regular wave's power.</summary>
    private const double GreatestSpreadShare = 0.3;

    public static string? FindWhyNotLearning(BoardIdentity board, SettingValues settings) =>
        board.SettingCount <= (int)Setting.LearnRig ? "the board's firmware is too old to learn the float; 'wec flash' updates it"
        : settings[Setting.LearnRig] == 0 ? "learning is off; run 'wec config set learn_rig=true', and harvest in waves"
        : settings[Setting.UsePosition] == 0 ? "the board learns only with the position; run 'wec config set use_position=true', and harvest in waves"
        : null;

    /// <summary>A part that stands as entered is not adopted, so its spread is no objection: an irregular sea never shows the damping.</summary>
    public static string? FindWhyNotToAdopt(FloatModel entered, LearntModel model, bool armed)
    {
        static string TooWide(string part, double share) =>
            $"the {part}'s spread is {Quantity.Percent(share)} of the damping, and {Quantity.Percent(GreatestSpreadShare)} is the most to adopt; harvest for longer, best in a regular wave, or run 'wec identify'";

        if (!model.Float.Differs(entered))
        {
            return Math.Max(model.ReactanceSpreadShare, model.DampingSpreadShare) <= GreatestSpreadShare
                ? "the probes bear out the entered model, so there is nothing to adopt"
                : "nothing is learnt yet: the model stands as entered. The board learns while it harvests in mode auto or dcee, and forgets at an arm, a restart, or a change of settings at rest";
        }

        return model.Float.DiffersInReactance(entered) && model.ReactanceSpreadShare > GreatestSpreadShare ? TooWide("reactance", model.ReactanceSpreadShare)
            : model.Float.DiffersInDamping(entered) && model.DampingSpreadShare > GreatestSpreadShare ? TooWide("damping", model.DampingSpreadShare)
            : armed ? "the model cannot change while the drive is armed; run 'wec stop', which keeps what is learnt, and then this again"
            : null;
    }

    public static Dictionary<Setting, float> Wanted(FloatModel entered, FloatModel model)
    {
        Dictionary<Setting, float> wanted = [];
        if (model.DiffersInReactance(entered))
        {
            // A probe measures only their reactance, so neither holds without the other.
            wanted[Setting.MassKg] = (float)ModelWords.Rounded(model.MassKg);
            wanted[Setting.StiffnessNPerM] = (float)ModelWords.Rounded(model.StiffnessNPerM);
        }

        if (model.DiffersInDamping(entered))
        {
            wanted[Setting.DampingNSPerM] = (float)ModelWords.Rounded(model.DampingNSPerM);
        }

        return wanted;
    }
}
