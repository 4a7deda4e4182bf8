using System;
using System.Device.Adc;
using System.Device.Gpio;
using System.Device.Pwm;
using nanoFramework.Hardware.Esp32;
using Wec.Core;
using Wec.Core.Hardware;
using Wec.Core.Sensing;
using Wec.Core.Tracking;

namespace Wec.Esp32
{
    /// <summary>The rig's sensors and drive. Nothing here is ever disposed: that would leave the pins floating.</summary>
    internal sealed class RigPins : IRigPins
    {
        private readonly AdcChannel _position;
        private readonly AdcChannel _force;
        private readonly AdcChannel _voltage;
        private readonly AdcChannel _current;
        private readonly PwmChannel _pwm;
        private readonly GpioPin _enable;
        private readonly GpioPin _heartbeat;
        private readonly GpioPin _led;
        private readonly GpioPin _emergencyStop;
        private readonly GpioPin _driveFault;
        private readonly GpioPin _upperEnd;
        private readonly GpioPin _lowerEnd;

        public RigPins(BoardDefinition board)
        {
            // Enable comes first, because outputs keep their level through a restart of the runtime.
            var gpio = new GpioController();
            _enable = gpio.OpenPin(board.EnablePin, PinMode.Output);
            _enable.Write(PinValue.Low);
            _heartbeat = gpio.OpenPin(board.HeartbeatPin, PinMode.Output);
            _led = gpio.OpenPin(board.StatusLedPin, PinMode.Output);
            _emergencyStop = gpio.OpenPin(board.EmergencyStopPin, PinMode.InputPullUp);
            _driveFault = gpio.OpenPin(board.DriveFaultPin, PinMode.InputPullUp);
            _upperEnd = gpio.OpenPin(board.UpperEndSwitchPin, PinMode.InputPullUp);
            _lowerEnd = gpio.OpenPin(board.LowerEndSwitchPin, PinMode.InputPullUp);

            Configuration.SetPinFunction(board.PwmPin, DeviceFunction.PWM1);
            _pwm = PwmChannel.CreateFromPin(board.PwmPin, board.PwmFrequencyHz, (double)ForceTracker.ZeroForceDuty / ForceTracker.FullDuty)
                ?? throw new InvalidOperationException("The PWM pin could not be mapped.");
            _pwm.Start();

            var adc = new AdcController();
            _position = adc.OpenChannel(BoardDefinition.AdcChannelOf(board.PositionPin));
            _force = adc.OpenChannel(BoardDefinition.AdcChannelOf(board.ForcePin));
            _voltage = adc.OpenChannel(BoardDefinition.AdcChannelOf(board.VoltagePin));
            _current = adc.OpenChannel(BoardDefinition.AdcChannelOf(board.CurrentPin));
        }

        public void Read(RawInputs inputs)
        {
            // Position and force are read back to back: skew between them passes for damping.
            inputs.PositionCounts = _position.ReadValue();
            inputs.ForceCounts = _force.ReadValue();
            inputs.VoltageCounts = _voltage.ReadValue();
            inputs.CurrentCounts = _current.ReadValue();

            // Polled, though the library allocates a value for each read: its change events come up to 20 ms late.
            inputs.OpenSwitches = (Switches)((int)_emergencyStop.Read() | ((int)_driveFault.Read() * (int)Switches.DriveFault)
                | ((int)_upperEnd.Read() * (int)Switches.UpperEnd) | ((int)_lowerEnd.Read() * (int)Switches.LowerEnd));
        }

        /// <summary>The library truncates to ten-thousandths; the half keeps rounding from costing one.</summary>
        public void SetDuty(int duty) => _pwm.DutyCycle = (duty + 0.5) / ForceTracker.FullDuty;

        public void SetEnable(bool enabled) => _enable.Write(enabled);

        public void ToggleHeartbeat() => _heartbeat.Toggle();

        public void SetLed(bool lit) => _led.Write(lit);
    }
}
