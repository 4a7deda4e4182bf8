using Wec.VirtualBoard;
using Esp32 = nanoFramework.Hardware.Esp32;

namespace System.Device.Pwm
{
    internal sealed class PwmChannel
    {
        private const double DutySteps = 10000;

        private readonly VirtualEsp32 _board = VirtualEsp32.Current;
        private readonly int _pin;
        private double _duty;

        private PwmChannel(int pin, double duty)
        {
            _pin = pin;
            DutyCycle = duty;
        }

        /// <summary>Stored, but not applied, until some channel has been started. The timer's own steps are the emulated drive's to model.</summary>
        public double DutyCycle
        {
            get => _duty;
            set
            {
                if (value < 0 || value > 1)
                {
                    throw new ArgumentException("A duty lies from 0 to 1.", nameof(value));
                }

                _duty = Math.Floor(value * DutySteps) / DutySteps;
                if (_board.PwmStarted)
                {
                    _board.Duties[_pin] = _duty;
                }
            }
        }

        /// <summary>Null for a pin that has not been mapped, as on the device.</summary>
        public static PwmChannel? CreateFromPin(int pin, int frequency = 400, double dutyCyclePercentage = 0.5)
        {
            ArgumentOutOfRangeException.ThrowIfNegativeOrZero(frequency);
            return Esp32.Configuration.GetFunctionPin(Esp32.DeviceFunction.PWM1) == pin ? new PwmChannel(pin, dutyCyclePercentage) : null;
        }

        public void Start()
        {
            _board.PwmStarted = true;
            _board.Duties[_pin] = _duty;
        }
    }
}
