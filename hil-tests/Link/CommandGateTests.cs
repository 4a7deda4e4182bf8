using Wec.Core.Link;
using Wec.Host.Link;
using Wec.Host.Link.Sharing;

namespace Wec.HilTests.Link;

public sealed class CommandGateTests
{
    private readonly List<FrameType> _sent = [];
    private readonly CommandGate _gate;
    private TimeSpan _now;
    private ushort _sequence;

    public CommandGateTests() => _gate = new CommandGate(bytes => _sent.Add(Frame.Decode(bytes).Type), () => _now);

    [Fact]
    public void Nothing_comes_between_a_change_and_its_retry()
    {
        Frame save = Submit("a", FrameType.SaveSettings);
        Submit("b", FrameType.GetStatus);
        _gate.Submit("a", save);
        Answer(save);
        _gate.Submit("a", save);

        Assert.Equal([FrameType.SaveSettings, FrameType.SaveSettings, FrameType.GetStatus], _sent);
    }

    [Fact]
    public void A_stop_goes_at_once_and_no_earlier_arm_follows_it()
    {
        Frame sent = Submit("a", FrameType.Arm);
        Frame waiting = Submit("b", FrameType.Arm);
        Submit("c", FrameType.Stop);
        _gate.Submit("a", sent);
        _gate.Submit("b", waiting);
        Assert.Equal([FrameType.Arm, FrameType.Stop], _sent);

        Submit("a", FrameType.Arm);
        Assert.Equal(FrameType.Arm, _sent[^1]);
    }

    [Fact]
    public void Edits_take_turns_while_questions_pass()
    {
        Answer(Submit("a", FrameType.BeginEdit));
        Submit("b", FrameType.BeginEdit);
        Submit("c", FrameType.Hello);
        Answer(Submit("a", FrameType.EditSetting));
        Answer(Submit("a", FrameType.ApplyEdit));

        Assert.Equal([FrameType.BeginEdit, FrameType.Hello, FrameType.EditSetting, FrameType.ApplyEdit, FrameType.BeginEdit], _sent);
    }

    [Fact]
    public void A_client_that_has_gone_holds_nobody_up_and_its_waiting_command_is_not_sent()
    {
        Submit("a", FrameType.BeginEdit);
        Submit("b", FrameType.Arm);
        _now = TimeSpan.FromSeconds(2);
        Submit("c", FrameType.BeginEdit);

        Assert.Equal([FrameType.BeginEdit, FrameType.BeginEdit], _sent);
    }

    private Frame Submit(string client, FrameType type)
    {
        var frame = new Frame(type, _sequence++, 0, 0, []);
        _gate.Submit(client, frame);
        return frame;
    }

    private void Answer(Frame command) => _gate.Observe(new Frame(FrameType.Reply, 0, (ushort)Outcome.Done, 0, [Frame.CrcOf(command.Encode())]));
}
