namespace Wec.Core.Link
{
    // The layout of each report. The firmware fills frames by these numbers and the host reads them by the same;
    // new fields go at the end.

    /// <summary>The signed 16-bit values of one sample, in which <see cref="Protocol.SampleOne"/> is the named scale.</summary>
    public enum SampleField
    {
        /// <summary>position_range_m.</summary>
        Position,

        /// <summary>force_range_n.</summary>
        Force,

        /// <summary>speed_limit_m_per_s.</summary>
        Velocity,

        /// <summary>force_range_n.</summary>
        ForceReference,

        /// <summary>power_range_w; the mean since the previous sample.</summary>
        BusPower,

        /// <summary>bus_voltage_v.</summary>
        BusVoltage,
        Count,
    }

    /// <summary>The tag of a frame of samples: the limits that acted during it, the state at its end, and the width of a sample.</summary>
    public static class SamplesTag
    {
        public const int LimitsMask = 0x8F;
        public const int StateShift = 4;
        public const int StateMask = 0x7;

        /// <summary>A sample is this many words long, and as many more as the tag's extra words say.</summary>
        public const int LeastWords = 3;
        public const int ExtraWordsShift = 8;
        public const int ExtraWordsMask = 0xF;
    }

    /// <summary>Integers. The tag is 1 while the drive is enabled.</summary>
    public enum HilOutputField
    {
        /// <summary>Of the sample that this answers.</summary>
        SampleNumber,

        /// <summary>In ten-thousandths.</summary>
        Duty,

        /// <summary>2^20 is force_range_n.</summary>
        ForceReference,
        Count,
    }

    /// <summary>Floats. Phasors hold one tick after the frame's time.</summary>
    public enum PlanField
    {
        WaveRealM,
        WaveImaginaryM,
        WaveFrequencyRadPerS,
        WaveSpreadAlongM,
        WaveSpreadAcrossM,
        WaveFrequencySpreadRadPerS,
        ForceRealN,
        ForceImaginaryN,
        ForceFrequencyRadPerS,
        ExpectedPowerW,
        MeasuredPowerW,
        EffectiveParticles,
        DamperNSPerM,
        SpringNPerM,
        Miss,
        WaveFeed,
        ModelMassKg,
        ModelDampingNSPerM,
        ModelStiffnessNPerM,
        ReactanceSpreadNSPerM,
        DampingSpreadNSPerM,
        Count,
    }

    /// <summary>Bits of a plan's tag.</summary>
    public static class PlanTag
    {
        public const int Locked = 1;
        public const int Explored = 2;
        public const int LawShift = 4;
        public const int ReasonShift = 8;
        public const int FieldMask = 0xF;
    }

    /// <summary>Integers, once a second. The counters run from boot, and wrap.</summary>
    public enum StatusField
    {
        State,
        Fault,
        OpenSwitches,

        /// <summary>1 during a hardware-in-the-loop test.</summary>
        Hil,
        SettingsRevision,
        MeanTickUs,
        WorstTickUs,
        MissedTicks,
        DroppedFrames,
        DiscardedBytes,
        Count,
    }
}
