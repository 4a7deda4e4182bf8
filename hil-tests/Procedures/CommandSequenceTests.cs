using CsCheck;

namespace Wec.HilTests.Procedures;

public sealed class CommandSequenceTests
{
    private static readonly Gen<Host> AnyHost = Gen.Enum<Host>();
    private static readonly Gen<Host> MostlyTests = Gen.Frequency((1, AnyHost), (1, Gen.Const(Host.LeasedTest)), (1, Gen.Const(Host.ReleasedTest)));

    private static readonly Gen<Move> Commands = Gen.Frequency(
        (8, Gen.Select(MostlyTests, Gen.Int[1, 7], (host, count) => new Move($"{host} sends {count}", day => day.Advance(host, count)))),
        (3, MostlyTests.Select(host => new Move($"{host} starts", day => day.Launch(host)))),
        (2, Always("arm", day => day.Arm())),
        (2, Always("stop", day => day.Stop())),
        (3, Always("clear", day => day.Clear())),
        (1, Always("set", day => day.ChangeASetting())),
        (1, Always("set too much", day => day.AskTooMuch())),
        (2, Always("save", day => day.Save())));

    private static readonly Gen<Move> Moves = Gen.Frequency(
        (44, Commands),
        (8, MostlyTests.Select(host => new Move($"{host} starts and arms", day => day.LaunchAndArm(host)))),
        (10, MostlyTests.Select(host => new Move($"{host} freezes", day => day.Freeze(host)))),
        (12, OneOf(250, 1000, 2500, 11_000).Select(waitMs => new Move($"wait {waitMs} ms", day => day.Wait(waitMs)))),
        (2, Commands.Select(command => new Move($"an exception in ({command})", day => day.ThrowIn(() => command.Make(day))))),
        (1, Always("an exception in a tick", day => day.ThrowInATick())),
        (1, Always("emergency stop", day => day.PressEmergencyStop())),
        (1, Gen.Int[0, 3].Select(luck => new Move(luck == 3 ? "restart with damaged flash" : "restart", day => day.Restart(luck == 3)))));

    /// <summary>The invariants are in <see cref="RigDay"/>.</summary>
    [Fact]
    public void Stops_hold_tests_lapse_hil_stays_emulated_and_done_means_done()
    {
        List<RigDay> days = [];

        // CsCheck's own seed fixes only the first case of a run.
        for (uint seed = 1; seed <= 1000; seed++)
        {
            Gen.Select(OneOf(0, 0.2), Gen.Int, Moves.Array[40]).Sample(
                (lossShare, lossSeed, moves) =>
                {
                    days.Add(new RigDay(lossShare, lossSeed));
                    Array.ForEach(moves, move => move.Make(days[^1]));
                },
                seed: new PCG(1, seed).ToString(),
                iter: 1,
                threads: 1,
                print: sample => $"loss {sample.Item1}: {string.Join("; ", sample.Item3.AsEnumerable())}");
        }

        int[] reached = [days.Sum(day => day.TestsArmed), days.Sum(day => day.ArmsRefusedAfterAStop), days.Sum(day => day.Lapses), days.Sum(day => day.CommandsThatThrew)];
        Assert.True(reached.Min() >= 10, $"too few tests, refusals, lapses or exceptions: {string.Join(", ", reached)}");
    }

    private static Gen<T> OneOf<T>(params T[] values) => Gen.Int[0, values.Length - 1].Select(index => values[index]);

    private static Gen<Move> Always(string name, Action<RigDay> make) => Gen.Const(new Move(name, make));

    private sealed record Move(string Name, Action<RigDay> Make)
    {
        public override string ToString() => Name;
    }
}
