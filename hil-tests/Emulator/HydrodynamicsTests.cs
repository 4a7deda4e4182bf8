using System.Numerics;
using Wec.Emulator;
using Wec.Emulator.Hydrodynamics;
using Wec.Emulator.Seas;
using Wec.HilTests.Support;
using static Wec.HilTests.Emulator.OpenLoop;

namespace Wec.HilTests.Emulator;

public class HydrodynamicsTests
{
    private const double LeadS = 0.2;

    private static readonly double[] Frequencies = [.. Enumerable.Range(1, 40).Select(row => 0.5 * row)];

    /// <summary>Half of the constant excitation, and early, which no causal filter could give.</summary>
    private static readonly FloatSpec Early = Bench with { Excitation = new([.. Frequencies.Select(omega => new ExcitationRow(omega, 100, Math.IEEERemainder(LeadS * omega, Math.Tau)))]) };

    [Fact]
    public void AFitRecoversARationalImpedanceBetweenAndBeyondTheRows()
    {
        static Complex Impedance(double omega) => (30 / new Complex(3, omega - (16 / omega))) + (20 / new Complex(4, omega - (81 / omega)));

        RadiationFit fit = RadiationFit.Of([.. Frequencies.Select(omega => new RadiationRow(omega, 2 + (Impedance(omega).Imaginary / omega), Impedance(omega).Real))]);

        Assert.Equal(4, fit.Radiation.B.Count);
        Assert.Equal(2, fit.InfiniteFrequencyAddedMassKg, 1e-3);
        Assert.All([0.1, 2.2, 4.3, 9.1, 60], omega => Assert.InRange((fit.Radiation.ImpedanceNSPerM(omega) - Impedance(omega)).Magnitude, 0, 0.01));
    }

    [Fact]
    public void ATableThatNoHullCouldHaveGetsAPassiveFitAndItsTrueError()
    {
        RadiationRow[] rows = [.. Frequencies[..12].Select((omega, row) => new RadiationRow(omega, 3 + Math.Sin(3 * omega), row % 3 == 0 ? 10 : 0))];

        RadiationFit fit = RadiationFit.Of(rows);

        Assert.All(fit.Radiation.PolesPerS(), pole => Assert.True(pole.Real < 0));
        Assert.True(fit.Radiation.LeastDamping().DampingNSPerM > -1e-8);
        Near.Relative(Math.Sqrt(rows.Average(row => Math.Pow(fit.Radiation.ImpedanceNSPerM(row.FrequencyRadPerS).Real - row.DampingNSPerM, 2))) / 10, fit.DampingError, 1e-6);
        Assert.True(fit.DampingError > 0.05);
    }

    [Theory]
    [InlineData("regular")]
    [InlineData("components")]
    [InlineData("spectral")]
    [InlineData("recorded")]
    public void APhaseInProportionToFrequencyBringsEveryKindOfSeaEarly(string kind)
    {
        var sum = new ComponentSea([new(0.02, 1.4, 1), new(0.01, 0.37, 2)]);
        Sea sea = kind switch
        {
            "regular" => sum.Components[1],
            "components" => sum,
            "spectral" => new SpectralSea(new JonswapSpectrum(0.05, 3, 3.3), new SeaPlace(0, 10000, TickRateHz, 1, new(1), 0)),
            _ => new RecordedSea([.. Enumerable.Range(0, 15000).Select(sample => sum.ElevationM(sample * 0.05))], 0, 0.05, 1.4),
        };

        Sea felt = Early.EquivalentSea(sea);

        // Long enough to cross from one filtered stretch to the next.
        Assert.All(Enumerable.Range(0, 7000).Select(step => 20 + (0.097 * step)), timeS => Assert.Equal(0.5 * sea.ElevationM(timeS + LeadS), felt.ElevationM(timeS), 1e-5));
    }

    [Fact]
    public void TheForceStopsWithTheWaves()
    {
        var place = new SeaPlace(1000, 5000, TickRateHz, 1, new(1), RampS: 3) { RampOutS = 3 };

        Sea felt = Early.EquivalentSea(new SpectralSea(new JonswapSpectrum(0.05, 1.4, 3.3), place));

        Assert.Equal((0, 0), (felt.ElevationM(10), felt.ElevationM(50)));
        Assert.NotEqual(0, felt.ElevationM(30));
    }
}
