namespace Wec.Core.Link
{
    /// <summary>
    /// A frame is little-endian 32-bit words, which the interpreter handles far faster than bytes:
    /// <c>sync, version, type, payload length | sequence, tag | time | payload | CRC-32</c>.
    /// </summary>
    public static class Protocol
    {
        public const int Sync = 0xA5;
        public const int Version = 1;
        public const int BaudRate = 460800;
        public const int HeaderWords = 3;
        public const int OverheadWords = HeaderWords + 1;

        /// <summary>Short limits keep a damaged length from holding up the frames behind it.</summary>
        public const int LongestCommandWords = 4;
        public const int LongestReportWords = 72;

        /// <summary>The tag of an Arm or ApplyEdit command that must not reach the real drive.</summary>
        public const int OnlyInHil = 1;

        /// <summary>The tag of an Arm or ApplyEdit command that holds only while its sender has the lease.</summary>
        public const int OnlyUnderLease = 2;

        /// <summary>A sample's value at one full range.</summary>
        public const int SampleOne = 1 << SampleBits;
        public const int SampleBits = 13;
    }

    /// <summary>The numbers are sent, so none ever changes.</summary>
    public enum FrameType
    {
        Reply = 0x01,
        Samples = 0x02,
        Plan = 0x03,
        Event = 0x04,
        Status = 0x05,
        HilOutput = 0x06,

        Hello = 0x40,
        Arm = 0x41,
        Stop = 0x42,
        Clear = 0x43,
        GetSettings = 0x44,
        DescribeSetting = 0x45,
        BeginEdit = 0x46,
        EditSetting = 0x47,
        ApplyEdit = 0x48,
        SaveSettings = 0x49,
        GetStatus = 0x4A,
        BeginHil = 0x4B,
        EndHil = 0x4C,

        /// <summary>Answered by <see cref="HilOutput"/>, not by a reply.</summary>
        HilInput = 0x4D,
        GetInputs = 0x4E,
        BeginLease = 0x4F,
        RenewLease = 0x50,
        EndLease = 0x51,
    }

    /// <summary>The tag of a reply.</summary>
    public enum Outcome
    {
        Done,

        /// <summary>The rest of the reply is the reason, as text.</summary>
        Refused,
        UnknownCommand,
    }

    /// <summary>The tag of an event.</summary>
    public enum EventKind
    {
        /// <summary>With where the settings came from.</summary>
        Booted = 1,

        /// <summary>With the new state.</summary>
        StateChanged = 2,

        /// <summary>With the new revision.</summary>
        SettingsChanged = 3,

        /// <summary>With the fault's number.</summary>
        Fault = 4,

        /// <summary>With 1 at the start of a hardware-in-the-loop test and 0 at its end.</summary>
        HilChanged = 5,

        /// <summary>With the fault that stood in the way, or 0 for another reason, which an Arm command is told.</summary>
        AutoStartRefused = 6,
    }
}
