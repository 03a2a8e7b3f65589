using System.Diagnostics;

namespace CfiSim.Tests.Support;

/// <summary>Runs a bash script in which cfisim is the installed tool that CFISIM_TOOL names, or else the built one.</summary>
internal static class Shell
{
    public static Tool Run(string script, string folder)
    {
        using var bin = new Scratch();
        string launcher = bin.Write(
            "cfisim",
            "#!/bin/sh\n[ -z \"$CFISIM_TOOL\" ] || exec \"$CFISIM_TOOL\" \"$@\"\nexec dotnet \"$CFISIM_BUILD\" \"$@\"\n"
        );
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(launcher, UnixFileMode.UserRead | UnixFileMode.UserExecute);
        }

        using var bash = Process.Start(
            new ProcessStartInfo("bash", ["-eo", "pipefail", "-c", script])
            {
                WorkingDirectory = folder,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
                Environment = { ["PATH"] = $"{bin.Folder}:{Environment.GetEnvironmentVariable("PATH")}", ["CFISIM_BUILD"] = Tool.Assembly },
            }
        );
        var (output, error) = (bash.StandardOutput.ReadToEndAsync(), bash.StandardError.ReadToEndAsync());
        bash.WaitForExit();
        return new Tool(bash.ExitCode, output.Result, error.Result);
    }
}
