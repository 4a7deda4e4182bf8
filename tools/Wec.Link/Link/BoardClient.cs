using Wec.Core.Link;
using Wec.Core.Settings;
using Wec.Host.Scenarios;

namespace Wec.Host.Link;

/// <summary>The host's end of the link. It has no thread of its own: reports arrive during <see cref="Pump"/> and during commands.</summary>
public sealed class BoardClient
{
    public const string WiringAdvice = "check that this is the adapter on its COM2 pins, not its USB port, that TX and RX are crossed, and that the firmware is running";

    private static readonly TimeSpan RetryInterval = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan BusyRetryInterval = TimeSpan.FromSeconds(1);

    /// <summary>A board with anything in its queue is never quiet for this long.</summary>
    private static readonly TimeSpan EmptyQueuePause = TimeSpan.FromMilliseconds(120);

    private readonly IWire _wire;
    private readonly FrameParser _parser;
    private readonly uint _identity = (uint)Random.Shared.NextInt64();
    private ushort _sequence;
    private int _awaitedCrc;
    private Frame? _reply;
    private TimeSpan _sentAt;
    private TimeSpan _heardAt;
    private long _discardedWhenSent;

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

    /// <summary>
    /// Whether the latest frame sent, or its reply, seems lost. An armed board sends slowly, and a retry while the reply is
    /// still in its queue would add a copy that crowds out the samples.
    /// </summary>
    public bool RetryIsDue => _wire.Elapsed - _sentAt >= (_wire.Elapsed - _heardAt >= EmptyQueuePause || DiscardedBytes != _discardedWhenSent ? RetryInterval : BusyRetryInterval);

    internal TimeSpan Elapsed => _wire.Elapsed;

    /// <summary>The tag with which edits are applied, so that the board refuses one that has outlived its test.</summary>
    internal int EditScope { get; set; }

    /// <summary>Whether the board is waiting to hear from this client, which must then not leave long gaps between retries.</summary>
    private bool HoldsLease => EditScope == Protocol.OnlyUnderLease;

    /// <summary>Waits a short while for bytes, and delivers the frames in them.</summary>
    public void Pump()
    {
        ReadOnlySpan<byte> bytes = _wire.Read();
        if (!bytes.IsEmpty)
        {
            _heardAt = _wire.Elapsed;
            _parser.Feed(bytes);
        }
    }

    /// <summary>Sends a frame once, without waiting. Gives its CRC, with which a reply to it would start.</summary>
    public int Post(FrameType type, int tag, params int[] payload)
    {
        byte[] bytes = Encode(type, tag, payload);
        Send(bytes);
        return Frame.CrcOf(bytes);
    }

    /// <summary>Sends a command until it is answered. The reply's data start at word 1.</summary>
    public Frame Command(FrameType type, int tag = 0, params int[] payload)
    {
        byte[] bytes = Encode(type, tag, payload);
        _awaitedCrc = Frame.CrcOf(bytes);
        _reply = null;
        TimeSpan start = _wire.Elapsed;
        Send(bytes);
        while (_reply is null)
        {
            if (_wire.Elapsed - start > Patience)
            {
                throw new NoAnswerException($"the board did not answer within {Patience.TotalSeconds:0.#} s; {WiringAdvice}");
            }

            if (RetryIsDue || ((type == FrameType.Stop || HoldsLease) && _wire.Elapsed - _sentAt >= RetryInterval))
            {
                Send(bytes);
            }

            Pump();
        }

        return (Outcome)_reply.Tag switch
        {
            Outcome.Done => _reply,
            Outcome.Refused => throw new RefusedException(_reply.Text(1)),
            _ when type == FrameType.BeginLease => throw new RefusedException("this firmware has no leases, so a test could outlive a stop or its host; 'wec flash' updates it"),
            _ => throw new RefusedException($"this firmware does not know the command {type}; flash a newer one"),
        };
    }

    public BoardIdentity Hello() => Reports.ReadIdentity(Command(FrameType.Hello));

    public BoardStatus ReadStatus() => Reports.ReadStatus(Command(FrameType.GetStatus));

    /// <summary>The board's settings as entered. Those that an older firmware lacks keep their defaults.</summary>
    public SettingValues ReadSettings()
    {
        var values = new SettingValues();
        int next = 0;
        while (next < SettingTable.Count && Command(FrameType.GetSettings, next) is { Payload.Length: > 1 } reply)
        {
            next = Reports.ReadSettings(reply, next, values);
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

        Command(FrameType.ApplyEdit, EditScope);
    }

    /// <summary>Makes the board's settings exactly these, without saving them.</summary>
    public void WriteSettings(SettingValues values) => Edit(
        SettingText.All.Where(setting => values[setting] != SettingTable.Describe(setting).Default).Select(setting => (setting, values[setting])),
        fromDefaults: true);

    private void Send(byte[] bytes)
    {
        _wire.Write(bytes);
        (_sentAt, _discardedWhenSent) = (_wire.Elapsed, DiscardedBytes);
    }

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
