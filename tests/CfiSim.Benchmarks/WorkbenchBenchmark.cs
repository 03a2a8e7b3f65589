using CfiSim.Tests.Support;
using CfiSim.Timing;
using MathNet.Numerics.Statistics;
using Microsoft.Playwright;

namespace CfiSim.Benchmarks;

/// <summary>
/// The time from an edit of the arterial to its five replications on screen, and the memory over many edits. The
/// browser shares the machine with the tool, and plays the map throughout.
/// </summary>
internal sealed class WorkbenchBenchmark() : Benchmark("workbench")
{
    /// <summary>
    /// Types a value, and gives the milliseconds until the frames that show the figures and the map have been painted.
    /// </summary>
    private const string TimeOneEdit = """
        async ([id, value]) => {
          const painted = (selector) => new Promise((resolve) => {
            const observer = new MutationObserver(() => {
              observer.disconnect();
              requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - start)));
            });
            observer.observe(document.querySelector(selector), { childList: true });
          });
          const waits = [painted('#headlines'), painted('#map-view')];
          const input = document.getElementById(id);
          const start = performance.now();
          input.value = value;
          input.dispatchEvent(new Event('input'));
          input.dispatchEvent(new Event('blur'));
          return Promise.all(waits);
        }
        """;

    /// <summary>A split, a volume and a length are edited in turn, each over a range from its first value.</summary>
    private static readonly (string Field, int First)[] Fields =
    [
        ("plan:signals.main.phases[0].split", 45),
        ("demand:EBT", 990),
        ("network:legs.south.bayLength", 390),
    ];

    public override void Run(bool quick) => RunAsync(quick).GetAwaiter().GetResult();

    private static async Task RunAsync(bool quick)
    {
        var (rounds, editsInRound) = quick ? (1, 6) : (5, 200);
        using var served = new Served(port: 0, "arterial", "arterial");
        using var playwright = await Playwright.CreateAsync();
        await using var chromium = await Chromium.Launch(playwright);
        var page = await chromium.NewPageAsync(new() { ViewportSize = new() { Width = 1366, Height = 680 } });
        var tools = await page.Context.NewCDPSessionAsync(page);
        await page.GotoAsync(served.Address.AbsoluteUri);
        await page.Locator("body[data-state=ready]").WaitForAsync(new() { Timeout = 120_000 });

        await Edit(page, quick ? 3 : 60);
        List<double[]> times = [];
        for (int round = 1; round <= rounds; round++)
        {
            times.AddRange(await Edit(page, editsInRound));
            served.Process.Refresh();
            await tools.SendAsync("HeapProfiler.collectGarbage");
            double heap = (await tools.SendAsync("Runtime.getHeapUsage"))!.Value.GetProperty("usedSize").GetDouble();
            int nodes = (await tools.SendAsync("Memory.getDOMCounters"))!.Value.GetProperty("nodes").GetInt32();
            Console.WriteLine(
                $"After {times.Count,4} edits: the tool has {served.Process.WorkingSet64 / 1e6:0} MB, "
                    + $"and the page {heap / 1e6:0.0} MB and {nodes} nodes"
            );
        }

        await page.CloseAsync();
        var arterial = SearchCase.BuiltIn("arterial");
        var plan = Practice.Time(arterial.Site, arterial.Demand, arterial.Cycle);
        double sumo = Sumo.TimeOneRun(arterial.Site, arterial.Demand, plan).TotalMilliseconds;
        Console.WriteLine($"One SUMO replication of the same site: {sumo:0} ms");
        Print("figures", times.Select(each => each[0]), sumo);
        Print("map", times.Select(each => each[1]), sumo);
    }

    private static async Task<List<double[]>> Edit(IPage page, int edits)
    {
        const int Range = 19;
        List<double[]> times = [];
        for (int edit = 0; edit < edits; edit++)
        {
            var (field, first) = Fields[edit % Fields.Length];
            string[] typed = [field, $"{first + edit % Range}"];
            times.Add(await page.EvaluateAsync<double[]>(TimeOneEdit, typed).WaitAsync(TimeSpan.FromMinutes(2)));
        }

        return times;
    }

    private static void Print(string what, IEnumerable<double> times, double sumo) =>
        Console.WriteLine(
            $"From an edit to the {what} on screen: {times.Median():0} ms at the median, "
                + $"{times.Percentile(95):0} ms at the 95th percentile; {times.Median() / sumo:0.000} SUMO replications"
        );
}
