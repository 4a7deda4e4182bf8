using Wec.Host.Control;

namespace Wec.Host.Reporting.Recordings;

/// <summary>The learnt model over time, in bounded memory. Changes are from what was entered at the time, and spreads are over the damping.</summary>
internal sealed class ModelSeries
{
    private Reading? _inForce;

    /// <summary>Null if no plan came from a learning firmware.</summary>
    public Reading? Last { get; private set; }

    public Decimator MassChangePercent { get; } = new();

    public Decimator DampingChangePercent { get; } = new();

    public Decimator StiffnessChangePercent { get; } = new();

    public Decimator ReactanceSpreadPercent { get; } = new();

    public Decimator DampingSpreadPercent { get; } = new();

    public void Add(PlanRecord plan, FloatModel entered)
    {
        if (LearntModel.Of(plan) is { } model)
        {
            Plot(plan.TimeS, Last = _inForce = new Reading(plan.TimeS, entered, model));
        }
        else
        {
            End(plan.TimeS);
        }
    }

    /// <summary>Nothing is known of the model from this time until the next.</summary>
    public void End(double timeS)
    {
        if (_inForce is { } reading)
        {
            Plot(timeS, reading);
            Array.ForEach([MassChangePercent, DampingChangePercent, StiffnessChangePercent, ReactanceSpreadPercent, DampingSpreadPercent], series => series.Break());
            _inForce = null;
        }
    }

    /// <summary>Rounded, or a model that stands as entered would have its float's last digit fill the axis.</summary>
    private static double ChangePercent(double entered, double model) => Math.Round(100 * ((model / entered) - 1), 2);

    private void Plot(double timeS, Reading reading)
    {
        (_, FloatModel entered, LearntModel model) = reading;
        MassChangePercent.Add(timeS, ChangePercent(entered.MassKg, model.Float.MassKg));
        DampingChangePercent.Add(timeS, ChangePercent(entered.DampingNSPerM, model.Float.DampingNSPerM));
        StiffnessChangePercent.Add(timeS, ChangePercent(entered.StiffnessNPerM, model.Float.StiffnessNPerM));
        ReactanceSpreadPercent.Add(timeS, 100 * model.ReactanceSpreadShare);
        DampingSpreadPercent.Add(timeS, 100 * model.DampingSpreadShare);
    }

    public sealed record Reading(double TimeS, FloatModel Entered, LearntModel Model);
}
