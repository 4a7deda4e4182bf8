namespace Wec.Core.Planning
{
    /// <summary>A force profile, with its phasor at the middle of the planning horizon, and its score.</summary>
    public sealed class Move
    {
        public float Real;
        public float Imaginary;
        public float Frequency;
        public float ExpectedPower;

        /// <summary>The DCEE cost's first term, and the whole.</summary>
        public float GreedyCost;
        public float Cost;

        public void CopyFrom(Move other)
        {
            Real = other.Real;
            Imaginary = other.Imaginary;
            Frequency = other.Frequency;
            ExpectedPower = other.ExpectedPower;
            GreedyCost = other.GreedyCost;
            Cost = other.Cost;
        }
    }
}
