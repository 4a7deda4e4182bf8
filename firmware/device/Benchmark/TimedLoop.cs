using System;
using Wec.Core.Planning;
using Wec.Core.Settings;
using Wec.Core.Tests;

namespace Wec.Benchmark
{
    /// <summary>
    /// Times the controller on the model float. Every run does the same work on the same tick, so each tick's
    /// least time over several runs is its time without the PC's interruptions.
    /// </summary>
    internal sealed class TimedLoop : ClosedLoop
    {
        private const int Periods = 8;
        private const int Runs = 7;
        private const int ClockTicksPerUs = 10;

        private readonly Times _least;
        private long _lastClock;

        private TimedLoop(Times least) => _least = least;

        public static void Main()
        {
            int ticks = Periods * (int)ModelFloat.Settings()[Setting.PlanPeriodS] * ModelFloat.TickRateHz;
            var least = new Times(ticks);
            for (int run = 0; run < Runs; run++)
            {
                new TimedLoop(least).Run(ticks);
            }

            long clock = Sum(least.Clock);
            int worst = 0;
            for (int tick = 0; tick < ticks; tick++)
            {
                int whole = least.Control[tick] + least.Slice[tick];
                worst = whole > worst ? whole : worst;
            }

            Print("Mean tick, without the planner's slice", (float)(Sum(least.Control) - clock) / ticks);
            Print("Worst tick, with the planner's slice", worst - (2f * clock / ticks));
            Print("The planner's slices over one planning period", (float)(Sum(least.Slice) - clock) / Periods);
        }

        protected override void BeforeControl(int tick)
        {
            // Two laps with nothing between them give the cost of a lap itself.
            Lap(_least.Clock, tick);
            Lap(_least.Clock, tick);
        }

        protected override void AfterControl(int tick, int duty) => Lap(_least.Control, tick);

        protected override void AfterSlice(int tick, Plan? newPlan) => Lap(_least.Slice, tick);

        private static long Sum(int[] times)
        {
            long sum = 0;
            foreach (int time in times)
            {
                sum += time;
            }

            return sum;
        }

        private static void Print(string what, float clockTicks) => Console.WriteLine(what + ": " + (clockTicks / ClockTicksPerUs).ToString("F1") + " us");

        private void Lap(int[] least, int tick)
        {
            long elapsed = DateTime.UtcNow.Ticks - _lastClock;
            if (elapsed < least[tick])
            {
                least[tick] = (int)elapsed;
            }

            _lastClock = DateTime.UtcNow.Ticks;
        }

        private sealed class Times
        {
            public readonly int[] Clock;
            public readonly int[] Control;
            public readonly int[] Slice;

            public Times(int ticks)
            {
                Clock = new int[ticks];
                Control = new int[ticks];
                Slice = new int[ticks];
                for (int tick = 0; tick < ticks; tick++)
                {
                    Clock[tick] = Control[tick] = Slice[tick] = int.MaxValue;
                }
            }
        }
    }
}
