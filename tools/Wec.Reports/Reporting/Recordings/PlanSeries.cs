using Wec.Core.Planning;
using Wec.Host.Control;

namespace Wec.Host.Reporting.Recordings;

/// <summary>An estimate and one standard deviation to each side. Neither quantity can be negative.</summary>
internal sealed class EstimateSeries
{
    public Decimator Value { get; } = new();

    public Decimator Spread { get; } = new();

    public void Add(double timeS, double value, double spread)
    {
        Value.Add(timeS, value);
        Spread.Add(timeS, Math.Max(0, value - spread));
        Spread.Add(timeS, value + spread);
    }
}

/// <summary>What a page needs of the plans, in bounded memory.</summary>
internal sealed class PlanSeries
{
    private readonly Dictionary<int, LawUse> _uses = [];
    private PlanRecord? _inForce;

    public long Count { get; private set; }

    public long LockedCount { get; private set; }

    public EstimateSeries AmplitudeM { get; } = new();

    public EstimateSeries PeriodS { get; } = new();

    public Decimator ForceAmplitudeN { get; } = new();

    public Decimator DamperNSPerM { get; } = new();

    public Decimator SpringNPerM { get; } = new();

    public IEnumerable<LawUse> Uses => _uses.OrderBy(use => use.Key).Select(use => use.Value);

    public void Add(PlanRecord plan)
    {
        Close(plan.TimeS);
        if (_inForce is { Law: Law.Harmonic } ending && plan.Law != Law.Harmonic)
        {
            ForceAmplitudeN.Add(plan.TimeS, ending.ForceAmplitudeN);
        }

        _inForce = plan;
        Count++;
        LockedCount += plan.Locked ? 1 : 0;
        AmplitudeM.Add(plan.TimeS, plan.WaveAmplitudeM, plan.WaveAmplitudeSpreadM);
        PeriodS.Add(plan.TimeS, plan.WavePeriodS, plan.WavePeriodSpreadS);
        AddForce(plan.TimeS, plan);
    }

    /// <summary>Nothing is known of the plans from this time until the next.</summary>
    public void End(double timeS)
    {
        if (_inForce is { } plan)
        {
            Close(timeS);
            AddForce(timeS, plan);
            Array.ForEach([AmplitudeM.Value, AmplitudeM.Spread, PeriodS.Value, PeriodS.Spread, ForceAmplitudeN, DamperNSPerM, SpringNPerM], series => series.Break());
            _inForce = null;
        }
    }

    private void AddForce(double timeS, PlanRecord plan)
    {
        ForceAmplitudeN.Add(timeS, plan.Law == Law.Harmonic ? plan.ForceAmplitudeN : double.NaN);
        DamperNSPerM.Add(timeS, plan.DamperNSPerM);
        SpringNPerM.Add(timeS, plan.SpringNPerM);
    }

    private void Close(double timeS)
    {
        if (_inForce is { } plan)
        {
            int key = ((int)plan.Reason << 16) + (int)plan.Law;
            LawUse use = _uses.GetValueOrDefault(key) ?? (_uses[key] = new LawUse(plan.Law, plan.Reason, new SpanSet()));
            use.When.Add(plan.TimeS, timeS);
        }
    }
}

internal sealed record LawUse(Law Law, Reason Reason, SpanSet When);
