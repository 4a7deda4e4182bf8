using Wec.Host.Simulation;

namespace Wec.Host.Results;

/// <summary>The columns of trace.csv. New ones go at the end; any other change needs a new <see cref="RunSummary.FormatVersion"/>.</summary>
internal static class TraceColumns
{
    public static readonly CsvColumn<TickRecord>[] All =
    [
        new("time_s", tick => tick.Truth.TimeS, Format: null),
        new("elevation_m", tick => tick.Truth.ElevationM),
        new("position_m", tick => tick.Truth.PositionM),
        new("velocity_m_per_s", tick => tick.Truth.VelocityMPerS),
        new("force_n", tick => tick.Truth.ForceN),
        new("force_reference_n", tick => tick.Output.ForceReferenceN),
        new("absorbed_energy_j", tick => tick.Truth.AbsorbedEnergyJ, "G12"),
        new("copper_loss_j", tick => tick.Truth.CopperLossJ, "G12"),
        new("duty", tick => tick.Output.Command.Duty),
        new("drive_enabled", tick => tick.Output.Command.Enabled ? 1 : 0),
        new("bus_energy_j", tick => tick.Truth.BusEnergyJ, "G12"),
        new("motor_force_n", tick => tick.Truth.MotorForceN),
    ];
}
