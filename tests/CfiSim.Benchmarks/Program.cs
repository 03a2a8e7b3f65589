using System.Reflection;
using CfiSim.Benchmarks;

// Each subclass of Benchmark is a subcommand. With --quick it runs at a reduced size, to show that it still works.
var all = Assembly
    .GetExecutingAssembly()
    .GetTypes()
    .Where(type => type.IsSubclassOf(typeof(Benchmark)))
    .Select(type => (Benchmark)Activator.CreateInstance(type)!)
    .OrderBy(benchmark => benchmark.Name, StringComparer.Ordinal)
    .ToList();
var chosen = all.Where(benchmark => args.Contains(benchmark.Name) || args.Contains("all")).ToList();
if (chosen.Count == 0)
{
    Console.Error.WriteLine(
        $"Name one or more of: all, {string.Join(", ", all.Select(benchmark => benchmark.Name))}. "
            + "Add --quick for a reduced size."
    );
    return 2;
}

foreach (var benchmark in chosen)
{
    Console.WriteLine($"## {benchmark.Name}");
    benchmark.Run(quick: args.Contains("--quick"));
}

return 0;
