using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;
using System.Net;
using CfiSim.Model;
using CfiSim.Workbench;

namespace CfiSim.Cli.Commands;

internal sealed class ServeCommand : ToolCommand
{
    private readonly Argument<string> network;
    private readonly Argument<string> demand;
    private readonly Argument<string> plan = Optional("PLAN", "A plan file. [default: that of the method practice]");

    private readonly Option<int?> port = Cli.Options.Whole<int>(
        "--port",
        "N",
        $"0 takes any that is free. [default: {WorkbenchServer.UsualPort}, or the next that is free]"
    );

    private readonly Option<bool> noBrowser = new("--no-browser") { Description = "Only prints the address." };

    public ServeCommand(Options options)
        : base(
            "serve",
            "Opens the workbench in your browser, where the results follow each edit.",
            "cfisim serve site/network.json site/demand.csv"
        )
    {
        network = Optional(options.Network.Name, options.Network.Description);
        demand = Optional(options.Demand.Name, options.Demand.Description);
        Takes([network, demand, plan, port, noBrowser, .. options.ForCounts]);
    }

    public override int Execute(Invocation call)
    {
        var files = FilesOf(call);
        int? wanted = call.Get(port);
        if (wanted is < 0 or > IPEndPoint.MaxPort)
        {
            throw new InputException($"--port is {wanted}; it takes from 0 to {IPEndPoint.MaxPort}.");
        }

        void ReportBug(Exception bug) => call.Terminal.Tell(Failure.Of(bug).Message);
        var server = call.Load(() => WorkbenchServer.StartAsync(files, wanted, ReportBug).GetAwaiter().GetResult());
        try
        {
            call.Terminal.Output.WriteLine(server.Address);
            call.Terminal.Output.Flush();
            if (wanted is null && server.Address.Port != WorkbenchServer.UsualPort)
            {
                call.Terminal.Warn([
                    $"Port {WorkbenchServer.UsualPort} is in use. Your browser keeps work by its port, so work from "
                        + "there is not seen here.",
                ]);
            }

            call.Terminal.Tell("The workbench is at that address, for this machine only. Ctrl-C stops it.");
            if (!call.Get(noBrowser))
            {
                OpenBrowser(server.Address, call.Terminal);
            }

            call.Cancellation.WaitHandle.WaitOne();
            return ExitCode.Done;
        }
        finally
        {
            server.DisposeAsync().AsTask().GetAwaiter().GetResult();
        }
    }

    private static void OpenBrowser(Uri address, Terminal terminal)
    {
        try
        {
            Process.Start(new ProcessStartInfo(address.AbsoluteUri) { UseShellExecute = true })?.Dispose();
        }
        catch (Win32Exception)
        {
            terminal.Tell("No browser could be started. Paste the address into one.");
        }
    }

    private NamedFiles? FilesOf(Invocation call)
    {
        if (call.Get(network) is not { } networkPath)
        {
            return call.Options.ForCounts.FirstOrDefault(option => call.Typed(option).Any()) is { } stray
                ? throw new InputException($"{stray.Name} needs a NETWORK and a DEMAND to read.")
                : null;
        }

        return call.Get(demand) is { } demandPath
            ? new NamedFiles(networkPath, demandPath, call.Get(plan), call.Counts)
            : throw new InputException("serve takes a NETWORK and a DEMAND together, or neither.");
    }
}
