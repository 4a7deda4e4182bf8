using Wec.Core.Numerics;

namespace Wec.Core.Planning
{
    /// <summary>Where a frequency lies on a <see cref="FrequencyCurve"/>, whose four intervals split the band in equal ratios.</summary>
    internal sealed class FrequencyPlace
    {
        public float Frequency;

        /// <summary>The knot below, and the share of the way to the next.</summary>
        public int Knot;
        public float Share;

        /// <summary>The error in mass, as a share, that a whole error in stiffness passes for here.</summary>
        public float Shape;

        private readonly float _lowestFrequency;
        private readonly float _knotRatio;
        private readonly float _resonanceSquared;

        public FrequencyPlace(RigModel rig)
        {
            _lowestFrequency = rig.LowestFrequency;
            _knotRatio = FloatMath.Sqrt(FloatMath.Sqrt(rig.HighestFrequency / rig.LowestFrequency));
            _resonanceSquared = rig.Stiffness / rig.Mass;
        }

        public void MoveTo(float frequency)
        {
            float ratio = frequency / _lowestFrequency;
            for (Knot = 0; Knot < FrequencyCurve.Knots - 2 && ratio > _knotRatio; Knot++)
            {
                ratio /= _knotRatio;
            }

            Frequency = frequency;
            Share = FloatMath.Clamp((ratio - 1) / (_knotRatio - 1), 0, 1);
            Shape = -_resonanceSquared / (frequency * frequency);
        }
    }
}
