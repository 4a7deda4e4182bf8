using Wec.Core.Link;
using Wec.Host.Control;

namespace Wec.Host.Link;

/// <summary>Reads the board's reports.</summary>
public static class Reports
{
    /// <param name="timeS">When the frame's phasors hold: one tick after its device time.</param>
    public static PlanRecord ReadPlan(Frame frame, double timeS)
    {
        double Field(PlanField field) => frame.Number((int)field);
        double waveM = double.Hypot(Field(PlanField.WaveRealM), Field(PlanField.WaveImaginaryM));
        double frequency = Field(PlanField.WaveFrequencyRadPerS);
        double acrossM = Field(PlanField.WaveSpreadAcrossM);
        return new PlanRecord
        {
            TimeS = timeS,
            WaveAmplitudeM = waveM,
            WavePeriodS = Math.Tau / frequency,
            WavePhaseRad = Math.Atan2(Field(PlanField.WaveImaginaryM), Field(PlanField.WaveRealM)),
            WaveAmplitudeSpreadM = Field(PlanField.WaveSpreadAlongM),
            WavePeriodSpreadS = Math.Tau * Field(PlanField.WaveFrequencySpreadRadPerS) / (frequency * frequency),
            WavePhaseSpreadRad = acrossM < Math.PI * waveM ? acrossM / waveM : Math.PI,
            ForceAmplitudeN = double.Hypot(Field(PlanField.ForceRealN), Field(PlanField.ForceImaginaryN)),
            ForcePeriodS = Math.Tau / Field(PlanField.ForceFrequencyRadPerS),
            ForcePhaseRad = Math.Atan2(Field(PlanField.ForceImaginaryN), Field(PlanField.ForceRealN)),
            ExpectedPowerW = Field(PlanField.ExpectedPowerW),
            MeasuredPowerW = Field(PlanField.MeasuredPowerW),
            EffectiveParticles = Field(PlanField.EffectiveParticles),
            Locked = (frame.Tag & PlanTag.Locked) != 0,
            Explored = (frame.Tag & PlanTag.Explored) != 0,
        };
    }
}
