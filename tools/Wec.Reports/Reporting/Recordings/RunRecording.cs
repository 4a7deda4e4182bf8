using Wec.Core.Safety;
using Wec.Host.Control;
using Wec.Host.Link;
using Wec.Host.Results;
using Wec.Host.Scenarios;

namespace Wec.Host.Reporting.Recordings;

/// <summary>The folder of a simulation or a hardware-in-the-loop run, read once.</summary>
internal sealed class RunRecording
{
    private static readonly string[] TraceColumns = ["time_s", "position_m", "velocity_m_per_s", "force_n", "force_reference_n", "drive_enabled", "absorbed_energy_j", "bus_energy_j"];

    public RunRecording(string folder, CancellationToken cancellation)
    {
        Summary = SummaryNode.Load(Path.Combine(folder, ResultFolder.SummaryName));
        SummaryNode settings = Summary["settings"];
        Data.EndS = Result["simulated_s"].Number;
        Data.PeriodS = Result["seas"].Items.Max(sea => sea.Find("dominant_period_s")?.Number) ?? Math.Sqrt(settings["period_min_s"].Number * settings["period_max_s"].Number);
        Data.Limits.Add(new(0, new RigLimits(settings["force_limit_n"].Number, settings["stroke_limit_m"].Number, settings["speed_limit_m_per_s"].Number)));
        ReadStates();
        ReadPlans(Path.Combine(folder, ResultFolder.PlansName), cancellation);
        if (Summary["trace_rate_hz"].Number > 0)
        {
            ReadTrace(Path.Combine(folder, ResultFolder.TraceName), cancellation);
        }
    }

    public SummaryNode Summary { get; }

    public SummaryNode Result => Summary["result"];

    public Recording Data { get; } = new();

    /// <summary>What is missing from the folder.</summary>
    public List<string> Warnings { get; } = [];

    private void ReadStates()
    {
        List<SummaryNode> changes = Result["events"].Items.FindAll(happened => happened["kind"].Text == "state");
        for (int index = 0; index < changes.Count; index++)
        {
            State state = ParseState(changes[index]["name"]);
            SummaryNode? next = changes.ElementAtOrDefault(index + 1);

            // The changes that the summary left out come after the last one between running and safe damping that it kept.
            bool isUnknown = Result["events_left_out"].Number > 0 && state is State.Running or State.SafeDamping
                && (next is null || ParseState(next["name"]) is State.Fault or State.Idle);
            if (!isUnknown)
            {
                Data.In(state).Add(changes[index]["time_s"].Number, next?["time_s"].Number ?? Data.EndS);
            }
        }
    }

    private static State ParseState(SummaryNode name)
    {
        try
        {
            return EnumText.Parse<State>(name.Text);
        }
        catch (FormatException)
        {
            throw name.Error("names no state");
        }
    }

    private void ReadPlans(string path, CancellationToken cancellation)
    {
        if (!Has(path))
        {
            return;
        }

        SummaryNode settings = Summary["settings"];
        var entered = new FloatModel(settings["mass_kg"].Number, settings["damping_n_s_per_m"].Number, settings["stiffness_n_per_m"].Number);
        string[] names = Array.ConvertAll(PlanColumns.All, column => column.Name);
        NumberRows.Read(path, names, PlanColumns.Required.Length, row =>
        {
            PlanRecord plan = PlanColumns.Parse(row[0], name => row[Array.IndexOf(names, name)], names.Contains);
            Data.Plans.Add(plan);
            Data.Model.Add(plan, entered);
        }, cancellation);
        Data.Plans.End(Data.EndS);
        Data.Model.End(Data.EndS);
    }

    private void ReadTrace(string path, CancellationToken cancellation)
    {
        if (!Has(path))
        {
            return;
        }

        (double lastS, double absorbedJ, double busJ) = (0, 0, 0);
        NumberRows.Read(path, TraceColumns, TraceColumns.Length, row =>
        {
            Data.Motion.Add(new MotionSample(row[0], row[1], row[2], row[3], row[4], row[5] != 0));
            Data.Absorbed.Add(row[0], row[0] - lastS, row[6] - absorbedJ);
            Data.Bus.Add(row[0], row[0] - lastS, row[7] - busJ);
            (lastS, absorbedJ, busJ) = (row[0], row[6], row[7]);
        }, cancellation);
        if (Data.EndS - lastS > 1.5 / Summary["trace_rate_hz"].Number)
        {
            Data.Gaps.Add(lastS, Data.EndS);
            Warnings.Add($"{ResultFolder.TraceName} ends at {lastS} s, and the run at {Data.EndS} s");
        }
    }

    private bool Has(string path)
    {
        if (!File.Exists(path))
        {
            Warnings.Add($"{Path.GetFileName(path)} is missing from the folder");
        }

        return File.Exists(path);
    }
}
