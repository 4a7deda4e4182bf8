using Wec.Host.Control;
using Wec.Host.Scenarios;

namespace Wec.Host.Baselines;

/// <summary>A controller that can be compared with others.</summary>
/// <param name="Tune">Fits it to a scenario, which may take many runs. The outcome serves for that scenario's other seeds too.</param>
public sealed record Contender(string Name, string Description, Func<Scenario, CancellationToken, TunedController> Tune)
{
    /// <summary>One that needs no tuning.</summary>
    public Contender(string name, string description, Func<Scenario, IController> create)
        : this(name, description, (_, _) => new TunedController(create))
    {
    }

    public IController Create(Scenario scenario, CancellationToken cancellation = default)
    {
        Contenders.RefuseFaults(scenario);
        return Tune(scenario, cancellation).Create(scenario);
    }
}

/// <param name="Create">Makes a controller for one run.</param>
public sealed record TunedController(Func<Scenario, IController> Create)
{
    /// <summary>What the tuning chose, by names that carry units.</summary>
    public IReadOnlyDictionary<string, double> Parameters { get; init; } = new Dictionary<string, double>();

    /// <summary>Every run that the tuning made.</summary>
    public IReadOnlyList<TuningRun> Sweep { get; init; } = [];

    /// <summary>False if the tuning ran out of runs while it was still finding better.</summary>
    public bool SweepSettled { get; init; } = true;

    public static string Describe(IReadOnlyDictionary<string, double> parameters) => string.Join(", ", parameters.Select(pair => $"{pair.Key} = {(float)pair.Value}"));
}

public sealed record TuningRun(IReadOnlyDictionary<string, double> Parameters, double HarvestedW, bool WithinLimits);
