using System.Text.Json.Nodes;
using Wec.Core.Safety;
using Wec.Core.Settings;
using Wec.HilTests.Support;
using Wec.Host.Configuration;
using Wec.Host.Identification;
using Wec.Host.Scenarios;
using Wec.Host.Simulation;
using Xunit.Abstractions;

namespace Wec.HilTests.Identification;

public sealed class IdentifyTests(ITestOutputHelper output)
{
    private const string Calm = "[[sea]]\nkind = \"calm\"\n";
    private const string Mismatch = "[mismatch]\nmass = 1.3\ndamping = 0.7\nstiffness = 0.75\ncopper_loss = 1.3\n";

    [Theory]
    [InlineData(5, 14, 307, 22, 0.1, 0.8, 0.003)]
    [InlineData(5, 1.5, 307, 22, 0.1, 0.8, 0)]
    [InlineData(60, 150, 2000, 200, 0.2, 1, 0.02)]
    [InlineData(4e5, 9e4, 7.7e5, 2e6, 3, 4, 0.01)]
    public void FindsARigThatTheBoardMisjudges(double mass, double damping, double stiffness, double force, double stroke, double speed, double lagS)
    {
        Scenario scenario = ScenarioReader.Parse($"""
            duration_s = 10
            [rig]
            mass_kg = {mass}
            damping_n_s_per_m = {damping}
            stiffness_n_per_m = {stiffness}
            excitation_n_per_m = {stiffness}
            force_limit_n = {force}
            stroke_limit_m = {stroke}
            speed_limit_m_per_s = {speed}
            copper_loss_w_per_n2 = {0.12 * speed / force}
            [drive]
            gain_error = 0.1
            lag_s = {lagS}
            friction_n = {0.005 * force}
            [sensors]
            noise_fraction = 0.01
            noise_counts = 4
            {Mismatch}{Calm}
            """);

        RigFit fit = Identify(scenario);

        Near.Relative(1.3 * mass, fit.Body.MassKg.Value, 0.05);
        Near.Relative(0.7 * damping, fit.Body.DampingNSPerM.Value, 0.05);
        Near.Relative(0.75 * stiffness, fit.Body.StiffnessNPerM.Value, 0.05);
        Near.Relative(1.1, fit.Drive.Gain.Value, 0.02);
        Near.Relative(0.005 * force, fit.Drive.FrictionN.Value, 0.1);
        Near.Relative(scenario.Rig.Drive.CopperLossWPerN2, fit.CopperLossWPerN2.Value, 0.1);
        Assert.Equal(0.005 + lagS, fit.LoopDelayS.Value, 0.002);
        Assert.Empty(fit.FindWarnings());
        Near.Relative(1.3 * mass, ScenarioReader.Parse(RigFile.Write(fit)).Rig.Body.MassKg, 0.05);
    }

    [Fact]
    public void UncertaintiesMatchTheErrorsOverSeeds()
    {
        double[][] scores = [.. Enumerable.Range(1, 10).Select(seed => Identify(Runs.OnBench(10, Calm, seed: seed)).Body)
            .Select(body => new[] { Score(body.MassKg, 5), Score(body.DampingNSPerM, 14), Score(body.StiffnessNPerM, 307) })];

        Assert.All(Enumerable.Range(0, 3), index => Assert.InRange(Math.Sqrt(scores.Average(score => score[index] * score[index])), 0.4, 2));

        static double Score(Estimate estimate, double truth) => (estimate.Value - truth) / estimate.Uncertainty;
    }

    [Theory]
    [InlineData(Calm + "[end_stops]\nposition_m = 0.025\nstiffness_n_per_m = 1500\n", 0.6, "poor fit:")]
    [InlineData("[[sea]]\nkind = \"regular\"\namplitude_m = 0.004\nperiod_s = 1.3\n", 0.6, "waves in the tank")]
    [InlineData(Calm, 0.06, "too little motion")]
    public void WarnsOfABadTest(string world, double level, string warning) =>
        Assert.Contains(Identify(Runs.OnBench(10, world), new(level, AllowWaves: true)).FindWarnings(), text => text.StartsWith(warning, StringComparison.Ordinal));

    [Fact]
    public void WarnsWhenTheSoftStopClipsTheMultisine() =>
        Assert.Contains(Identify(Runs.OnBench(10, Calm, "motion_envelope = 0.3")).FindWarnings(), text => text.StartsWith("clipping", StringComparison.Ordinal));

    [Fact]
    public void TheCommandFitsASavedLogAndKeepsItsResults()
    {
        using var folder = new TempFolder();
        using var rig = new WiredRig(Runs.OnBench(10, Calm + Mismatch));
        new MultisineTest(rig.Client, folder.Root, new(), output.WriteLine).Run(default);

        WecOutcome fitted = WecProcess.Run(folder.Root, "identify", "--log", ".", "--json");
        WecOutcome again = WecProcess.Run(folder.Root, "identify", "--log", ".");

        Near.Relative(6.5, (double)JsonNode.Parse(fitted.Output)["mass_kg"], 0.05);
        Near.Relative(6.5, SettingsFile.Load(folder.PathOf("rig.toml"))[Setting.MassKg], 0.05);
        Assert.Contains("<svg", File.ReadAllText(folder.PathOf("report.html")));
        Assert.Equal((0, 2), (fitted.ExitCode, again.ExitCode));
    }

    [Fact]
    public void RefusesRoughWater() =>
        Assert.Contains("not calm", Assert.Throws<IdentificationException>(() => Identify(Runs.OnBench(10, Runs.Regular(0, 0.02, 1.4)))).Message);

    [Fact]
    public void CancellingStopsTheDriveAndRestoresTheSettings()
    {
        using var folder = new TempFolder();
        using var rig = new WiredRig(Runs.OnBench(10, Calm));
        using var cancellation = new CancellationTokenSource();
        SettingValues before = rig.Client.ReadSettings();
        rig.Ticked += () =>
        {
            if (rig.Truth.ForceN > 1)
            {
                cancellation.Cancel();
            }
        };

        Assert.Throws<OperationCanceledException>(() => new MultisineTest(rig.Client, folder.Root, new(), output.WriteLine).Run(cancellation.Token));

        Assert.Equal(State.Idle, rig.Supervisor.State);
        SettingValues after = rig.Client.ReadSettings();
        Assert.All(SettingText.All, setting => Assert.Equal(before[setting], after[setting]));
    }

    [Fact]
    public void TheRigFileSparesTheCalibrationAndHarvestsWhateverTheExcitation()
    {
        string text = RigFile.Write(Identify(Runs.OnBench(10, Calm + Mismatch)));
        Assert.DoesNotContain(SettingsFile.Parse(text, "rig").Keys, setting => setting is Setting.DriveFullScaleN or (>= Setting.PositionZeroCounts and <= Setting.CurrentGain) or (>= Setting.PositionCurve0 and <= Setting.CurrentCurve5));

        double[] shares = [.. new[] { 200f, 20f, 2000f }.Select(told =>
        {
            Scenario scenario = ScenarioReader.Parse(text);
            scenario.Settings[Setting.ExcitationNPerM] = told;
            return ClosedLoop.Run(scenario).SettledShare.Value;
        })];

        Assert.InRange(shares[0], 0.95, 1.02);
        Assert.All(shares, share => Assert.Equal(shares[0], share, 0.005));
    }

    private RigFit Identify(Scenario scenario, MultisineOptions options = null)
    {
        using var folder = new TempFolder();
        using var rig = new WiredRig(scenario);
        double strokeM = 0;
        rig.Ticked += () => strokeM = Math.Max(strokeM, Math.Abs(rig.Truth.PositionM));
        new MultisineTest(rig.Client, folder.Root, options ?? new(), output.WriteLine).Run(default);
        Assert.InRange(strokeM, 0, 0.85 * scenario.Limits.StrokeM);
        var fit = new RigFit(MultisineRecord.Read(folder.Root));
        output.WriteLine($"stroke {strokeM / scenario.Limits.StrokeM:P0}; {string.Join("; ", fit.FindWarnings())}");
        output.WriteLine($"{string.Join("; ", fit.Rows.Select(row => string.Join(' ', row)))}; misfit {fit.Body.Misfit:P1}; disturbance {fit.Body.Disturbance:P1}");
        return fit;
    }
}
