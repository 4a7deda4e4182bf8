using Wec.Core.Settings;
using Wec.Host.Scenarios;

namespace Wec.Host.Control;

/// <summary>A float as a mass, a damper and a spring.</summary>
internal sealed record FloatModel(double MassKg, double DampingNSPerM, double StiffnessNPerM)
{
    /// <summary>Above the rounding of the firmware's own units, and far below its least revision.</summary>
    private const double SameShare = 1e-5;

    public static FloatModel EnteredIn(SettingValues settings) =>
        new(settings.Number(Setting.MassKg), settings.Number(Setting.DampingNSPerM), settings.Number(Setting.StiffnessNPerM));

    public bool DiffersInReactance(FloatModel other) => Differ(MassKg, other.MassKg) || Differ(StiffnessNPerM, other.StiffnessNPerM);

    public bool DiffersInDamping(FloatModel other) => Differ(DampingNSPerM, other.DampingNSPerM);

    public bool Differs(FloatModel other) => DiffersInReactance(other) || DiffersInDamping(other);

    private static bool Differ(double one, double other) => Math.Abs(one - other) > SameShare * other;
}
