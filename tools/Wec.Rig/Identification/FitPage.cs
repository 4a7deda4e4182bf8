using System.Numerics;
using MathNet.Numerics;
using Wec.Host.Link;
using Wec.Host.Reporting;

namespace Wec.Host.Identification;

/// <summary>The report of a fit.</summary>
public static class FitPage
{
    private const int MostPoints = 1500;

    public static HtmlPage Build(RigFit fit, IEnumerable<string> warnings)
    {
        MultisineRecord record = fit.Record;
        HtmlPage page = new HtmlPage("Identification of the rig").Figures([
            ("Mass", $"{fit.Body.MassKg.Value:G4} kg"), ("Damping", $"{fit.Body.DampingNSPerM.Value:G4} N s/m"),
            ("Stiffness", $"{fit.Body.StiffnessNPerM.Value:G4} N/m"), ("Natural period", $"{fit.NaturalPeriodS:G3} s")]);
        warnings.ToList().ForEach(warning => page.Warning(warning));

        int count = record.Samples.Count / record.PeriodCount;
        int[] shown = [.. Enumerable.Range(record.Samples.Count - count, count).Where(i => i % (1 + (count / MostPoints)) == 0)];
        IEnumerable<(double, double)> Trace(Func<Sample, double> signal) => shown.Select(i => (i * record.TickS, signal(record.Samples[i])));
        var time = new ChartAxis("Time (s)");
        return page.Heading("Estimates")
            .Table(["Quantity", "Value", "Standard uncertainty"], fit.Rows)
            .Paragraph($"The uncertainties leave out errors in the sensors' calibration. {RigFile.ExcitationNote}")
            .Heading("The force loop")
            .Table(LoopSummary.Headings, LoopSummary.Rows(fit))
            .Paragraph($"The margins are of gain and phase. {LoopSummary.WorstCase(fit)}")
            .Heading("The float")
            .Chart(Response(fit.Body, "Position per force", new ChartAxis("Size (m/N)", Log: true), response => response.Magnitude))
            .Chart(
                Response(fit.Body, "Lag of position behind force", new ChartAxis("Lag (degrees)"), response => 90 - double.RadiansToDegrees((response * Complex.ImaginaryOne).Phase)),
                $"Beyond noise, the model leaves {fit.Body.Misfit:P1} of the motion unexplained, and {fit.Body.Disturbance:P1} does not repeat. The highest tones move the float least, and count least.")
            .Chart(new Chart("Position in the last period", time, new ChartAxis("Position (m)")).Line(null, Trace(sample => sample.PositionM)))
            .Heading("The drive")
            .Chart(Response(fit.Drive.PathFit, "Force per command", new ChartAxis("Size (N/N)"), (_, response) => response.Magnitude), LoopSummary.Resonance(fit))
            .Chart(
                Response(fit.Drive.PathFit, "Lag of force beyond the dead time", new ChartAxis("Lag (degrees)"), (hz, response) =>
                    90 - double.RadiansToDegrees((response * Complex.ImaginaryOne * Complex.FromPolarCoordinates(1, Math.Tau * hz * fit.Drive.PathFit.DelayS.Value)).Phase)),
                "Both charts leave out the force that goes with the float's position and velocity.")
            .Chart(new Chart("Force in the last period", time, new ChartAxis("Force (N)")).Line("Command", Trace(sample => sample.ForceReferenceN)).Line("Measured", Trace(sample => sample.ForceN)))
            .Chart(new Chart("Friction", new ChartAxis("Velocity (m/s)"), new ChartAxis("Force less motor and rotor (N)"))
                .Scatter("Measured", shown.Select(i => (record.VelocitiesMPerS[i], fit.Drive.UnexplainedN[i])), Palette.Sky, radiusPx: 1.5)
                .Line("Fit", record.VelocitiesMPerS.Where((_, i) => i % (1 + (record.Samples.Count / MostPoints)) == 0).Order().Select(speed => (speed, -Math.Sign(speed) * fit.Drive.FrictionN.Value)), Palette.Black));
    }

    private static Chart Response(PathFit drive, string title, ChartAxis axis, Func<double, Complex, double> part) => new Chart(title, new ChartAxis("Frequency (Hz)", Log: true), axis)
        .Line("Fit", Generate.LogSpaced(400, Math.Log10(0.8 * drive.Measured.First().FrequencyHz), Math.Log10(0.5 / drive.Path.TickS)).Select(hz => (hz, part(hz, drive.Gain.Value * drive.Path.Sampled(Math.Tau * hz)))))
        .Scatter("Measured", drive.Measured.Select(tone => (tone.FrequencyHz, part(tone.FrequencyHz, tone.Response))), radiusPx: 4);

    private static Chart Response(FloatFit body, string title, ChartAxis axis, Func<Complex, double> part) => new Chart(title, new ChartAxis("Frequency (Hz)", Log: true), axis)
        .Line("Fit", Generate.LogSpaced(300, Math.Log10(0.8 * body.Tones[0].FrequencyHz), Math.Log10(1.2 * body.Tones[^1].FrequencyHz)).Select(hz => (hz, part(body.ResponseMPerN(hz)))))
        .Scatter("Measured", body.Tones.Select(tone => (tone.FrequencyHz, part(tone.MPerN))), radiusPx: 4);
}
