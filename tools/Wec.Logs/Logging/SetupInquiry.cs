using Wec.Core.Link;
using Wec.Core.Settings;
using Wec.Host.Link;

namespace Wec.Host.Logging;

/// <summary>Gathers the board's answers about itself. They hold for a revision only if a status after the last still shows that revision.</summary>
internal sealed class SetupInquiry(int revision)
{
    private readonly SettingValues _values = new();
    private int _nextSetting;

    public int Revision => revision;

    public BoardIdentity? Identity { get; private set; }

    public double[] SampleSteps { get; private set; } = [];

    /// <summary>Null once all is gathered.</summary>
    public (FrameType Type, int Tag)? NextQuestion =>
        Identity is null ? (FrameType.Hello, 0) : _nextSetting < Math.Min(Identity.SettingCount, SettingTable.Count) ? (FrameType.GetSettings, _nextSetting) : null;

    public BoardSetup Setup => new(Identity!.FirmwareVersion, Identity.Board, revision, _values);

    /// <summary>Takes the reply to <see cref="NextQuestion"/>.</summary>
    public void Take(Frame reply)
    {
        if (Identity is null)
        {
            Identity = Reports.ReadIdentity(reply);
            SampleSteps = Reports.ReadSampleSteps(reply);
        }
        else
        {
            _nextSetting = Reports.ReadSettings(reply, _nextSetting, _values);
        }
    }
}
