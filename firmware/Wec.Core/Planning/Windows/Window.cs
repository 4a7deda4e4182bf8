using Wec.Core.Numerics;

namespace Wec.Core.Planning
{
    /// <summary>What was measured between two filter updates, one sample a block.</summary>
    public sealed class Window
    {
        /// <summary>The wave's force, from the float's force balance, so that ring-down is not mistaken for it.</summary>
        public readonly float[] Wave;
        public readonly float[] Force;
        public readonly float BlockS;

        /// <summary>Even once the window is closed.</summary>
        public int Count;

        /// <summary>The tick on which the last sample was taken; it wraps.</summary>
        public int EndTick;

        /// <summary>Sums over the samples; the first is electrical, the second mechanical.</summary>
        public float BusPowerSum;
        public float AbsorbedPowerSum;

        /// <summary>The power that the same force would have lost in calm water; zero where that is not modelled.</summary>
        public float CalmWaterLossSum;
        public float ForceSquaredSum;

        /// <summary>Products of signals that the blocks' kernel has each scaled by <see cref="Gain"/>.</summary>
        public float ForceByVelocitySum;
        public float ForceByPositionSum;
        public float VelocitySquaredSum;

        /// <summary>The steady part of the wave's force. One value for the whole window, since a filter would bias the wave.</summary>
        internal float Offset;

        public Window(int capacity, float blockS)
        {
            Wave = new float[capacity];
            Force = new float[capacity];
            BlockS = blockS;
        }

        public float DurationS => Count * BlockS;

        /// <summary>What the blocks' kernel leaves of a sinusoid.</summary>
        public float Gain(float frequency)
        {
            float gain = FloatMath.Sinc(0.5f * frequency * BlockS);
            return gain * gain * gain;
        }

        public void Clear()
        {
            Count = 0;
            BusPowerSum = 0;
            AbsorbedPowerSum = 0;
            CalmWaterLossSum = 0;
            ForceSquaredSum = ForceByVelocitySum = ForceByPositionSum = VelocitySquaredSum = 0;
        }
    }
}
