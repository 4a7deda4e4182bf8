using Wec.Core.Sensing;

namespace Wec.Core.Hardware
{
    /// <summary>The rig's sensors and drive.</summary>
    public interface IRigPins
    {
        void Read(RawInputs inputs);

        /// <summary>In ten-thousandths.</summary>
        void SetDuty(int duty);

        void SetEnable(bool enabled);

        void ToggleHeartbeat();

        void SetLed(bool lit);
    }
}
