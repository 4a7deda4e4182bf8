using Wec.Core.Hardware;
using Wec.Core.Link;
using Wec.Core.Safety;
using Wec.Core.Settings;
using Wec.Host.Control;
using Wec.Host.Link;
using Wec.Host.Scenarios;

namespace Wec.HilTests.Link;

public sealed class FuzzTests
{
    public static TheoryData<int> Seeds => [1, 2, 3, 4];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_hosts_parser_finds_exactly_the_good_frames(int seed)
    {
        var random = new Random(seed);
        (byte[] stream, List<Frame> good) = Mix(random, Protocol.LongestReportWords);
        List<Frame> found = [];
        var parser = new FrameParser(found.Add);
        for (int start = 0, count; start < stream.Length; start += count)
        {
            count = Math.Min(random.Next(2000), stream.Length - start);
            parser.Feed(stream.AsSpan(start, count));
        }

        Assert.Equal(good.Select(frame => frame.Encode()), found.Select(frame => frame.Encode()));
        Assert.InRange(stream.Length - good.Sum(frame => frame.Encode().Length) - parser.DiscardedBytes, 0, 3);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_firmwares_parser_finds_exactly_the_good_frames(int seed)
    {
        var random = new Random(seed);
        (byte[] stream, List<Frame> good) = Mix(random, Protocol.LongestCommandWords);
        var line = new Trickle(stream, random);
        var receiver = new FrameReceiver(line, Protocol.LongestCommandWords);
        List<byte[]> found = [];
        while (!line.IsDry)
        {
            if (receiver.Poll())
            {
                found.Add([.. receiver.Frame.Take(receiver.PayloadWords + Protocol.OverheadWords).SelectMany(BitConverter.GetBytes)]);
            }
        }

        Assert.Equal(good.Select(frame => frame.Encode()), found);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Random_commands_throw_nothing_and_only_arm_arms(int seed)
    {
        var random = new Random(seed);
        using var board = new SimulatedBoard();
        var client = new BoardClient(board);
        Wec.Core.Firmware firmware = board.Application.Firmware;
        int armings = 0;
        for (int step = 0; step < 15_000; step++)
        {
            bool wasArmed = firmware.Supervisor.Armed;
            var type = (FrameType)(random.Next(8) == 0 ? random.Next(256) : random.Next((int)FrameType.Hello, (int)FrameType.HilInput + 1));
            int tag = random.Next(8) == 0 ? random.Next(65536) : random.Next(SettingTable.Count + 2);
            client.Post(type, type == FrameType.BeginHil ? tag % 2 : tag, [.. Enumerable.Range(0, random.Next(5)).Select(_ => RandomValue(random, tag))]);
            for (int tick = 0; tick < 4; tick++)
            {
                client.Pump();
                Assert.NotEqual(Fault.InternalError, firmware.Supervisor.Fault);
                Assert.True(!firmware.Supervisor.Armed || wasArmed || type == FrameType.Arm, $"{type} armed the board");
                Assert.Equal(firmware.Supervisor.Armed && !firmware.InHil, board.Command.Enabled);
            }

            armings += firmware.Supervisor.Armed && !wasArmed ? 1 : 0;
            Assert.Null(SettingRules.FindConflict(firmware.Settings));
        }

        Assert.All(SettingText.All, setting => Assert.True(SettingTable.Describe(setting).Allows(firmware.Settings[setting])));
        Assert.True(armings > 50 && firmware.SettingsRevision > 200, $"only {armings} armings and {firmware.SettingsRevision} changes");
        Assert.Equal(Wec.Core.Firmware.Version, client.Hello().FirmwareVersion);
    }

    /// <summary>Mostly values that the setting takes, its extremes included, so that edits get past the first check.</summary>
    private static int RandomValue(Random random, int tag)
    {
        SettingInfo info = SettingTable.Describe((Setting)(tag % SettingTable.Count));
        float[] values = [info.Minimum, info.Maximum, info.Default * 2 * random.NextSingle(), 1, 0, float.NaN, float.NegativeInfinity, BitConverter.Int32BitsToSingle((int)random.NextInt64())];
        return BitConverter.SingleToInt32Bits(values[random.Next(values.Length)]);
    }

    /// <summary>Good frames among cut ones, changed ones, false headers and noise.</summary>
    private static (byte[] Stream, List<Frame> Good) Mix(Random random, int longestWords)
    {
        List<byte> stream = [];
        List<Frame> good = [];
        for (int piece = 0; piece < 5000; piece++)
        {
            var frame = new Frame((FrameType)random.Next(256), (ushort)piece, (ushort)random.Next(65536), (uint)random.Next(), [.. Enumerable.Range(0, random.Next(longestWords + 1)).Select(_ => random.Next())]);
            byte[] bytes = frame.Encode();
            switch (random.Next(5))
            {
                case 0:
                    // Without its whole CRC, lest the next piece complete it by chance.
                    bytes = bytes[..random.Next(bytes.Length - 4)];
                    break;
                case 1:
                    bytes[random.Next(bytes.Length)] ^= (byte)(1 << random.Next(8));
                    break;
                case 2:
                    bytes = random.GetItems<byte>([Protocol.Sync, Protocol.Version, 0, 3, 255], random.Next(100));
                    break;
                default:
                    good.Add(frame);
                    break;
            }

            stream.AddRange(bytes);
        }

        // Enough to push the last frames past a false header.
        return ([.. stream, .. new byte[1000]], good);
    }

    private sealed class Trickle(byte[] stream, Random random) : ISerialLine
    {
        private int _next;

        public bool IsDry => _next == stream.Length;

        public int Read(byte[] buffer, int offset, int count)
        {
            int taken = Math.Min(random.Next(count + 1), stream.Length - _next);
            Array.Copy(stream, _next, buffer, offset, taken);
            _next += taken;
            return taken;
        }

        public void Write(byte[] buffer, int count) => throw new NotSupportedException();
    }
}
