using Wec.Core.Link;
using Wec.Host.Link;

namespace Wec.Host.Control;

/// <summary>The float as a learning firmware takes it to be at the sea's frequency, with the standard deviations of its impedance there.</summary>
internal sealed record LearntModel(FloatModel Float, double ReactanceSpreadNSPerM, double DampingSpreadNSPerM)
{
    /// <summary>Over the damping, which is the scale on which an error of either part costs power.</summary>
    public double ReactanceSpreadShare => ReactanceSpreadNSPerM / Float.DampingNSPerM;

    public double DampingSpreadShare => DampingSpreadNSPerM / Float.DampingNSPerM;

    /// <summary>Null if the firmware does not learn: it predates these fields, or has learning off and so gives no spread.</summary>
    public static LearntModel? Of(PlanRecord plan)
    {
        double Field(PlanField field) => plan.Appended[field - AppendedFields.FirstInPlan];
        var model = new LearntModel(
            new(Field(PlanField.ModelMassKg), Field(PlanField.ModelDampingNSPerM), Field(PlanField.ModelStiffnessNPerM)),
            Field(PlanField.ReactanceSpreadNSPerM),
            Field(PlanField.DampingSpreadNSPerM));
        return model is { Float: { MassKg: > 0, DampingNSPerM: > 0, StiffnessNPerM: > 0 }, ReactanceSpreadNSPerM: > 0, DampingSpreadNSPerM: > 0 } ? model : null;
    }
}
