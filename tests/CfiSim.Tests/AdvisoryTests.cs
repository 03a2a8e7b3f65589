using System.IO.Compression;
using System.Net;
using System.Net.Sockets;
using System.Text;
using CfiSim.Tests.Support;

namespace CfiSim.Tests;

/// <summary>Restores a project with our build settings, against a made-up package and a local advisory feed.</summary>
[Trait("Category", "External")]
public sealed class AdvisoryTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly HttpListener feed = new();

    public void Dispose()
    {
        feed.Close();
        scratch.Dispose();
    }

    [Theory, InlineData(0, "NU1901"), InlineData(3, "NU1904")]
    public void An_advisory_warns_a_user_and_fails_CI(int severity, string code)
    {
        WriteProject(StartFeed(severity));
        string ciScript = File.ReadAllText(Checkout.PathOf(".ci/run"));
        string ciRestore = ciScript.Split("step advisories ")[1].Split('\n')[0];

        var user = Restore("dotnet restore");
        var ci = Restore(ciRestore);

        Assert.Contains($"warning {code}", user.Output);
        Assert.Equal(0, user.ExitCode);
        Assert.Contains($"error {code}", ci.Output);
        Assert.Equal(1, ci.ExitCode);
    }

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    private Tool Restore(string command) =>
        Shell.Run(
            "export NUGET_PACKAGES=$PWD/packages NUGET_HTTP_CACHE_PATH=$PWD/cache no_proxy=127.0.0.1; "
                + $"{command} --disable-build-servers",
            scratch.Folder
        );

    private string StartFeed(int severity)
    {
        string root = $"http://127.0.0.1:{FreePort()}/";
        Dictionary<string, string> pages = new()
        {
            ["/index.json"] = $$"""
                { "version": "3.0.0",
                  "resources": [{ "@id": "{{root}}lists.json", "@type": "VulnerabilityInfo/6.7.0" }] }
                """,
            ["/lists.json"] = $$"""[{ "@name": "base", "@id": "{{root}}base.json", "@updated": "2026-01-01" }]""",
            ["/base.json"] = $$"""
                { "madeup": [{ "url": "{{root}}advisory", "severity": {{severity}}, "versions": "[1.0.0]" }] }
                """,
        };
        feed.Prefixes.Add(root);
        feed.Start();
        _ = Task.Run(async () =>
        {
            while (feed.IsListening)
            {
                var call = await feed.GetContextAsync();
                call.Response.Close(Encoding.UTF8.GetBytes(pages[call.Request.Url.AbsolutePath]), willBlock: true);
            }
        });
        return $"{root}index.json";
    }

    private void WriteProject(string feedAddress)
    {
        File.Copy(Checkout.PathOf("Directory.Build.props"), scratch.PathOf("Directory.Build.props"));
        scratch.Write(
            "sample.csproj",
            """
            <Project Sdk="Microsoft.NET.Sdk">
              <ItemGroup><PackageReference Include="MadeUp" Version="1.0.0" /></ItemGroup>
            </Project>
            """
        );
        scratch.Write(
            "nuget.config",
            $"""
            <configuration>
              <packageSources><clear /><add key="local" value="." /></packageSources>
              <auditSources>
                <clear /><add key="feed" value="{feedAddress}" allowInsecureConnections="true" />
              </auditSources>
            </configuration>
            """
        );
        using var package = ZipFile.Open(scratch.PathOf("MadeUp.1.0.0.nupkg"), ZipArchiveMode.Create);
        using var manifest = new StreamWriter(package.CreateEntry("MadeUp.nuspec").Open());
        manifest.Write(
            """
            <package><metadata>
              <id>MadeUp</id><version>1.0.0</version><authors>None</authors><description>Empty.</description>
            </metadata></package>
            """
        );
    }
}
