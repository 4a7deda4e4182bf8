using Wec.Core.Link;
using Wec.Core.Safety;
using Wec.Core.Sensing;

namespace Wec.Host.Link;

/// <summary>The board's status report. Tick times cover the second before it; counters run from boot.</summary>
public sealed class BoardStatus(Func<StatusField, uint> read)
{
    private readonly uint[] _words = [.. Fields.Select(read)];

    public static IReadOnlyList<StatusField> Fields { get; } = [.. Enum.GetValues<StatusField>().Where(field => field != StatusField.Count)];

    public State State => (State)this[StatusField.State];

    public Fault Fault => (Fault)this[StatusField.Fault];

    public Switches OpenSwitches => (Switches)this[StatusField.OpenSwitches];

    public bool InHil => this[StatusField.Hil] != 0;

    public bool Armed => State is State.Running or State.SafeDamping;

    public int SettingsRevision => (int)this[StatusField.SettingsRevision];

    public uint this[StatusField field] => _words[(int)field];
}
