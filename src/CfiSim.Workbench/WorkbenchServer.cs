using System.Net;
using System.Net.Sockets;
using CfiSim.Model;
using CfiSim.Workbench.Serving;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;

namespace CfiSim.Workbench;

/// <summary>
/// Serves the workbench to a browser on this machine. The page holds the user's work and sends it with each request,
/// so the server has nothing to lose when it stops.
/// </summary>
public sealed class WorkbenchServer : IAsyncDisposable
{
    /// <summary>A browser keeps a page's work by its port, so the port is the same each time if it can be.</summary>
    public const int UsualPort = 8734;

    private const int PortsTried = 10;

    /// <summary>Simulations fill every core. These threads are left to notice that one has been cancelled.</summary>
    private const int SpareThreads = 8;

    private readonly WebApplication application;

    private WorkbenchServer(WebApplication application, string token)
    {
        this.application = application;
        Address = new Uri($"{application.Urls.Single()}/{token}/");
    }

    /// <summary>With the token that every request needs.</summary>
    public Uri Address { get; }

    /// <summary>Checks the files, and then starts to listen.</summary>
    /// <param name="files">What the page starts from, and all that may be read or written; null for none.</param>
    /// <param name="port">0 for any free port, or null for the first that is free from the usual one.</param>
    /// <param name="reportBug">Is told of each request that fails through no fault of its input.</param>
    /// <exception cref="InputException">A file has an error, or the port cannot be used.</exception>
    public static async Task<WorkbenchServer> StartAsync(NamedFiles? files, int? port, Action<Exception> reportBug)
    {
        files?.Read();
        ThreadPool.GetMinThreads(out int workers, out int completions);
        ThreadPool.SetMinThreads(Math.Max(workers, 2 * Environment.ProcessorCount + SpareThreads), completions);

        int candidate = port ?? UsualPort;
        int last = port ?? UsualPort + PortsTried - 1;
        while (true)
        {
            try
            {
                return await ListenAsync(candidate, new Routes(files, reportBug));
            }
            catch (Exception e) when (e is IOException or SocketException)
            {
                if (candidate == last)
                {
                    string cause = e.GetBaseException().Message.TrimEnd('.');
                    throw new InputException($"Port {candidate} cannot be used: {cause}. Give --port another.", e);
                }

                candidate++;
            }
        }
    }

    /// <summary>Stops listening, and cancels whatever is being worked out.</summary>
    public async ValueTask DisposeAsync()
    {
        await application.StopAsync(new CancellationToken(canceled: true));
        await application.DisposeAsync();
    }

    private static async Task<WorkbenchServer> ListenAsync(int port, Routes routes)
    {
        // The empty builder reads no settings file or environment variable, which could make it listen elsewhere.
        var builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.Listen(IPAddress.Loopback, port);
            kestrel.AddServerHeader = false;
            kestrel.Limits.MaxRequestBodySize = WorkLimits.RequestBytes;
        });

        var application = builder.Build();
        var guard = new RequestGuard();
        application.Use(guard.CheckAsync);
        application.Run(routes.AnswerAsync);
        try
        {
            await application.StartAsync();
            return new WorkbenchServer(application, guard.Token);
        }
        catch
        {
            await application.DisposeAsync();
            throw;
        }
    }
}
