using Wec.Core.Link;
using Wec.Core.Settings;
using Wec.Host.Link;

namespace Wec.HilTests.Procedures;

/// <summary>A client of a <see cref="FlakyBoard"/>. Its methods give the reason for a refusal, or null.</summary>
/// <param name="id">The time word of its commands; null to change it each time, as the protocol page's Python client does.</param>
internal sealed class Caller(FlakyBoard board, uint? id)
{
    /// <summary>It passes every rule and then makes the controller's constructor throw, as a lack of memory does on the device.</summary>
    private const float UnbuildableParticles = -5;

    private ushort _sent;

    public int LastSentMs { get; private set; }

    public static void MakeUnbuildable(SettingValues settings) => settings[Setting.Particles] = UnbuildableParticles;

    public string Send(FrameType type, int tag = 0, float value = 0)
    {
        Frame reply = board.Exchange(Next(type, tag, value));
        LastSentMs = board.NowMs;
        return reply.Tag == (int)Outcome.Done ? null : reply.Text(1);
    }

    public string Edit(params (Setting Setting, float Value)[] changes) =>
        Send(FrameType.BeginEdit) ?? changes.Select(change => Send(FrameType.EditSetting, (int)change.Setting, change.Value)).FirstOrDefault(refusal => refusal is not null) ?? Send(FrameType.ApplyEdit);

    public string EditUnbuildably()
    {
        Send(FrameType.BeginEdit);
        MakeUnbuildable((SettingValues)FieldOf(FieldOf(FieldOf(board.Firmware, "_commands"), "_editor"), "_draft"));
        return Send(FrameType.ApplyEdit);
    }

    private static object FieldOf(object owner, string name) =>
        owner.GetType().GetField(name, System.Reflection.BindingFlags.Instance | System.Reflection.BindingFlags.NonPublic).GetValue(owner);

    private Frame Next(FrameType type, int tag, float value) =>
        new(type, id is null ? default : _sent++, (ushort)tag, id ?? (uint)board.NowMs + 0x40000000, [BitConverter.SingleToInt32Bits(value)]);
}
