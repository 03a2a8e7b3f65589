using System.Text;
using CfiSim.Files;
using CfiSim.Input;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Studies;
using CfiSim.Tests.Counts;
using CfiSim.Tests.Support;

namespace CfiSim.Tests.Files;

/// <summary>
/// Damages good files at random. The only outcomes allowed are a result, and a refusal that names the file.
/// </summary>
public sealed class FuzzTests : IDisposable
{
    /// <summary>CFISIM_FUZZ multiplies the rounds, for a longer search.</summary>
    private static readonly int Effort = int.TryParse(Environment.GetEnvironmentVariable("CFISIM_FUZZ"), out int effort) ? effort : 1;

    private static readonly byte[][] Scraps =
    [
        .. (
            "\"|,|;|\n|\t|\0|\u001b[2J|-|*|:|.|{|}|[|]|null|0|1e999|99999999999|-1|1,234|1.234|24:00|00:00|31/12/9999|1900-01-01|Total|"
            + "NBL|Left|From North|Time|Date:|Trucks|Bikes|[Lanes]|RECORDNAME|٣|\\ud800"
        )
            .Split('|')
            .Select(Encoding.UTF8.GetBytes),
    ];

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_damaged_network_is_read_or_refused()
    {
        foreach (string name in BuiltIn.Networks)
        {
            Fuzz(Text(NetworkFile.ToJson(NetworkFile.Load(name))), 200, path =>
                NetworkFile.Parse(NetworkFile.ToJson(NetworkFile.Load(path)), "saved")
            );
        }
    }

    [Fact]
    public void A_damaged_plan_is_read_or_refused()
    {
        var network = NetworkFile.Load("two-leg-cfi");
        Fuzz(Text(PlanFileTests.TwoLegPlan), 800, path => PlanRules.Warnings(Site.Of(network), Given.Demand(), PlanFile.Load(path, network)));
    }

    [Fact]
    public void A_damaged_study_is_read_or_refused()
    {
        StarterFiles.Write(scratch.Folder);
        Fuzz(Text(File.ReadAllText(scratch.PathOf("study.json")).Split('\n', 3)[2]), 300, path => StudyFile.Load(path));
    }

    [Fact]
    public void A_damaged_count_is_read_or_refused()
    {
        foreach (string layout in Survey.Layouts.Values)
        {
            Fuzz(Text(layout), 25, ReadCounts);
        }

        Fuzz(Text("case,NBL,NBT\na,1,2\nb,3,4\n"), 200, path => DemandFile.ReadTable(path));
    }

    [Fact]
    public void A_damaged_workbook_is_read_or_refused()
    {
        var parts = Xlsx.Parts(("Cars", Survey.ByLeg(Survey.Cars)), ("Trucks", Survey.ByLeg(Survey.Heavy)));
        byte[] zipped = Xlsx.Zip(parts),
            old = Xlsx.OldXls(Survey.ByLeg(Survey.All));
        Fuzz(random => Mutate(zipped, random), 100, ReadCounts);
        Fuzz(random => Mutate(old, random), 100, ReadCounts);
        Fuzz(
            random =>
                Xlsx.Zip(
                    parts.ToDictionary(p => p.Key, p => random.Next(4) > 0 ? p.Value : Encoding.UTF8.GetString(Text(p.Value)(random)))
                ),
            100,
            ReadCounts
        );
    }

    [Fact, Trait("Category", "External")]
    public void A_damaged_real_workbook_is_read_or_refused()
    {
        byte[] real = File.ReadAllBytes(Directory.GetFiles(Checkout.OutsideData("counts"), "*.xls").Single());
        Fuzz(
            random =>
                [
                    .. real.Select(
                        (value, i) => random.Next(i < 1024 || i > real.Length - 2048 ? 600 : 30_000) == 0 ? (byte)random.Next(256) : value
                    ),
                ],
            100,
            ReadCounts
        );
    }

    private static void ReadCounts(string path)
    {
        var reading = DemandFile.Read(path, new());
        Assert.All(reading.Demand.HeavyShares, share => Assert.InRange(share ?? 0, 0, 1));
        Assert.All(reading.Demand.Profile?.Steps.SelectMany(step => step.Factors) ?? [], factor => Assert.InRange(factor, 0, 60));
        Assert.DoesNotContain(string.Concat([reading.Summary, .. reading.Warnings, .. reading.LeftOut]), char.IsControl);
    }

    private static Func<Random, byte[]> Text(string text) => random => Mutate(Encoding.UTF8.GetBytes(text), random);

    private static byte[] Mutate(byte[] bytes, Random random)
    {
        for (int edits = random.Next(1, 4); edits > 0; edits--)
        {
            // Headers are short, and most worth damaging.
            int at = random.Next(random.Next(2) == 0 ? bytes.Length : Math.Min(bytes.Length, 300));
            int end = Math.Min(bytes.Length, at + random.Next(random.Next(3) == 0 ? 200 : 5));
            bytes = random.Next(8) switch
            {
                0 => bytes[..at],
                1 => [.. bytes[..end], .. bytes[at..]],
                2 => [.. bytes[..at], .. bytes[end..]],
                3 or 4 =>
                [
                    .. bytes.Select((value, i) => i == at ? (byte)(random.Next(2) == 0 ? random.Next(256) : '0' + random.Next(10)) : value),
                ],
                _ => [.. bytes[..at], .. Scraps[random.Next(Scraps.Length)], .. bytes[end..]],
            };
        }

        return bytes;
    }

    private void Fuzz(Func<Random, byte[]> damaged, int rounds, Action<string> read)
    {
        string path = scratch.PathOf("damaged");
        for (int seed = 0; seed < rounds * Effort; seed++)
        {
            File.WriteAllBytes(path, damaged(new Random(seed)));
            var failure = Record.Exception(() => read(path));
            bool clear =
                failure is InputException { Message: var message }
                && message.StartsWith(path, StringComparison.Ordinal)
                && !message.Any(char.IsControl);
            Assert.True(failure is null || clear, failure is null || clear ? null : $"Seed {seed}: {failure}");
        }
    }
}
