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
        private int _sleepMs = SchedulerTickMs;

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
            Firmware firmware = Firmware;
            Thread.Sleep(_sleepMs);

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

            int busyUs = _clock.Microseconds() - wokeUs;
            firmware.Timing.Record(busyUs);

            // A sleep counts from the scheduler's latest tick, so once a tick has passed, the next is the one to wait for.
            _sleepMs = firmware.AwaitsHost ? 0 : busyUs < SchedulerTickUs ? firmware.TickMs : SchedulerTickMs;
        }
    }
}
