using System.Runtime.InteropServices;
using Wec.Core.Link;
using Wec.Core.Planning;
using Wec.Core.Safety;
using Wec.Core.Settings;
using Wec.Host.Control;

namespace Wec.Host.Link;

/// <summary>Reads the board's reports.</summary>
public static class Reports
{
    /// <summary>The settings whose values in force a reply to Hello carries, in its order.</summary>
    public static readonly IReadOnlyList<Setting> HelloScales =
        [Setting.PositionRangeM, Setting.ForceRangeN, Setting.SpeedLimitMPerS, Setting.PowerRangeW, Setting.BusVoltageV];

    private const int FirstScaleWord = 4;

    public static BoardIdentity ReadIdentity(Frame reply)
    {
        string[] names = reply.Text(FirstScaleWord + HelloScales.Count).Split('\n');
        return new BoardIdentity(names[0], names.ElementAtOrDefault(1) ?? "", reply.Word(1), reply.Word(2), (SettingsSource)reply.Word(3));
    }

    /// <summary>What a step of each <see cref="SampleField"/> is worth, by the board's own account in its reply to Hello.</summary>
    public static double[] ReadSampleSteps(Frame reply)
    {
        Dictionary<Setting, double> scales = HelloScales.Index().ToDictionary(scale => scale.Item, scale => (double)reply.Number(FirstScaleWord + scale.Index));
        return [.. Sample.Fields.Select(field => scales[field.Scale] / Protocol.SampleOne)];
    }

    /// <summary>Copies a reply to GetSettings, and gives the number of the next setting to ask for.</summary>
    public static int ReadSettings(Frame reply, int first, SettingValues values)
    {
        int next = first;
        for (int word = 1; word < reply.Payload.Length && next < SettingTable.Count; word++)
        {
            values[(Setting)next++] = reply.Number(word);
        }

        return next;
    }

    /// <summary>From a status report, or from the reply to GetStatus.</summary>
    public static BoardStatus ReadStatus(Frame frame) => new(field => (uint)frame.Word((int)field + (frame.Type == FrameType.Reply ? 1 : 0)));

    public static int CountSamples(Frame frame) => frame.Payload.Length / WordsPerSample(frame);

    /// <param name="steps">From <see cref="ReadSampleSteps"/>.</param>
    public static Sample ReadSample(Frame frame, int index, double[] steps)
    {
        int words = WordsPerSample(frame);
        ReadOnlySpan<short> counts = MemoryMarshal.Cast<int, short>(frame.Payload.AsSpan(index * words, words));
        Span<double> values = stackalloc double[steps.Length];
        for (int field = 0; field < steps.Length; field++)
        {
            values[field] = field < counts.Length ? counts[field] * steps[field] : 0;
        }

        return Sample.From(values, (State)((frame.Tag >> SamplesTag.StateShift) & SamplesTag.StateMask), (Limits)(frame.Tag & SamplesTag.LimitsMask));
    }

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
            Law = (Law)((frame.Tag >> PlanTag.LawShift) & PlanTag.FieldMask),
            Reason = (Reason)((frame.Tag >> PlanTag.ReasonShift) & PlanTag.FieldMask),
            DamperNSPerM = Field(PlanField.DamperNSPerM),
            SpringNPerM = Field(PlanField.SpringNPerM),
            Miss = Field(PlanField.Miss),
            Appended = new([.. AppendedFields.InPlan.Select(Field)]),
        };
    }

    private static int WordsPerSample(Frame frame) => SamplesTag.LeastWords + ((frame.Tag >> SamplesTag.ExtraWordsShift) & SamplesTag.ExtraWordsMask);
}
