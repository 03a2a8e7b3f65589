using System.Net;
using System.Net.Http.Json;
using System.Net.NetworkInformation;
using System.Net.Sockets;
using System.Text;
using CfiSim.Tests.Support;

namespace CfiSim.Tests.Workbench;

/// <summary>Who may talk to the workbench, and how much they may ask of it.</summary>
public class GuardTests
{
    [Fact]
    public async Task It_listens_on_the_loopback_address_alone()
    {
        await using var workbench = await LocalWorkbench.Start();

        var listeners = IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners();

        Assert.Equal(IPAddress.Loopback, Assert.Single(listeners, each => each.Port == workbench.Address.Port).Address);
    }

    [Fact]
    public async Task Every_request_needs_the_token_of_this_very_start()
    {
        await using var workbench = await LocalWorkbench.Start();
        await using var other = await LocalWorkbench.Start();
        string token = workbench.Address.AbsolutePath.Trim('/');

        foreach (string prefix in (string[])["/", other.Address.AbsolutePath, $"/{token[..^1]}/", $"/{token}0/"])
        {
            Assert.Equal(HttpStatusCode.Forbidden, (await workbench.Client.GetAsync(prefix)).StatusCode);
            Assert.Equal(HttpStatusCode.Forbidden, (await workbench.Client.GetAsync($"{prefix}main.js")).StatusCode);
            var posted = await workbench.Client.PostAsJsonAsync($"{prefix}start", new { });
            Assert.Equal(HttpStatusCode.Forbidden, posted.StatusCode);
            Assert.DoesNotContain(token, await posted.Content.ReadAsStringAsync());
        }

        Assert.Matches("^[0-9a-f]{32}$", token);
        Assert.Equal(HttpStatusCode.OK, (await workbench.Client.GetAsync("")).StatusCode);
        Assert.Equal($"/{token}/", $"{(await workbench.Client.GetAsync($"/{token}")).Headers.Location}");
    }

    [Theory]
    [InlineData("Host", "localhost:PORT", HttpStatusCode.OK)]
    [InlineData("Host", "example.test:PORT", HttpStatusCode.Forbidden)]
    [InlineData("Host", "127.0.0.1.example.test:PORT", HttpStatusCode.Forbidden)]
    [InlineData("Host", "127.0.0.1:1", HttpStatusCode.Forbidden)]
    [InlineData("Origin", "http://127.0.0.1:PORT", HttpStatusCode.OK)]
    [InlineData("Origin", "http://example.test", HttpStatusCode.Forbidden)]
    [InlineData("Origin", "http://127.0.0.1:1", HttpStatusCode.Forbidden)]
    [InlineData("Origin", "null", HttpStatusCode.Forbidden)]
    public async Task Only_its_own_host_and_origin_are_answered(string header, string value, HttpStatusCode expected)
    {
        await using var workbench = await LocalWorkbench.Start();
        workbench.Client.DefaultRequestHeaders.Add(header, value.Replace("PORT", $"{workbench.Address.Port}"));

        Assert.Equal(expected, (await workbench.Client.GetAsync("")).StatusCode);
        Assert.Equal(expected, (await workbench.Client.PostAsJsonAsync("start", new { })).StatusCode);
    }

    [Fact]
    public async Task No_request_reads_a_file_that_was_not_named()
    {
        using var scratch = new Scratch();
        string path = scratch.Write("private.json", """{ "format": 2, "name": "Private" }""");
        await using var workbench = await LocalWorkbench.Start();

        var page = await workbench.Client.GetAsync(Uri.EscapeDataString(path));
        var sample = await workbench.Ask("sample", new { name = path });
        var dropped = await workbench.Drop(await workbench.Sample("tee"), path, "");

        Assert.Equal(HttpStatusCode.NotFound, page.StatusCode);
        Assert.Contains("built-in sites are", (string)sample["faults"][0]["message"]);
        Assert.Contains("empty", (string)dropped["faults"][0]["message"]);
    }

    [Theory]
    [InlineData("evaluate", 1 << 20)]
    [InlineData("drop", 90 << 20)]
    public async Task A_request_beyond_the_limit_is_refused_before_it_is_sent(string route, int bytes)
    {
        await using var workbench = await LocalWorkbench.Start();
        using var connection = new TcpClient();
        await connection.ConnectAsync(IPAddress.Loopback, workbench.Address.Port);
        string head = $"POST {workbench.Address.AbsolutePath}{route} HTTP/1.1\r\nHost: {workbench.Address.Authority}\r\n"
            + $"Content-Type: application/json\r\nContent-Length: {bytes + 1}\r\n\r\n";

        await connection.GetStream().WriteAsync(Encoding.ASCII.GetBytes(head));

        Assert.StartsWith("HTTP/1.1 413", await new StreamReader(connection.GetStream()).ReadLineAsync());
    }

    [Theory, InlineData(""), InlineData("null"), InlineData("{}"), InlineData("[1]"), InlineData("""{"work":null}""")]
    public async Task A_request_that_the_page_would_never_make_is_refused(string body)
    {
        await using var workbench = await LocalWorkbench.Start();

        var response = await workbench.Client.PostAsync("evaluate", new StringContent(body, null, "application/json"));

        Assert.Equal(HttpStatusCode.BadRequest, response.StatusCode);
    }

    [Fact]
    public async Task Too_much_work_is_refused_with_its_limit()
    {
        await using var workbench = await LocalWorkbench.Start();
        var (many, heavy) = (await workbench.Sample("arterial"), await workbench.Sample("arterial"));
        many["replications"] = 101;
        heavy["demand"]["volumes"]["NBT"] = 50_000;
        heavy["demand"]["volumes"]["SBT"] = 50_000;

        Assert.Contains("from 1 to 100", (string)(await workbench.Evaluate(many))["faults"][0]["message"]);
        Assert.Contains("limit is 100,000", (string)(await workbench.Evaluate(heavy))["faults"][0]["message"]);
    }

    [Theory]
    [InlineData("arterial", "together")]
    [InlineData("--port 65536", "from 0 to 65535")]
    [InlineData("--peak am", "--peak needs a NETWORK")]
    [InlineData("arterial missing.csv", "missing.csv")]
    public void The_command_refuses_bad_input_before_it_prints_an_address(string arguments, string cause)
    {
        var run = Tool.Run(["serve", "--no-browser", .. arguments.Split(' ')]);

        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.Contains(cause, run.Error);
    }

    [Fact]
    public async Task A_port_that_is_taken_is_named()
    {
        await using var first = await LocalWorkbench.Start();

        var run = Tool.Run("serve", "--no-browser", "--port", $"{first.Address.Port}");

        Assert.Equal(2, run.ExitCode);
        Assert.Contains($"Port {first.Address.Port} cannot be used", run.Error);
    }
}
