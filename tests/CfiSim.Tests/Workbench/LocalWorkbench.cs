using System.Collections.Concurrent;
using System.Net.Http.Json;
using System.Text;
using System.Text.Json.Nodes;
using CfiSim.Workbench;

namespace CfiSim.Tests.Workbench;

/// <summary>The workbench's server in this process, asked as its page asks it. Closing it fails if it met a bug.</summary>
internal sealed class LocalWorkbench : IAsyncDisposable
{
    private readonly ConcurrentQueue<Exception> bugs = new();
    private WorkbenchServer server;

    public HttpClient Client { get; } = new(new SocketsHttpHandler { UseProxy = false, AllowAutoRedirect = false });

    public Uri Address => server.Address;

    public static async Task<LocalWorkbench> Start(NamedFiles files = null)
    {
        var workbench = new LocalWorkbench();
        workbench.server = await WorkbenchServer.StartAsync(files, port: 0, workbench.bugs.Enqueue);
        workbench.Client.BaseAddress = workbench.Address;
        return workbench;
    }

    /// <summary>The first line of the reply.</summary>
    public async Task<JsonNode> Ask(string route, object request)
    {
        using var response = await Client.PostAsJsonAsync(route, request);
        string text = await response.Content.ReadAsStringAsync();
        Assert.True(response.IsSuccessStatusCode, text);
        return JsonNode.Parse(text.Split('\n')[0]);
    }

    public async Task<JsonNode> Sample(string name) => (await Ask("sample", new { name }))["work"];

    public Task<JsonNode> Evaluate(JsonNode work, bool mayRetime = true, JsonNode pinned = null) =>
        Ask("evaluate", new { work, mayRetime, pinned, movement = (string)null });

    /// <summary>The result of work that must have no fault.</summary>
    public async Task<JsonNode> Result(JsonNode work, JsonNode pinned = null)
    {
        var reply = await Evaluate(work, pinned: pinned);
        Assert.True(reply["faults"] is null, reply["faults"]?.ToJsonString());
        return reply["result"];
    }

    public Task<JsonNode> Drop(JsonNode work, string name, string text, string from = null, string to = null) =>
        Drop(work, [(name, Encoding.UTF8.GetBytes(text))], from, to);

    public Task<JsonNode> Drop(JsonNode work, (string Name, byte[] Content)[] given, string from = null, string to = null)
    {
        string none = null;
        var choice = new { intersection = none, day = none, peak = none, from, to, volumesOnly = false };
        return Ask("drop", new { work, files = given.Select(file => new { file.Name, file.Content }), choice });
    }

    public async ValueTask DisposeAsync()
    {
        Client.Dispose();
        await server.DisposeAsync();
        Assert.Empty(bugs);
    }
}
