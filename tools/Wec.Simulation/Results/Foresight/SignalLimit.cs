using System.Numerics;

namespace Wec.Host.Results.Foresight;

/// <summary>One limit's part in ADMM: a copy of the signal that stays within it, and the multipliers that pull the two together.</summary>
/// <param name="responses">Of the signal over its limit, by harmonic.</param>
/// <param name="penaltyW">The first weight of the squared distance between the signal and its copy.</param>
internal sealed class SignalLimit(Response[] responses, double penaltyW, RealTransform transform)
{
    private const double OverRelaxation = 1.7;

    /// <summary>The largest excess over a limit is the last thing to converge, so the primal residual counts for more.</summary>
    private const double PrimalWeight = 4;
    private const double LargestPenaltyStep = 4;
    private const double PenaltyReach = 1e6;

    private readonly double _firstPenaltyW = penaltyW;
    private readonly double[] _signal = new double[2 * responses.Length];
    private readonly double[] _clipped = new double[2 * responses.Length];
    private readonly double[] _multipliersW = new double[2 * responses.Length];
    private readonly double[] _samples = new double[2 * responses.Length];
    private readonly Complex[] _coefficients = new Complex[responses.Length];
    private double _imbalance = 1;

    public Response[] Responses => responses;

    public double PenaltyW { get; private set; } = penaltyW;

    /// <summary>A limit joins in only once it has been passed, since an idle one costs transforms and slows the others.</summary>
    public bool Binds { get; private set; }

    /// <summary>The most that the multipliers can charge a signal within the limit.</summary>
    public double AllowanceW => _multipliersW.Average(Math.Abs);

    /// <summary>The share by which this motion passes the limit.</summary>
    public double Check(Complex[] positionM)
    {
        Synthesise(positionM);
        double excess = Math.Max(0, _signal.Max(Math.Abs) - 1);
        if (excess > 0 && !Binds)
        {
            Binds = true;
            for (int i = 0; i < _signal.Length; i++)
            {
                _clipped[i] = Math.Clamp(_signal[i], -1, 1);
            }
        }

        return excess;
    }

    /// <summary>The coefficients that the signal is drawn to. They last until the next call on this limit.</summary>
    public Complex[] Target()
    {
        for (int i = 0; i < _samples.Length; i++)
        {
            _samples[i] = _clipped[i] - (_multipliersW[i] / PenaltyW);
        }

        transform.Forward(_samples, _coefficients);
        return _coefficients;
    }

    /// <summary>The multipliers' coefficients. They last until the next call on this limit.</summary>
    public Complex[] MultipliersW()
    {
        transform.Forward(_multipliersW, _coefficients);
        return _coefficients;
    }

    public void Follow(Complex[] positionM)
    {
        Synthesise(positionM);
        (double apart, double moved, double size, double pull) = (0, 0, 0, 0);
        for (int i = 0; i < _signal.Length; i++)
        {
            double wanted = _clipped[i] + (OverRelaxation * (_signal[i] - _clipped[i])) + (_multipliersW[i] / PenaltyW);
            double clipped = Math.Clamp(wanted, -1, 1);
            apart += (_signal[i] - clipped) * (_signal[i] - clipped);
            moved += (clipped - _clipped[i]) * (clipped - _clipped[i]);
            size += clipped * clipped;
            pull += (wanted - clipped) * (wanted - clipped);
            (_clipped[i], _multipliersW[i]) = (clipped, PenaltyW * (wanted - clipped));
        }

        _imbalance = moved * size > 0 ? Math.Sqrt(apart * pull / (moved * size)) : LargestPenaltyStep;
    }

    /// <summary>Residual balancing: evens the relative primal and dual residuals.</summary>
    public void BalancePenalty() => PenaltyW = Math.Clamp(
        PenaltyW * Math.Clamp(Math.Sqrt(_imbalance * PrimalWeight), 1 / LargestPenaltyStep, LargestPenaltyStep), _firstPenaltyW / PenaltyReach, _firstPenaltyW * PenaltyReach);

    private void Synthesise(Complex[] positionM)
    {
        for (int bin = 0; bin < responses.Length; bin++)
        {
            _coefficients[bin] = responses[bin].At(positionM[bin]);
        }

        transform.Inverse(_coefficients, _signal);
    }
}
