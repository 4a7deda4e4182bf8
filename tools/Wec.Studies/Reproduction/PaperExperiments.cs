using Wec.Core.Settings;
using Wec.Host.Baselines;
using Wec.Host.Baselines.Paper;
using Wec.Host.Control;
using Wec.Host.Results;
using Wec.Host.Scenarios;
using Wec.Host.Simulation;

namespace Wec.Host.Reproduction;

/// <summary>Runs the paper's experiments on its float, with the drive and sensors of the built-in scenario <c>paper</c>.</summary>
public sealed class PaperExperiments(long seed, CancellationToken cancellation = default)
{
    public const string PaperDceeName = "paper-dcee";
    public const string RegularSea = "kind = 'regular'\namplitude_m = 1\nperiod_s = 5";

    /// <summary>The paper does not give its irregular wave. This one repeats every 15 s, so any 60 s are alike.</summary>
    public const string IrregularSea = "kind = 'components'\ncomponents = [{ amplitude_m = 1, period_s = 5 }, "
        + "{ amplitude_m = 0.25, period_s = 3.75, phase_rad = 1 }, { amplitude_m = 0.2, period_s = 7.5, phase_rad = 2 }]";

    private const double SteadyS = 60;
    private const double PowerIntervalS = 100;

    private static readonly int[] ParticleCounts = [8, 16, 32, 64, 128, 256];
    private static readonly double[] CloudTimesS = [0, 100, 2000];
    private static readonly string[] Learners = ["dcee", "auto", PaperDceeName, "esc"];
    private static readonly string[] InRegularSea = [.. Learners, "mpc", "mpc-long", "bang-bang", "best-damper", "best-spring-damper"];
    private static readonly string[] InIrregularSea = [.. InRegularSea, "mpc-dominant", "mpc-dominant-long"];
    private static readonly Dictionary<string, double> PublishedKj = new() { [PaperDceeName] = 13.95, ["mpc"] = 11.65, ["bang-bang"] = 12.19 };

    public Scenario FourSeas => ScenarioReader.Load("paper", new ScenarioOverrides(seed));

    /// <param name="progress">Told how many runs are done, and of how many.</param>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public PaperResults RunAll(Action<int, int> progress)
    {
        Func<LearningRun>[] learning =
        [
            () => RunFirmware(position: true), () => RunFirmware(position: false),
            () => RunFirmware(position: true, explores: false), () => RunFirmware(position: false, explores: false),
            () => RunPaperDcee(FourSeas), () => Learn("esc", FourSeas, Contenders.Named("esc").Create(FourSeas, cancellation)),
        ];
        Func<object>[] jobs =
        [
            .. learning,
            .. ParticleCounts.SelectMany(count => new Func<object>[] { () => RunFirmware(position: true, count), () => RunFirmware(position: false, count) }),
            .. InRegularSea.Select(name => (Func<object>)(() => RunSteady(name, RegularSea))),
            .. InIrregularSea.Select(name => (Func<object>)(() => RunSteady(name, IrregularSea))),
        ];

        int done = 0;
        object[] runs = new object[jobs.Length];
        var options = new ParallelOptions { CancellationToken = cancellation, MaxDegreeOfParallelism = Environment.ProcessorCount };
        Parallel.ForEachAsync(Enumerable.Range(0, jobs.Length), options, (job, _) =>
        {
            runs[job] = jobs[job]();
            progress(Interlocked.Increment(ref done), jobs.Length);
            return ValueTask.CompletedTask;
        }).GetAwaiter().GetResult();

        LearningRun[] learnt = [.. runs.OfType<LearningRun>()];
        SteadyRun[] steady = [.. runs.OfType<SteadyRun>()];
        return new PaperResults(seed, learnt[..learning.Length], learnt[learning.Length..], steady[..InRegularSea.Length], steady[InRegularSea.Length..]);
    }

    public LearningRun RunFirmware(bool position, int particles = 0, bool explores = true)
    {
        Scenario scenario = FourSeas;
        scenario.Settings[Setting.UsePosition] = position ? 1 : 0;
        scenario.Settings[Setting.Particles] = particles;
        scenario.Settings[Setting.ExplorationWeight] *= explores ? 1 : 0;
        var firmware = new MeteredFirmware(scenario);
        return Learn("dcee", scenario, firmware) with
        {
            Particles = (int)scenario.Settings.Number(Setting.Particles),
            UsesPosition = position,
            Explores = explores,
            PlanningS = firmware.Cost?.PlannerSPerS * scenario.DurationS,
        };
    }

    public LearningRun RunPaperDcee(Scenario scenario)
    {
        var policy = new PaperDcee(scenario);
        List<(double, (double, double)[])> clouds = [(0, [.. policy.Cloud])];
        policy.Planned += plan =>
        {
            if (clouds.Count < CloudTimesS.Length && plan.TimeS >= CloudTimesS[clouds.Count])
            {
                clouds.Add((plan.TimeS, [.. policy.Cloud]));
            }
        };
        LearningRun run = Learn(PaperDceeName, scenario, new PolicyController(scenario, policy));
        return run with { Particles = PaperDcee.Particles, UsesPosition = false, Explores = true, PlanningS = policy.PlanningTime.TotalSeconds, Clouds = clouds };
    }

    /// <summary>The last 60 s of a run long enough for the controller to have learnt, or for the float to have settled.</summary>
    public SteadyRun RunSteady(string controller, string sea)
    {
        string text = ScenarioReader.ReadText("paper");
        string rig = text[text.IndexOf("[rig]", StringComparison.Ordinal)..text.IndexOf("[[sea]]", StringComparison.Ordinal)];
        double durationS = controller == "esc" ? 9000 : Learners.Contains(controller) ? 3000 : 2 * SteadyS;
        Scenario scenario = ScenarioReader.Parse($"duration_s = {durationS}\n{rig}[[sea]]\n{sea}", "paper", new ScenarioOverrides(seed));
        using IController running = Contenders.Named(controller).Create(scenario, cancellation);
        var curve = new Curve(scenario, SteadyS);
        Run(scenario, running, curve);
        double? published = sea == RegularSea && PublishedKj.TryGetValue(controller, out double kj) ? kj : null;

        // The mean over the second half, since a held sinusoid's harvest in the irregular sea varies fourfold from minute to minute.
        return new SteadyRun(controller, curve.Power.Skip(curve.Power.Count / 2).Average(point => point.PowerW) * SteadyS / 1000, published, (running as IMetered)?.Cost?.TotalSPerS * SteadyS);
    }

    private LearningRun Learn(string name, Scenario scenario, IController controller)
    {
        using (controller)
        {
            var curve = new Curve(scenario, PowerIntervalS);
            RunResult result = Run(scenario, controller, curve);
            return new LearningRun(name, null, true, false, result.HarvestedEnergyJ, result.WholeShare, result.SettledShare, null) { Power = curve.Power, Plans = curve.Plans };
        }
    }

    private RunResult Run(Scenario scenario, IController controller, Curve curve)
    {
        RunResult result = ClosedLoop.Run(scenario, controller, [curve], cancellation);
        cancellation.ThrowIfCancellationRequested();
        return result;
    }

    /// <summary>Keeps the plans, and the mean absorbed power of each interval, at the interval's middle.</summary>
    private sealed class Curve(Scenario scenario, double intervalS) : IRunObserver
    {
        private readonly long _intervalTicks = (long)(intervalS * scenario.TickRateHz);
        private double _energyJ;

        public List<(double TimeS, double PowerW)> Power { get; } = [];

        public List<PlanRecord> Plans { get; } = [];

        public void OnTick(in TickRecord tick)
        {
            if (tick.Number > 0 && tick.Number % _intervalTicks == 0)
            {
                Power.Add((tick.Truth.TimeS - (intervalS / 2), (tick.Truth.AbsorbedEnergyJ - _energyJ) / intervalS));
                _energyJ = tick.Truth.AbsorbedEnergyJ;
            }
        }

        public void OnPlan(PlanRecord plan) => Plans.Add(plan);
    }
}
