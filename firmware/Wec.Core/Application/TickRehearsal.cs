using Wec.Core.Hardware;
using Wec.Core.Numerics;
using Wec.Core.Sensing;
using Wec.Core.Settings;
using Wec.Core.Tracking;

namespace Wec.Core.Safety
{
    /// <summary>
    /// Times the tick at boot, with the drive disabled: real conversions, and a made-up wave that takes the planner
    /// through all its steps. Runtime images differ threefold in speed, so the rate cannot be assumed.
    /// </summary>
    public static class TickRehearsal
    {
        private const int Ticks = 400;

        /// <summary>Stands in for the link's part of the worst tick, which is not rehearsed.</summary>
        private const int LinkPercent = 30;

        /// <summary>The slowest tick but one, in microseconds; the very slowest may have met the garbage collector.</summary>
        public static int Measure(IRigPins pins, IClock clock)
        {
            var settings = new SettingValues();
            settings[Setting.PeriodMinS] = 0.5f;
            settings[Setting.PeriodMaxS] = 2;
            settings[Setting.PlanPeriodS] = 4;
            var controller = new Controller(settings);
            var inputs = new RawInputs();
            int slowestUs = 0;
            int secondUs = 0;
            for (int tick = 0; tick < Ticks; tick++)
            {
                int position = 2048 + (int)(500 * FloatMath.Sin(0.07f * tick));
                int startUs = clock.Microseconds();
                pins.Read(inputs);
                inputs.PositionCounts = position;
                inputs.ForceCounts = 2048 + (controller.Tracker.Reference >> (Fixed.Bits - 11));
                controller.Control(inputs);
                pins.SetDuty(ForceTracker.ZeroForceDuty);
                controller.Plan();
                int busyUs = clock.Microseconds() - startUs;
                secondUs = busyUs > slowestUs ? slowestUs : busyUs > secondUs ? busyUs : secondUs;
                slowestUs = busyUs > slowestUs ? busyUs : slowestUs;
            }

            return secondUs + (secondUs * LinkPercent / 100);
        }
    }
}
