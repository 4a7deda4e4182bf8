using MathNet.Numerics.Providers.LinearAlgebra;
using Wec.Emulator.Seas;
using Wec.Host.Scenarios;
using static Wec.Host.Baselines.Mpc.EnergyProblem;

namespace Wec.Host.Baselines.Mpc;

public enum Horizon
{
    /// <summary>25 steps of 0.01 s, or of one tick where that is longer.</summary>
    Paper,

    /// <summary>Two dominant periods of the present sea, in 40 steps.</summary>
    TwoPeriods,
}

/// <summary>Model predictive control: at each step it finds the force that takes most energy over the horizon, and applies the first step of it.</summary>
public sealed class MpcPolicy : IForcePolicy
{
    private const double PaperStepS = 0.01;
    private const int PaperSteps = 25;
    private const int StepsPerPeriod = 20;
    private const long TuningTicks = 30_000;

    private readonly Scenario _scenario;
    private readonly WavePreview _preview;
    private readonly Horizon _horizon;
    private readonly double _smoothing;
    private readonly int _steps;
    private readonly double[][]? _tickStep;
    private readonly double[] _givens;
    private Sea? _sea;
    private BoundedQuadratic _problem = null!; // Built by the first call, which meets a new sea.
    private int _stepTicks;
    private long _tick;
    private long _nextSolveTick;
    private double _nextKnotN;

    /// <param name="smoothing">The cost of the force's rate. It shrinks a force at the dominant period by about this share.</param>
    public MpcPolicy(Scenario scenario, Horizon horizon, bool dominantOnly, double smoothing)
    {
        (_scenario, _horizon, _smoothing) = (scenario, horizon, smoothing);
        _preview = new WavePreview(scenario, dominantOnly);
        _steps = horizon == Horizon.Paper ? PaperSteps : 2 * StepsPerPeriod;
        _tickStep = scenario.Rig.Body.Radiation is null ? null : LinearFloat.Step(scenario.Rig.Body, scenario.Seconds(1)).ToRowArrays();
        _givens = new double[FirstElevation + _steps + 1 + (scenario.Rig.Body.Radiation?.B.Count ?? 0)];
    }

    /// <summary>How many programmes were cut short of their optimum.</summary>
    public long UnfinishedSolves { get; private set; }

    public double ForceN(in PolicyInput input)
    {
        if (_tick == _nextSolveTick)
        {
            Replan(input);
        }

        FollowRadiation(input);
        return double.Lerp(_nextKnotN, _givens[ForceNow], (double)(_nextSolveTick - _tick++) / _stepTicks);
    }

    internal static Func<Scenario, CancellationToken, TunedController> Tuner(Horizon horizon, bool dominantOnly) =>
        new PolicySweep([new Knob("smoothing", 1.0 / 64, 1.0 / 16384, 64, Ratio: 16)], FinestStep: 0.25, TuningTicks, (run, values) => new MpcPolicy(run, horizon, dominantOnly, values[0])).Run;

    private void Replan(in PolicyInput input)
    {
        Span<double> elevationsM = _givens.AsSpan(FirstElevation, _steps + 1);
        int known = _steps;
        elevationsM[1..].CopyTo(elevationsM);
        if (_preview.SeaAt(_tick) is var sea && !ReferenceEquals(sea, _sea))
        {
            double periodS = WaveScale.PeriodS(_scenario, sea);
            _stepTicks = Math.Max(1, (int)Math.Round(_scenario.TickRateHz * (_horizon == Horizon.Paper ? PaperStepS : periodS / StepsPerPeriod)));
            _problem = Build(_scenario, _steps, _scenario.Seconds(_stepTicks), periodS, _smoothing);
            (_sea, known) = (sea, 0);
        }

        for (int knot = known; knot <= _steps; knot++)
        {
            elevationsM[knot] = _preview.ElevationM(_tick + ((long)knot * _stepTicks));
        }

        (_givens[PositionNow], _givens[VelocityNow], _givens[ForceNow]) = (input.PositionM, input.VelocityMPerS, _nextKnotN);
        UnfinishedSolves += _problem.Solve(_givens) ? 0 : 1;
        _nextKnotN = Math.Clamp(_problem.Outputs[0], -_scenario.Limits.ForceN, _scenario.Limits.ForceN);
        _nextSolveTick = _tick + _stepTicks;
    }

    /// <summary>The water's memory is not among the inputs, so the model carries it on to the next tick.</summary>
    private void FollowRadiation(in PolicyInput input)
    {
        if (_tickStep is null)
        {
            return;
        }

        Span<double> memory = _givens.AsSpan(FirstElevation + _steps + 1);
        double outerN = input.ForceN + (_scenario.Rig.Body.ExcitationNPerM * _preview.ElevationM(_tick));
        double[] state = [input.PositionM, input.VelocityMPerS, 0, outerN, 0, .. memory];
        for (int index = 0; index < memory.Length; index++)
        {
            memory[index] = LinearAlgebraControl.Provider.DotProduct(_tickStep[LinearFloat.FirstRadiation + index], state);
        }
    }
}
