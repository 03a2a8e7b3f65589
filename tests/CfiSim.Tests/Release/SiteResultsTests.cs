using System.Text.Json.Nodes;
using CfiSim.Tests.Support;

namespace CfiSim.Tests.Release;

/// <summary>A format 1 site keeps the results that the release measured, within sampling error.</summary>
public class SiteResultsTests
{
    private const int Replications = 30;

    /// <summary>Wide enough that all the several hundred comparisons pass together on other random numbers.</summary>
    private const double StandardErrors = 4.5;

    private const double StandardErrorsInHalfWidth = 1.96;

    /// <summary>Rare overflows come in bursts, so their share is far from normal. This much more is allowed.</summary>
    private const double OverflowAllowance = 0.005;

    /// <summary>A percentile has no interval, so the reach may differ by this share and by one space more.</summary>
    private const double ReachAllowance = 0.15;

    public static TheoryData<string> Sites => Fixture.NamesIn("sites");

    [Theory, MemberData(nameof(Sites))]
    public void Delay_throughput_and_storage_agree_with_the_release(string site)
    {
        var release = JsonNode.Parse(File.ReadAllText(Fixture.PathOf("sites", site, "measures.json")));

        var today = Simulate(site);

        var misses = Comparisons(release, today).Where(comparison => !comparison.Agrees).ToList();
        Assert.True(misses.Count == 0, string.Join(Environment.NewLine, misses));
    }

    private static JsonNode Simulate(string site)
    {
        string network = Fixture.PathOf("sites", site, "network.json");
        string demand = Fixture.PathOf("sites", site, "demand.csv");
        string plan = Fixture.PathOf("sites", site, "plan.json");
        string[] settings = ["--replications", $"{Replications}", "--duration", "60", "--warm-up", "5"];
        var document = Tool.Json(["simulate", network, demand, plan, .. settings]);
        return document["results"][0];
    }

    private static IEnumerable<Comparison> Comparisons(JsonNode release, JsonNode today)
    {
        yield return OfMeans(release["delay"], today["delay"]);
        yield return OfMeans(release["throughput"], today["throughput"]);
        foreach (var (name, before) in release["movements"].AsObject())
        {
            var now = today["movements"][name];
            Assert.True(now is not null, $"The results lack the movement {name}.");
            yield return OfMeans(before["delay"], now["delay"]);
            yield return OfMeans(before["throughput"], now["throughput"]);
        }

        foreach (var (name, before) in release["storage"].AsObject())
        {
            var now = today["storage"][name];
            Assert.True(now is not null, $"The results lack the storage {name}.");
            yield return OfNumbers(before["spaces"], now["spaces"], 0);
            yield return OfNumbers(before["reach95"], now["reach95"], 1 + ReachAllowance * (double)before["reach95"]);
            yield return OfMeans(before["overflowShare"], now["overflowShare"], OverflowAllowance);
        }
    }

    /// <summary>The spread is the release's, so that noisier results cannot widen their own tolerance.</summary>
    private static Comparison OfMeans(JsonNode release, JsonNode today, double allowance = 0)
    {
        double releaseReplications = (double)release.Root["replications"];
        double releaseError = (double)release["halfWidth"] / StandardErrorsInHalfWidth;
        double todaysError = releaseError * Math.Sqrt(releaseReplications / Replications);
        double errorOfDifference = double.Hypot(releaseError, todaysError);
        return OfNumbers(release["mean"], today["mean"], StandardErrors * errorOfDifference + allowance);
    }

    private static Comparison OfNumbers(JsonNode release, JsonNode today, double tolerance) =>
        new(release.GetPath(), (double)release, (double)today, tolerance);

    private sealed record Comparison(string Measure, double Release, double Today, double Tolerance)
    {
        public bool Agrees => Math.Abs(Today - Release) <= Tolerance;

        public override string ToString() =>
            $"{Measure} is {Today:0.###}, and was {Release:0.###} ± {Tolerance:0.###}.";
    }
}
