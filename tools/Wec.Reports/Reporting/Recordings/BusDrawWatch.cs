using Wec.Core.Safety;
using Wec.Core.Settings;
using Wec.Host.Link;
using Wec.Host.Results;
using Wec.Host.Scenarios;

namespace Wec.Host.Reporting.Recordings;

/// <summary>Finds the stretches in which an armed board's harvest draws from the bus. A mean over a whole log would hide one sea among others.</summary>
internal sealed class BusDrawWatch
{
    /// <summary>In longest wave periods: enough that the energy stored in the float at the two ends counts for little.</summary>
    private const double WindowPeriods = 10;
    private const double ShortestWindowPeriods = 3;

    /// <summary>A step of more than this many usual ones means that samples are missing.</summary>
    private const double GapSteps = 2.5;

    private (double TimeS, Sample Value)? _previous;
    private SettingValues? _settings;
    private Stretch? _window;

    /// <summary>Raised with each stretch once it is over.</summary>
    public event Action<Stretch>? Ended;

    /// <summary>The stretch that the latest whole window belongs to, if that one drew from the bus.</summary>
    public Stretch? Current { get; private set; }

    public void Add(double timeS, Sample sample, SettingValues settings)
    {
        bool isArmed = sample.State is State.Running or State.SafeDamping;
        if (settings != _settings || !isArmed || timeS < _previous?.TimeS)
        {
            End();
            _settings = settings;
        }
        else if (_previous is { } last && timeS - last.TimeS is > 0 and double stepS && stepS <= GapSteps * settings.TicksPerSample() / settings[Setting.TickRateHz])
        {
            _window ??= new Stretch(last.TimeS, settings.IsElectrical());
            _window.Extend(timeS, stepS, WorkJ(last.Value, sample), sample.BusPowerW * stepS);
            CloseWindow(WindowPeriods);
        }

        _previous = isArmed ? (timeS, sample) : null;
    }

    /// <summary>Call when the samples end or go stale.</summary>
    public void End()
    {
        CloseWindow(ShortestWindowPeriods);
        EndStretch();
        (_window, _previous) = (null, null);
    }

    /// <summary>From the change of position, since the firmware's velocity is filtered and a lag would pass reactive power for real.</summary>
    public static double WorkJ(Sample from, Sample to) => -(to.ForceN + from.ForceN) / 2 * (to.PositionM - from.PositionM);

    private void CloseWindow(double leastPeriods)
    {
        if (_window is not { } window || _settings is null || window.CoveredS < leastPeriods * _settings.Effective(Setting.PeriodMaxS))
        {
            return;
        }

        _window = null;
        if (BusDraw.Occurs(window.AbsorbedJ / window.CoveredS, window.BusJ / window.CoveredS, _settings.Effective(Setting.PowerRangeW)))
        {
            Current?.Extend(window.EndS, window.CoveredS, window.AbsorbedJ, window.BusJ);
            Current ??= window;
        }
        else
        {
            EndStretch();
        }
    }

    private void EndStretch()
    {
        if (Current is { } stretch)
        {
            Current = null;
            Ended?.Invoke(stretch);
        }
    }

    internal sealed class Stretch(double startS, bool isElectrical)
    {
        public double StartS => startS;

        public double EndS { get; private set; }

        /// <summary>Its length without the gaps.</summary>
        public double CoveredS { get; private set; }

        public double AbsorbedJ { get; private set; }

        public double BusJ { get; private set; }

        public void Extend(double endS, double coveredS, double absorbedJ, double busJ) =>
            (EndS, CoveredS, AbsorbedJ, BusJ) = (endS, CoveredS + coveredS, AbsorbedJ + absorbedJ, BusJ + busJ);

        public string Describe(string when) => BusDraw.Describe(when, AbsorbedJ / CoveredS, BusJ / CoveredS, isElectrical);
    }
}
