using Wec.HilTests.Flashing;
using Wec.HilTests.Support;

namespace Wec.HilTests.Cli;

/// <summary>The port is a plain file, and nanoff a script that notes its arguments.</summary>
public sealed class FlashCommandTests : IDisposable
{
    private const string Common = "--serialport port --suppressnanoffversioncheck";

    private readonly TempFolder _folder = new();

    public FlashCommandTests()
    {
        Directory.CreateDirectory(_folder.PathOf("artifacts/esp32-devkitc"));
        File.WriteAllBytes(_folder.PathOf("artifacts/esp32-devkitc/wec.bin"), SampleImage.For("esp32-devkitc"));
        File.WriteAllBytes(_folder.PathOf("wrover.bin"), SampleImage.For("esp32-wrover"));
        File.WriteAllText(_folder.PathOf("port"), "");
        File.WriteAllText(_folder.PathOf("calls"), "");
    }

    private string[] Calls => File.ReadAllLines(_folder.PathOf("calls"));

    public void Dispose() => _folder.Dispose();

    [SkippableFact]
    public void The_runtime_and_then_the_application_are_written_at_the_right_address()
    {
        InstallNanoff();

        WecOutcome outcome = Flash("");

        Assert.Equal(0, outcome.ExitCode);
        Assert.Matches("mscorlib +0x1234ABCD", outcome.Output);
        Assert.Collection(
            Calls,
            call => Assert.Equal($"--update --platform esp32 --target ESP32_REV0 {Common}", call),
            call => Assert.Matches($"^--deploy --image /.*/artifacts/esp32-devkitc/wec.bin --address 0x1E0000 --platform esp32 --target ESP32_REV0 {Common}$", call));
    }

    [SkippableTheory]
    [InlineData("--board esp32-wrover --image wrover.bin --skip-runtime", 1, "^--deploy .*wrover.bin .* --target ESP32_PSRAM_REV3 ")]
    [InlineData("--target ESP32_REV3 --runtime-version 1.17.0.339 --erase --baud 115200", 2, "^--update --fwversion 1.17.0.339 --masserase .*--target ESP32_REV3 .*--baud 115200")]
    public void Options_reach_nanoff(string options, int calls, string firstCall)
    {
        InstallNanoff();

        Assert.Equal(0, Flash(options).ExitCode);

        Assert.Equal(calls, Calls.Length);
        Assert.Matches(firstCall, Calls[0]);
    }

    [SkippableFact]
    public void A_dry_run_prints_the_commands_that_a_real_one_runs()
    {
        InstallNanoff();

        WecOutcome dry = Flash("--dry-run");
        Assert.Equal((0, ""), (dry.ExitCode, dry.Errors));
        Assert.Empty(Calls);

        Flash("");
        Assert.Equal(Calls.Select(call => $"nanoff {call}"), dry.Output.Split('\n').Where(line => line.StartsWith("nanoff ", StringComparison.Ordinal)));
    }

    [Fact]
    public void A_psram_runtime_on_a_board_that_uses_its_pins_is_flagged() =>
        Assert.Contains("warning: ESP32_PSRAM_REV3 is for modules with PSRAM", Flash("--target ESP32_PSRAM_REV3 --dry-run").Errors);

    [SkippableTheory]
    [InlineData("", 2, "error")]
    [InlineData(" --dry-run", 0, "warning")]
    public void Whatever_is_missing_is_named_with_how_to_get_it(string option, int exitCode, string label)
    {
        Skip.If(OperatingSystem.IsWindows(), "Ports are no files there.");
        File.Delete(_folder.PathOf("port"));

        WecOutcome outcome = Flash($"--board esp32-wrover{option}");

        Assert.Equal(exitCode, outcome.ExitCode);
        Assert.Matches($"{label}: there is no image .*dotnet build .*Board=esp32-wrover", outcome.Errors);
        Assert.Matches($"{label}: there is no port port; .*nanoff --listports", outcome.Errors);
        Assert.Matches($"{label}: there is no nanoff; .*dotnet tool install -g nanoff --version 2.5", outcome.Errors);
    }

    [SkippableTheory]
    [InlineData(".NET nanoFramework Firmware Flasher v3.0.0-preview.1+abc", "is nanoff 3.0.0, which takes verbs")]
    [InlineData("nanoff 2.5.90+c66e018c48", "is nanoff 2.5.90, and wec needs 2.5.162")]
    [InlineData("You must install or update .NET", "gave no version, but 'You must install")]
    public void Another_nanoff_is_refused(string version, string expected)
    {
        InstallNanoff(version);

        AssertRefused(Flash(""), expected);
    }

    [SkippableTheory]
    [InlineData("--board esp32-wrover --image artifacts/esp32-devkitc/wec.bin", "built for another board")]
    [InlineData("--image nanoff --dry-run", "no nanoFramework 1.x assembly")]
    [InlineData("--board uno", "there is no board 'uno'")]
    [InlineData("--target ESP32_C3", "no runtime target for the original ESP32")]
    [InlineData("--runtime-version 2.0.0.1", "must be a 1.x runtime's")]
    [InlineData("--skip-runtime --erase", "--erase removes the runtime")]
    [InlineData("--baud 0", "--baud must be from")]
    public void Bad_input_writes_nothing(string options, string expected)
    {
        InstallNanoff();

        AssertRefused(Flash(options), expected);
    }

    [SkippableTheory]
    [InlineData("--update", 4005, 1, "writing the runtime failed with nanoff's error E4005. The port did not open")]
    [InlineData("--update", 9007, 1, "E9007. The runtime could not be downloaded")]
    [InlineData("--deploy", 4003, 2, "writing the application failed with nanoff's error E4003")]
    [InlineData("--deploy", 7, 2, "nanoff's exit code 7")]
    public void A_failure_stops_the_job_and_is_explained(string step, int code, int calls, string expected)
    {
        InstallNanoff(then: $"[ \"$1\" != {step} ] || exit {code % 256}");

        WecOutcome outcome = Flash("");

        Assert.Equal((1, calls), (outcome.ExitCode, Calls.Length));
        Assert.Contains(expected, outcome.Errors);
        Assert.DoesNotContain("Written", outcome.Output);
    }

    [SkippableFact]
    public void An_interruption_ends_nanoff_and_says_to_flash_again()
    {
        InstallNanoff(then: "exec sleep 100");
        using var process = new WecProcess(_folder.Root, "flash", "--port", "port", "--nanoff", "nanoff");
        Assert.True(SpinWait.SpinUntil(() => Calls.Length > 0, TimeSpan.FromMinutes(1)));

        process.Interrupt();

        WecOutcome outcome = process.Wait();
        Assert.Equal((130, 1), (outcome.ExitCode, Calls.Length));
        Assert.Contains("flash again", outcome.Errors);
    }

    private void AssertRefused(WecOutcome outcome, string expected)
    {
        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(expected, outcome.Errors);
        Assert.Empty(Calls);
    }

    private void InstallNanoff(string version = "nanoff 2.5.162+baccab8", string then = "")
    {
        Skip.If(OperatingSystem.IsWindows(), "The stand-in for nanoff is a shell script.");
        File.WriteAllText(_folder.PathOf("nanoff"), $"#!/bin/sh\nif [ \"$1\" = --version ]; then echo '{version}' >&2; exit 0; fi\necho \"$@\" >> calls\n{then}\n");
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(_folder.PathOf("nanoff"), UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
        }
    }

    private WecOutcome Flash(string options) => WecProcess.Run(_folder.Root, $"flash --port port --nanoff nanoff {options}".Split(' ', StringSplitOptions.RemoveEmptyEntries));
}
