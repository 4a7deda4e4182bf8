using System.Diagnostics;
using Wec.Emulator;
using Wec.Host.Control;
using Wec.Host.Scenarios;

namespace Wec.Host.Baselines;

/// <summary>
/// Turns a policy's force, clamped to the force limit, into duties. It knows the drive's true gain, lag and friction,
/// which the firmware has to overcome by feedback.
/// </summary>
public sealed class PolicyController : IInformedController, IMetered
{
    private readonly IForcePolicy _policy;
    private readonly DriveSpec _drive;
    private readonly SensorSpec _sensors;
    private readonly double _limitN;
    private readonly double _tickS;
    private readonly IntervalSum _policyTime = new();
    private readonly Queue<PlanRecord> _plans = new();
    private RigState _truth;
    private double? _lastReferenceN;

    public PolicyController(Scenario scenario, IForcePolicy policy)
    {
        _policy = policy;
        (_, _drive, _sensors) = scenario.Rig;
        _limitN = scenario.Limits.ForceN;
        _tickS = scenario.Seconds(1);
        if (policy is IPlanningPolicy planning)
        {
            // Queued, so that the listeners' time does not count as the policy's.
            planning.Planned += _plans.Enqueue;
        }
    }

    public event Action<PlanRecord>? Planned;

    /// <summary>The time inside <see cref="IForcePolicy.ForceN"/>.</summary>
    public ComputingCost? Cost => _policyTime.Count > 0 ? new(_policyTime.Seconds / (_policyTime.Count * _tickS)) : null;

    public void Observe(in RigState truth) => _truth = truth;

    public ControllerOutput Tick(SensorCounts counts)
    {
        var input = new PolicyInput(_truth.TimeS, _truth.PositionM, _truth.VelocityMPerS, _truth.ForceN, Sensors.NominalPowerW(_sensors, counts));
        long start = Stopwatch.GetTimestamp();
        double wantedN = _policy.ForceN(input);
        _policyTime.AddSince(start);
        while (_plans.TryDequeue(out PlanRecord? plan))
        {
            Planned?.Invoke(plan);
        }

        // A held command is half a tick late on average, and the drive adds its lag.
        double referenceN = Math.Clamp(wantedN, -_limitN, _limitN);
        double leadN = (referenceN - (_lastReferenceN ?? referenceN)) * (0.5 + (_drive.LagS / _tickS));
        _lastReferenceN = referenceN;
        double motorN = Math.Clamp(referenceN + leadN, -_limitN, _limitN) + (_drive.FrictionN * Math.Sign(_truth.VelocityMPerS));
        return new ControllerOutput(new DriveCommand(EmulatedRig.DutyFor(_drive, motorN), Enabled: true), referenceN);
    }

    public void Dispose() => (_policy as IDisposable)?.Dispose();
}
