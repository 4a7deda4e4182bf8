namespace Wec.Core.Control
{
    /// <summary>What need not be done every tick is done in turns, in this order. There are <see cref="Safety.FaultMonitor.CheckTicks"/> of them.</summary>
    internal enum BackgroundDuty
    {
        LimitHeatAndFollowZero,
        CheckBus,
        MeasureNoiseAndWatchMotion,
        CheckForce,
        AdaptTracker,
        CheckPosition,
        WatchMotion,
        CheckPower,
    }
}
