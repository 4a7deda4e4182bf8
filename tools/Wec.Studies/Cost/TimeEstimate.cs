namespace Wec.Host.Cost;

/// <summary>The ESP32's time that a report implies, if every instruction takes as long. It is no measurement.</summary>
public sealed class TimeEstimate(CostReport report, double usPerInstruction)
{
    public const double DefaultUsPerInstruction = 3;

    public const string DefaultBasis = "the middle of an assumed 1 to 5 us; published ESP32 loops of GpioPin.Toggle(), a few instructions each, take 6 to 19 us a pass";

    public double UsPerInstruction => usPerInstruction;

    public double TickMeanMs => report.TickMean * usPerInstruction / 1000;

    public double TickWorstMs => report.TickWorst * usPerInstruction / 1000;

    public double PlanTotalMs => report.PlanTotal * usPerInstruction / 1000;

    /// <summary>The mean share of the processor's time, planner included.</summary>
    public double Load => ((report.TickMean * report.TickRateHz) + (report.PlanMean / report.PlanPeriodS)) * usPerInstruction / 1e6;

    public string NotCounted { get; } = "the device libraries' own managed code, native time (ADC, PWM, GPIO, serial) and garbage collection";
}
