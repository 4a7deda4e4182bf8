using System.CommandLine;
using Wec.Cli.Output;
using Wec.Host.Commissioning;
using Wec.Host.Link;

namespace Wec.Cli.Commands;

/// <summary><c>wec doctor</c>.</summary>
internal sealed class DoctorCommand : CommissioningCommand
{
    private readonly Option<bool> _yes = new("--yes") { Description = "Move the motor to check the signs, without asking" };

    public DoctorCommand()
        : base("doctor", "Check the board, the switches, the sensors and, with small pulses, every sign. Exits with 1 if a check fails.", ["wec doctor --port /dev/ttyUSB0", "wec doctor --port COM4 --yes --json"]) =>
        Add(_yes);

    protected override int Run(ParseResult arguments, CancellationToken cancellation) => Talk(arguments, client =>
    {
        var findings = new List<Finding>();
        foreach (Finding finding in Doctor.Examine(client, motion => arguments.GetValue(_yes) || ConfirmMotion(motion, cancellation), Console.Error.WriteLine, cancellation))
        {
            findings.Add(finding);
            if (!WantsJson(arguments))
            {
                Console.WriteLine($"{finding.Verdict.Text(),-8} {finding.Check,-17} {finding.Seen}{(finding.Advice is null ? "" : $"\n{"",26} -> {finding.Advice}")}");
            }
        }

        int Count(Verdict verdict) => findings.Count(finding => finding.Verdict == verdict);
        if (WantsJson(arguments))
        {
            JsonOutput.Print(FormatVersion, new
            {
                Passed = Count(Verdict.Failed) == 0,
                Complete = Count(Verdict.Skipped) == 0,
                Findings = findings.Select(finding => new { finding.Check, Verdict = finding.Verdict.Text(), finding.Cause, finding.Seen, finding.Advice }),
            });
        }
        else
        {
            Console.WriteLine($"\nFailed: {Count(Verdict.Failed)}. Warnings: {Count(Verdict.Warning)}.{(Count(Verdict.Skipped) > 0 ? " The signs are not checked." : "")}");
        }

        return Count(Verdict.Failed) == 0 ? ExitCode.Success : ExitCode.Failure;
    });
}
