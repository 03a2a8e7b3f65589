using System.Diagnostics;
using System.Globalization;
using CfiSim.Files;

namespace CfiSim.Benchmarks;

/// <summary>
/// How the time and memory to read a count file grow with it: a month of 15-minute counts at 50 intersections, then
/// ten times that.
/// </summary>
internal sealed class CountGrowth() : Benchmark("counts")
{
    public override void Run(bool quick)
    {
        int days = quick ? 1 : 30;
        string path = Path.GetTempFileName();
        try
        {
            // The first reading only warms up the compiler.
            Measure(path, 50, days);
            Console.WriteLine(
                "| Intersections | Days | Rows | File | Time | Heap | Time ratio | Heap ratio |\n"
                    + "|---|---|---|---|---|---|---|---|"
            );
            (double Seconds, double Heap)? first = null;
            foreach (var (sites, length) in new[] { (50, days), (500, days), (50, days * 10) })
            {
                var (seconds, heap) = Measure(path, sites, length);
                first ??= (seconds, heap);
                Console.WriteLine(
                    string.Create(
                        CultureInfo.InvariantCulture,
                        $"| {sites} | {length} | {sites * length * 96:#,0} "
                            + $"| {new FileInfo(path).Length / 1e6:0.0} MB | {seconds:0.00} s "
                            + $"| {heap / 1e6:0} MB "
                            + $"| {seconds / first.Value.Seconds:0.0} | {heap / first.Value.Heap:0.0} |"
                    )
                );
            }
        }
        finally
        {
            File.Delete(path);
        }
    }

    /// <summary>
    /// Processor time, which other work on the machine disturbs least, and the largest heap seen every few
    /// milliseconds.
    /// </summary>
    private static (double Seconds, double Heap) Measure(string path, int sites, int days)
    {
        Write(path, sites, days);
        long heap = GC.GetTotalMemory(forceFullCollection: true);
        var before = Process.GetCurrentProcess().TotalProcessorTime;
        var reading = Task.Run(() => DemandFile.Load(path, new CountSelection { Intersection = "25" }));
        while (!reading.Wait(5))
        {
            heap = Math.Max(heap, GC.GetTotalMemory(forceFullCollection: false));
        }

        return ((Process.GetCurrentProcess().TotalProcessorTime - before).TotalSeconds, heap);
    }

    private static void Write(string path, int sites, int days)
    {
        var random = new Random(1);
        using var file = new StreamWriter(path);
        file.WriteLine("DATE,TIME,INTID,NBL,NBT,NBR,SBL,SBT,SBR,EBL,EBT,EBR,WBL,WBT,WBR");
        for (int site = 1; site <= sites; site++)
        {
            for (int quarter = 0; quarter < days * 96; quarter++)
            {
                var start = new DateTime(2026, 1, 1).AddMinutes(15 * quarter);
                string time = start.ToString("MM/dd/yyyy,HHmm", CultureInfo.InvariantCulture);
                var counts = Enumerable.Range(0, 12).Select(_ => random.Next(200));
                file.WriteLine($"{time},{site},{string.Join(',', counts)}");
            }
        }
    }
}
