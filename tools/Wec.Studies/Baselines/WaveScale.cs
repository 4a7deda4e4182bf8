using System.Numerics;
using Wec.Core.Settings;
using Wec.Emulator.Hydrodynamics;
using Wec.Emulator.Seas;
using Wec.Host.Scenarios;

namespace Wec.Host.Baselines;

/// <summary>The sinusoid that stands for a scenario's strongest sea, from which a sweep takes its start and its steps.</summary>
internal sealed record WaveScale(double OmegaRadPerS, double ExcitationN, Complex ImpedanceNSPerM)
{
    private const int Samples = 997;

    public static WaveScale Of(Scenario scenario)
    {
        (SeaSpan span, double meanSquareM2) = scenario.Seas.Select(span => (Span: span, MeanSquare: MeanSquareM2(scenario, span)))
            .MaxBy(sea => sea.MeanSquare * (sea.Span.EndTick - sea.Span.StartTick));
        double omega = Math.Tau / PeriodS(scenario, span.Sea);
        return new WaveScale(omega, scenario.Rig.Body.ExcitationNPerM * scenario.Rig.Body.RelativeExcitation(omega).Magnitude * Math.Sqrt(2 * meanSquareM2), scenario.Rig.Body.ImpedanceNSPerM(omega));
    }

    /// <summary>The geometric middle of the periods that the firmware is told to expect.</summary>
    public static double MidPeriodS(Scenario scenario) => Math.Sqrt(scenario.Settings.Number(Setting.PeriodMinS) * scenario.Settings.Number(Setting.PeriodMaxS));

    public static double PeriodS(Scenario scenario, Sea sea) => sea.DominantPeriodS ?? MidPeriodS(scenario);

    /// <summary>The copper loss that the objective counts.</summary>
    public static double LossWPerN2(Scenario scenario) => scenario.IsElectrical ? scenario.Rig.Drive.CopperLossWPerN2 : 0;

    /// <summary>The load, force over velocity, that takes most from this sinusoid where no limit binds.</summary>
    public Complex BestLoadNSPerM(double lossWPerN2)
    {
        double squared = ImpedanceNSPerM.Magnitude * ImpedanceNSPerM.Magnitude;
        return squared / (ImpedanceNSPerM + (2 * lossWPerN2 * squared));
    }

    /// <summary>At golden-ratio places, which no wave's period can fall in step with.</summary>
    private static double MeanSquareM2(Scenario scenario, SeaSpan span) => Enumerable.Range(0, Samples)
        .Select(index => index * MathNet.Numerics.Constants.GoldenRatio % 1).Order()
        .Average(place => Math.Pow(span.Sea.ElevationM(scenario.Seconds(span.StartTick) + (place * scenario.Seconds(span.EndTick - span.StartTick))), 2));
}
