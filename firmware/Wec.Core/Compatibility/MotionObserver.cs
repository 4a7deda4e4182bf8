using System;
using Wec.Core.Numerics;

namespace Wec.Core.Sensing
{
    public sealed partial class MotionObserver
    {
        private const string Advice = "A Controller measures the noise itself.";

        /// <summary>Takes the noise from the innovation. Call every few ticks.</summary>
        [Obsolete(Advice)]
        public void SampleNoise()
        {
            float size = FloatMath.Abs(Surprise >> (StateBits - Fixed.Bits));
            FollowNoise(Noise + (int)((size - Noise) / (_speedSamples + 1)));
        }

        [Obsolete(Advice)]
        public void SuitNoise(float expectedSpeed) => SuitNoise(expectedSpeed, Noise * (1f / Fixed.One), float.MaxValue);
    }
}
