namespace Wec.Host.Link;

public enum PortProblem
{
    Missing,
    Busy,
    Forbidden,

    /// <summary>It is not a serial port, or cannot run at the link's rate.</summary>
    Unusable,
}

/// <summary>A serial port could not be opened. The message says what to do.</summary>
public sealed class PortException(string port, PortProblem problem, string? reason = null) : IOException(Describe(port, problem, reason))
{
    public PortProblem Problem => problem;

    private static string Describe(string port, PortProblem problem, string? reason) => problem switch
    {
        PortProblem.Missing => $"there is no port '{port}'; plug the adapter in, and see 'wec ports' for its name",
        PortProblem.Busy => $"the port {port} is in use by another program; close the other wec, terminal or serial monitor that has it open",
        PortProblem.Forbidden => $"no permission to open the port {port}; join the group that owns it, usually with 'sudo usermod -aG dialout $USER', and log in again",
        _ => $"'{port}' cannot be used as a serial port ({reason}); see 'wec ports' for the adapter's name",
    };
}
