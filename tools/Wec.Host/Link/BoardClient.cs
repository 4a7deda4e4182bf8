using Wec.Core.Link;
using Wec.Core.Settings;

namespace Wec.Host.Link;

/// <summary>The host's end of the link. It has no thread of its own: reports arrive during <see cref="Pump"/> and during commands.</summary>
public sealed class BoardClient
{
    private static readonly TimeSpan RetryInterval = TimeSpan.FromMilliseconds(250);

    private readonly IWire _wire;
    private readonly FrameParser _parser;
    private readonly uint _identity = (uint)Random.Shared.NextInt64();
    private ushort _sequence;
    private int _awaitedCrc;
    private Frame? _reply;

    public BoardClient(IWire wire)
    {
        _wire = wire;
        _parser = new FrameParser(Receive);
    }

    /// <summary>Every good frame, replies too, since they share the sequence numbers. A handler must not send commands.</summary>
    public event Action<Frame>? Received;

    /// <summary>How long a command is retried. Long enough for a board that is still booting.</summary>
    public TimeSpan Patience { get; set; } = TimeSpan.FromSeconds(5);

    public long DiscardedBytes => _parser.DiscardedBytes;

    /// <summary>Waits a short while for bytes, and delivers the frames in them.</summary>
    public void Pump() => _parser.Feed(_wire.Read());

    /// <summary>Sends a frame that is not answered by a reply.</summary>
    public void Post(FrameType type, int tag, params int[] payload) => _wire.Write(Encode(type, tag, payload));

    /// <summary>Sends a command until it is answered. The reply's data start at word 1.</summary>
    public Frame Command(FrameType type, int tag = 0, params int[] payload)
    {
        byte[] bytes = Encode(type, tag, payload);
        _awaitedCrc = BitConverter.ToInt32(bytes.AsSpan(^4));
        _reply = null;
        TimeSpan start = _wire.Elapsed;
        TimeSpan nextTry = start;
        while (_reply is null)
        {
            if (_wire.Elapsed - start > Patience)
            {
                throw new NoAnswerException($"the board did not answer within {Patience.TotalSeconds:0.#} s; check that this is the adapter on its COM2 pins, not its USB port, that TX and RX are crossed, and that the firmware is running");
            }

            if (_wire.Elapsed >= nextTry)
            {
                _wire.Write(bytes);
                nextTry = _wire.Elapsed + RetryInterval;
            }

            Pump();
        }

        return (Outcome)_reply.Tag switch
        {
            Outcome.Done => _reply,
            Outcome.Refused => throw new RefusedException(_reply.Text(1)),
            _ => throw new RefusedException($"this firmware does not know the command {type}; flash a newer one"),
        };
    }

    public BoardIdentity Hello()
    {
        Frame reply = Command(FrameType.Hello);
        string[] names = reply.Text(9).Split('\n');
        return new BoardIdentity(names[0], names.ElementAtOrDefault(1) ?? "", reply.Word(1), reply.Word(2), (SettingsSource)reply.Word(3));
    }

    /// <summary>The board's settings as entered. Those that an older firmware lacks keep their defaults.</summary>
    public SettingValues ReadSettings()
    {
        var values = new SettingValues();
        int next = 0;
        while (next < SettingTable.Count && Command(FrameType.GetSettings, next) is { Payload.Length: > 1 } reply)
        {
            for (int word = 1; word < reply.Payload.Length && next < SettingTable.Count; word++)
            {
                values[(Setting)next++] = reply.Number(word);
            }
        }

        return values;
    }

    /// <summary>Changes settings all at once or not at all, without saving them.</summary>
    /// <param name="fromDefaults">Whether the others return to their defaults.</param>
    public void Edit(IEnumerable<(Setting Setting, float Value)> changes, bool fromDefaults = false)
    {
        Command(FrameType.BeginEdit, fromDefaults ? 1 : 0);
        foreach ((Setting setting, float value) in changes)
        {
            Command(FrameType.EditSetting, (int)setting, BitConverter.SingleToInt32Bits(value));
        }

        Command(FrameType.ApplyEdit);
    }

    /// <summary>Makes the board's settings exactly these, without saving them.</summary>
    public void WriteSettings(SettingValues values) => Edit(
        Enum.GetValues<Setting>().Where(setting => values[setting] != SettingTable.Describe(setting).Default).Select(setting => (setting, values[setting])),
        fromDefaults: true);

    private byte[] Encode(FrameType type, int tag, int[] payload) => new Frame(type, _sequence++, (ushort)tag, _identity, payload).Encode();

    private void Receive(Frame frame)
    {
        if (frame.Type == FrameType.Reply && frame.Word(0) == _awaitedCrc)
        {
            _reply = frame;
        }

        Received?.Invoke(frame);
    }
}

/// <param name="RehearsedTickUs">The worst tick, as the board measured it at boot.</param>
public sealed record BoardIdentity(string FirmwareVersion, string Board, int SettingCount, int RehearsedTickUs, SettingsSource BootSettings);
