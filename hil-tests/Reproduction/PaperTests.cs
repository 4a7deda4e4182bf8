using Wec.HilTests.Support;
using Wec.Host.Reproduction;
using Wec.Host.Scenarios;

namespace Wec.HilTests.Reproduction;

/// <summary>The whole reproduction takes minutes and is a benchmark: <c>wec paper</c>.</summary>
public class PaperTests
{
    private readonly PaperExperiments _experiments = new(seed: 1);

    [Fact]
    public void Sixty_steady_seconds_give_more_than_the_paper_and_no_more_than_any_force_could() =>
        Assert.InRange(_experiments.RunSteady("dcee", PaperExperiments.RegularSea).EnergyKj, 14.22, 241.6 * 60 / 1000);

    [Theory]
    [InlineData("auto", PaperExperiments.RegularSea, 14.28)]
    [InlineData("dcee", PaperExperiments.IrregularSea, 9.56)]
    [InlineData("auto", PaperExperiments.IrregularSea, 15.52)]
    public void The_firmware_gives_the_energy_in_the_manual(string mode, string sea, double energyKj) =>
        Near.Relative(energyKj, _experiments.RunSteady(mode, sea).EnergyKj, 0.005);

    [Fact]
    public void The_papers_planner_learns_its_first_sea_and_the_page_shows_it()
    {
        Scenario paper = _experiments.FourSeas;
        Scenario firstSea = paper with { Seas = [paper.Seas[0] with { EndTick = 210_000 }] };

        LearningRun run = _experiments.RunPaperDcee(firstSea);

        Assert.InRange(run.SettledShare.Value, 0.985, 1.01);
        Near.Relative(5, run.Plans[^1].WavePeriodS, 0.002);
        Near.Relative(1.56, run.Clouds[0].Particles.Average(particle => particle.FrequencyRadPerS), 0.03);
        Assert.All(run.Clouds[^1].Particles, particle => Assert.Equal(0.4 * Math.PI, particle.FrequencyRadPerS, 0.01));

        SteadyRun[] steady = [new("paper-dcee", 14.1, 13.95, null)];
        string html = new PaperPage(new PaperResults(1, [run], [], steady, steady), paper).Page().ToHtml();
        Assert.Contains("At 2000 s", html);
        Assert.Contains("13.95", html);
    }
}
