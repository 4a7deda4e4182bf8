namespace Wec.Core.Settings
{
    /// <summary>The raw readings at which a channel's curve settings apply in full. They crowd where the ESP32's ADC bends most.</summary>
    internal static class CurveKnots
    {
        public const int PerChannel = 6;

        public static int CountsAt(int knot) => knot < 4 ? 1024 * knot : 3072 + (512 * (knot - 3));
    }
}
