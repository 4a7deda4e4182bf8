namespace Wec.Core.Tracking
{
    /// <summary>A periodic sum of equal tones, scaled so that its peak is at most the amplitude.</summary>
    public sealed class Multisine
    {
        /// <summary>Primes, so that no tone's harmonics, which friction makes, fall on another tone.</summary>
        public static readonly int[] Harmonics = { 3, 5, 7, 11, 13, 17, 23, 31, 43, 59 };

        /// <summary>With the phases below, found by a random search, ten unit tones never add up to more than this.</summary>
        private const float Peak = 4.38f;

        private static readonly float[] PhasesRad = { -2.0f, -1.6f, 2.0f, -0.8f, -0.6f, 0.7f, -1.7f, -3.1f, 0.2f, 0.0f };

        private readonly HarmonicProfile[] _tones = new HarmonicProfile[Harmonics.Length];

        public Multisine(float amplitude, int periodTicks, float tickS)
        {
            for (int i = 0; i < _tones.Length; i++)
            {
                _tones[i] = new HarmonicProfile(tickS);
                _tones[i].JumpTo(amplitude / Peak, PhasesRad[i], (int)(((long)Harmonics[i] << 32) / periodTicks));
            }
        }

        /// <summary>Advances one tick and gives the force, in Q20.</summary>
        public int NextForce()
        {
            int force = 0;
            foreach (HarmonicProfile tone in _tones)
            {
                force += tone.NextForce();
            }

            return force;
        }
    }
}
