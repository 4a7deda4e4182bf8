using nanoFramework.TestFramework;
using Wec.Core.Numerics;
using Wec.Core.Planning;

namespace Wec.Core.Tests
{
    [TestClass]
    public static class FilterTests
    {
        [TestMethod]
        public static void A_measurement_as_sure_as_the_prior_moves_a_particle_half_way()
        {
            var particle = new Particle();
            particle.Reset(4, 1, 2, 1);
            particle.ObserveSum(1, 0, 3, 2);
            Expect.Near(1.5f, particle.Real, 1e-3f, "measured part");
            Expect.Near(1, particle.RR, 1e-3f, "its variance");
            Expect.Near(2, particle.II, 0, "the other part's variance");
        }

        [TestMethod]
        public static void A_quarter_period_turns_a_particle_and_blurs_its_phase()
        {
            var particle = new Particle();
            particle.Reset(FloatMath.Pi / 2, 0.01f, 0, 1);
            particle.Real = 2;
            particle.Advance(1);
            Expect.Near(0, particle.Real, 1e-5f, "real part");
            Expect.Near(2, particle.Imaginary, 1e-5f, "imaginary part");
            Expect.Near(0.04f, particle.RR, 1e-4f, "variance across the phasor");
        }

        [TestMethod]
        public static void The_filter_finds_a_wave_anywhere_in_its_band()
        {
            for (float frequency = 2.3f; frequency < 8.9f; frequency += 1.6f)
            {
                new FedFilter().Feed(0.2f, frequency, 4).ExpectLock(0.2f, frequency);
            }
        }

        [TestMethod]
        public static void The_filter_notices_a_new_sea_and_finds_it()
        {
            FedFilter fed = new FedFilter().Feed(0.2f, 4.5f, 4).Feed(0.1f, 6.3f, 1);
            Assert.IsFalse(fed.Filter.Locked, "locked just after the change");
            fed.Feed(0.1f, 6.3f, 3).ExpectLock(0.1f, 6.3f);
        }

        [TestMethod]
        public static void The_filter_finds_no_wave_in_noise()
        {
            WaveFilter filter = new FedFilter().Feed(0, 4, 4).Filter;
            Assert.IsTrue(filter.Calm, "calm");
            Assert.IsFalse(filter.Locked, "locked");
        }

        /// <summary>A filter given windows of a wave's force on an undriven float.</summary>
        private sealed class FedFilter
        {
            private const int Samples = 36;
            private const float BlockS = 0.17f;

            public readonly WaveFilter Filter;

            private readonly Window _window = new(Samples, BlockS);
            private readonly RandomSource _noise = new(3);
            private float _phaseRad = 1;

            public FedFilter() => Filter = new WaveFilter(new RigModel(ModelFloat.Settings()), 24, true, new RandomSource(1), _window, Samples * BlockS);

            public FedFilter Feed(float size, float frequency, int windows)
            {
                for (int i = 0; i < windows; i++)
                {
                    for (_window.Clear(); _window.Count < Samples; _window.Count++)
                    {
                        _phaseRad += frequency * BlockS;
                        _window.Wave[_window.Count] = (size * _window.Gain(frequency) * FloatMath.Cos(_phaseRad)) + (0.01f * (_noise.NextUniform() - 0.5f));
                    }

                    Filter.Begin(_window, _window.DurationS);
                    for (int steps = 0; !Filter.IsDone; steps++)
                    {
                        Assert.IsTrue(steps < 10000, "the update ends");
                        Filter.Step();
                    }
                }

                return this;
            }

            public void ExpectLock(float size, float frequency)
            {
                Particle wave = Filter.Set.Moments;
                Assert.IsTrue(Filter.Locked, "locked");
                Expect.Near(frequency, wave.Frequency, 0.01f, "frequency");
                Expect.Near(size, FloatMath.Sqrt((wave.Real * wave.Real) + (wave.Imaginary * wave.Imaginary)), 0.03f * size, "size");
            }
        }
    }
}
