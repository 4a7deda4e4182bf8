using System.Diagnostics;
using Wec.Core.Link;
using Wec.Host.Link;

namespace Wec.HilTests.Support;

/// <summary>Waits on a board that runs by the wall clock.</summary>
internal static class Listening
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    public static void Until(Func<bool> condition)
    {
        var clock = Stopwatch.StartNew();
        while (!condition())
        {
            Assert.True(clock.Elapsed < Patience, "the awaited condition never came");
            Thread.Sleep(1);
        }
    }

    public static Frame Next(this BoardClient client, Func<Frame, bool> wanted)
    {
        Frame found = null;
        void Look(Frame frame) => found ??= wanted(frame) ? frame : null;
        client.Received += Look;
        Until(() =>
        {
            client.Pump();
            return found is not null;
        });
        client.Received -= Look;
        return found;
    }

    public static int Ask(this BoardClient client, StatusField field) => client.Command(FrameType.GetStatus).Word(1 + (int)field);
}
