using System;
using System.Threading;
using Wec.Core;

namespace Wec.Esp32
{
    /// <summary>Boots the firmware on the board's peripherals, and paces its ticks.</summary>
    public sealed class Application
    {
        private const int SchedulerTickMs = 10;
        private const int SchedulerTickUs = 1000 * SchedulerTickMs;

        public readonly Firmware Firmware;

        private readonly Clock _clock = new();
        private int _wokeUs;
        private int _busyUs;

        public Application(BoardDefinition board)
        {
            var pins = new RigPins(board);
            Console.WriteLine("WecFirmware " + Firmware.Version + " on " + board.Name);
            Firmware = new Firmware(board.Name, pins, new SerialLine(board), new FlashStorage(), _clock);
            Console.WriteLine("Worst tick: " + Firmware.RehearsedTickUs + " us of " + (1000 * Firmware.TickMs));
            _wokeUs = _clock.Microseconds();
        }

        public void RunTick()
        {
            // A sleep counts from the scheduler's latest tick, so the whole ticks already spent come off it.
            Firmware firmware = Firmware;
            int sleepMs = firmware.TickMs - (_busyUs / SchedulerTickUs * SchedulerTickMs);
            Thread.Sleep(firmware.AwaitsHost ? 0 : sleepMs > 0 ? sleepMs : SchedulerTickMs);

            int wokeUs = _clock.Microseconds();
            int elapsedMs = (wokeUs - _wokeUs + (SchedulerTickUs / 2)) / SchedulerTickUs * SchedulerTickMs;
            _wokeUs = wokeUs;
            try
            {
                firmware.Tick(elapsedMs);
            }
            catch
            {
                firmware.Recover();
            }

            _busyUs = _clock.Microseconds() - wokeUs;
            firmware.Timing.Record(_busyUs);
        }
    }
}
