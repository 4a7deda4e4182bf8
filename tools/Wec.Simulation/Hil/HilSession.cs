using Wec.Core.Link;
using Wec.Core.Settings;
using Wec.Host.Link;

namespace Wec.Host.Hil;

/// <summary>Holds a board in a hardware-in-the-loop test. Disposing stops it, and gives it back its own pins and settings.</summary>
internal sealed class HilSession : IDisposable
{
    private readonly BoardClient _client;
    private bool _lapsed;

    /// <summary>A board that refuses is left as it was: it may be harvesting.</summary>
    public HilSession(BoardClient client, bool lockstep)
    {
        _client = client;
        Identity = client.Hello();
        Ask("start a test", () => client.Command(FrameType.BeginHil, lockstep ? 1 : 0));
        client.EditScope = Protocol.OnlyInHil;
        client.Received += Watch;
    }

    public BoardIdentity Identity { get; }

    /// <summary>Whether the board has confirmed that the test is over.</summary>
    public bool Ended { get; private set; }

    /// <summary>Gives the device time at which the board then waits for its first sample.</summary>
    public uint Arm(SettingValues settings)
    {
        Ask("take the scenario's settings", () => _client.WriteSettings(settings));
        uint armedMs = 0;
        Ask("arm", () => armedMs = _client.Command(FrameType.Arm, Protocol.OnlyInHil).TimeMs);
        return armedMs;
    }

    /// <exception cref="IOException">The board is no longer in the test.</exception>
    public Frame ReadStatus()
    {
        Frame reply = _client.Command(FrameType.GetStatus);
        _lapsed |= reply.Word(1 + (int)StatusField.Hil) == 0;
        ThrowIfLapsed();
        return reply;
    }

    public void ThrowIfLapsed()
    {
        if (_lapsed)
        {
            throw new IOException("the board has left the test: it restarted, or heard nothing from this PC for 10 s; check its supply, and keep the PC awake");
        }
    }

    public void Dispose()
    {
        _client.EditScope = 0;
        _client.Received -= Watch;
        try
        {
            _client.Command(FrameType.Stop);
            _client.Command(FrameType.EndHil);
            Ended = true;
        }
        catch (IOException)
        {
            // The board ends the test by itself, and this must not hide the error that brought us here.
        }
    }

    private static void Ask(string action, Action command)
    {
        try
        {
            command();
        }
        catch (RefusedException refusal)
        {
            throw new RefusedException($"the board refused to {action}: {refusal.Message}");
        }
    }

    private void Watch(Frame frame) => _lapsed |= frame.Type switch
    {
        FrameType.Event => (EventKind)frame.Tag == EventKind.Booted || ((EventKind)frame.Tag == EventKind.HilChanged && frame.Word(0) == 0),
        FrameType.Status => frame.Word((int)StatusField.Hil) == 0,
        _ => false,
    };
}
