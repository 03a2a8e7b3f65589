using System.Diagnostics;
using System.Globalization;
using CfiSim.Files;
using CfiSim.Tests.Support;
using CfiSim.Timing;
using CsvHelper;

namespace CfiSim.Tests.Studies;

/// <summary>A folder with a small study in it: one method and one fixed plan, which need no solver.</summary>
internal sealed class StudyBench : IDisposable
{
    public StudyBench(int count = 12, int minutes = 10)
    {
        Scratch.Write("network.json", """{ "format": 1, "name": "Oak & Mill" }""");
        Scratch.Write("demand.csv", "NBL,NBT,SBL,SBT,EBL,EBT,WBL,WBT\n420,600,380,640,400,580,360,620\n");
        var plan = Optimizer
            .Optimize(NetworkFile.Load("full-cfi"), DemandFile.Load("full-cfi"), TimingMethod.Practice, new() { Cycle = 44 })
            .Plan;
        PlanFile.Save(plan, Scratch.PathOf("today.json"));
        Study = Scratch.Write(
            "study.json",
            $$"""
            { "format": 1, "network": "network.json", "methods": ["practice"], "plans": ["today.json"],
              "replications": 2, "seed": 7, "duration": {{minutes}},
              "scenarios": { "monteCarlo": {
                "demand": "demand.csv", "count": {{count}}, "totalVariation": 0.1, "movementVariation": 0.15 } } }
            """
        );
    }

    public Scratch Scratch { get; } = new();

    public string Study { get; }

    public static Process Start(string program, params string[] args) =>
        Process.Start(new ProcessStartInfo(program, args) { RedirectStandardOutput = true, RedirectStandardError = true });

    public static Tool Finish(Process process)
    {
        using (process)
        {
            var error = process.StandardError.ReadToEndAsync();
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return new Tool(process.ExitCode, output, error.Result);
        }
    }

    public static List<Dictionary<string, string>> Rows(string path)
    {
        using var csv = new CsvReader(File.OpenText(path), CultureInfo.InvariantCulture);
        return
        [
            .. csv.GetRecords<dynamic>()
                .Cast<IDictionary<string, object>>()
                .Select(row => row.ToDictionary(cell => cell.Key, cell => (string)cell.Value)),
        ];
    }

    public static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);

    /// <summary>Polls, with patience enough for a busy machine.</summary>
    public static void Await(Func<bool> condition)
    {
        for (var clock = Stopwatch.StartNew(); !condition(); Thread.Sleep(10))
        {
            Assert.True(clock.Elapsed < TimeSpan.FromMinutes(2), "Waited two minutes in vain.");
        }
    }

    public string[] RunWords(string folder, params string[] options) => ["study", "run", Study, "-o", Scratch.PathOf(folder), .. options];

    /// <summary>A run that must succeed.</summary>
    public Tool Run(string folder, params string[] options)
    {
        var run = Tool.Run(RunWords(folder, options));
        Assert.True(run.ExitCode == 0, run.Error);
        return run;
    }

    public byte[] Table(string folder) => File.ReadAllBytes(Scratch.PathOf($"{folder}/results.csv"));

    /// <summary>The table of an undisturbed run on one thread.</summary>
    public byte[] WholeTable()
    {
        Run("whole", "--threads", "1");
        return Table("whole");
    }

    public string[] StoreFiles(string folder, string kind) =>
        Directory.Exists(Scratch.PathOf($"{folder}/store"))
            ? Directory.GetFiles(Scratch.PathOf($"{folder}/store"), $"*.{kind}.msgpack")
            : [];

    public void Edit(string file, string before, string after)
    {
        string text = File.ReadAllText(Scratch.PathOf(file));
        Assert.Contains(before, text);
        Scratch.Write(file, text.Replace(before, after));
    }

    public void Dispose() => Scratch.Dispose();
}
