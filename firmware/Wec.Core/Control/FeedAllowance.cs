using Wec.Core.Numerics;

namespace Wec.Core.Control
{
    /// <summary>
    /// How much of the observed wave force the feedback may add. That estimate is the position's second derivative, so its noise
    /// grows as the observer's bandwidth squared, and all of it reaches the motor.
    /// </summary>
    internal sealed class FeedAllowance
    {
        /// <summary>The feed's noise, in RMS force, for each unit of mass times position noise times bandwidth squared.</summary>
        private const float NoiseGain = 0.11f;

        /// <summary>The noise to accept, as a share of the force limit.</summary>
        private const float NoiseShare = 0.016f;

        /// <summary>More gains little. Where the winding's loss counts, errors in the model make less the better.</summary>
        private const float GreatestFeed = 1.6f;
        private const float GreatestElectricalFeed = 0.5f;

        private readonly RigModel _rig;
        private readonly float _greatestFeed;

        public FeedAllowance(RigModel rig, bool isElectrical)
        {
            _rig = rig;
            _greatestFeed = isElectrical ? GreatestElectricalFeed : GreatestFeed;
        }

        /// <summary>Takes the standard deviation of a position sample, and the observer's bandwidth.</summary>
        public float Feed(float noise, float bandwidth) => FloatMath.Min(_greatestFeed, FeedByBandwidthSquared(noise) / (bandwidth * bandwidth));

        /// <summary>The greatest that allows the whole feed.</summary>
        public float Bandwidth(float noise) => FloatMath.Sqrt(FeedByBandwidthSquared(noise) / _greatestFeed);

        private float FeedByBandwidthSquared(float noise) => NoiseShare * _rig.ForceLimit / (NoiseGain * _rig.Mass * noise);
    }
}
