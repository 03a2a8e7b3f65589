using CfiSim.Studies;
using CfiSim.Tests.Support;
using CsCheck;
using MessagePack;

namespace CfiSim.Tests.Studies;

public sealed class StudyStoreTests : IDisposable
{
    private readonly StudyBench bench = new();

    public void Dispose() => bench.Dispose();

    [Fact]
    public void Shards_in_any_order_overlapping_or_not_give_the_table_and_page_of_a_whole_run()
    {
        foreach (string shard in (string[])["3/3", "2/4", "1/3", "20/20", "2/3"])
        {
            bench.Run("shards", "--shard", shard, "--threads", "3");
        }

        Assert.Equal(bench.WholeTable(), bench.Table("shards"));
        Assert.Equal(
            File.ReadAllText(bench.Scratch.PathOf("whole/report.html")),
            File.ReadAllText(bench.Scratch.PathOf("shards/report.html"))
        );
    }

    [Fact]
    public void A_report_of_one_shard_has_every_Nth_scenario_and_needs_only_the_folder()
    {
        bench.Run("out", "--shard", "2/5");
        Array.ForEach(Directory.GetFiles(bench.Scratch.Folder), File.Delete);
        var report = Tool.Json("study", "report", bench.Scratch.PathOf("out"));

        Assert.Equal(
            ["2", "2", "7", "7", "12", "12"],
            StudyBench.Rows(bench.Scratch.PathOf("out/results.csv")).Select(row => row["scenario"])
        );
        Assert.Contains("Only 3 of 12", (string)report["warnings"][0]);
    }

    [Fact]
    public void A_study_with_nothing_finished_reports_so()
    {
        bench.Run("out", "--shard", "13/13");
        Assert.Contains("No scenario has finished", Tool.Run("study", "report", bench.Scratch.PathOf("out")).Output);
        Assert.Empty(StudyBench.Rows(bench.Scratch.PathOf("out/results.csv")));
    }

    [Fact]
    public void A_finished_study_runs_nothing_again()
    {
        string first = bench.Run("out", "--json").Output;
        Assert.Equal(first, bench.Run("out", "--json").Output);
        Assert.Single(bench.StoreFiles("out", "records"));
    }

    [Fact]
    public void Any_changed_byte_is_noticed_and_costs_one_record_and_a_cut_costs_only_what_follows_it()
    {
        bench.Run("out");
        string path = bench.StoreFiles("out", "records").Single();
        byte[] sound = File.ReadAllBytes(path);
        long[] ends = FrameEnds(sound);
        StudyStore Opened(byte[] bytes)
        {
            File.WriteAllBytes(path, bytes);
            return StudyStore.Open(bench.Scratch.PathOf("out"));
        }

        // Every byte of the second frame's start, and then bytes anywhere.
        var random = new PCG(1, 1);
        foreach (
            int at in Enumerable.Range((int)ends[0], 24).Concat(Enumerable.Range(0, 60).Select(_ => (int)random.Next((uint)sound.Length)))
        )
        {
            var flipped = Opened([.. sound[..at], (byte)(sound[at] ^ (1 + random.Next(255))), .. sound[(at + 1)..]]);
            Assert.Equal(11, flipped.Finished);
            Assert.Contains("damaged record", Assert.Single(flipped.Warnings));
            Assert.Equal(ends.Count(end => end <= at), Opened(sound[..at]).Finished);
        }
    }

    [Theory, InlineData("torn"), InlineData("zeroed"), InlineData("gap"), InlineData("noise")]
    public void Damage_is_reported_run_again_and_then_forgotten(string kind)
    {
        byte[] table = bench.WholeTable();
        string path = bench.StoreFiles("whole", "records").Single();
        byte[] bytes = File.ReadAllBytes(path),
            noise = new byte[bytes.Length];
        new Random(1).NextBytes(noise);
        File.WriteAllBytes(
            path,
            kind switch
            {
                "torn" => bytes[..^100],
                "zeroed" => [.. bytes[..4096], .. new byte[8192], .. bytes[12288..]],
                "gap" => [.. bytes[..5000], .. bytes[5003..]],
                _ => noise,
            }
        );

        Assert.Contains("damaged", Tool.Run("study", "report", bench.Scratch.PathOf("whole")).Error);
        Assert.NotEqual(table, bench.Table("whole"));
        Assert.Contains("damaged", bench.Run("whole").Error);
        Assert.Equal(table, bench.Table("whole"));
        Assert.DoesNotContain("damaged", bench.Run("whole").Error);
    }

    [Theory, InlineData(true), InlineData(false)]
    public void A_lost_manifest_stops_a_report_and_is_written_anew_by_its_own_study_alone(bool deleted)
    {
        byte[] table = bench.WholeTable();
        string manifest = bench.StoreFiles("whole", "manifest").Single();
        File.WriteAllBytes(manifest, File.ReadAllBytes(manifest)[..^1]);
        if (deleted)
        {
            File.Delete(manifest);
        }

        Refusal.Names(() => StudyStore.Open(bench.Scratch.PathOf("whole")), "manifest is damaged or missing", "study run");
        Assert.Equal(2, Tool.Run(bench.RunWords("whole", "--seed", "8")).ExitCode);
        Assert.Contains("written anew", bench.Run("whole").Error.ReplaceLineEndings("").Replace("  ", " "));
        Assert.Single(bench.StoreFiles("whole", "records"));
        Assert.Equal(table, bench.Table("whole"));
    }

    [Theory]
    [InlineData("study.json", "\"seed\": 7", "\"seed\": 8", "seed (was \"7\", is \"8\")")]
    [InlineData("study.json", "\"replications\": 2", "\"replications\": 3", "replications")]
    [InlineData("study.json", "\"count\": 12", "\"count\": 13", "scenarios")]
    [InlineData("study.json", "[\"practice\"]", "[]", "plans")]
    [InlineData("study.json", "\"duration\": 10", "\"duration\": 10, \"cycle\": 60", "cycle (was \"free\", is \"60\")")]
    [InlineData("demand.csv", "420", "421", "the demands")]
    [InlineData("network.json", "1,", "1, \"traffic\": { \"heavyShare\": 0.1 },", "the network")]
    [InlineData("today.json", "\"offset\": 0", "\"offset\": 1", "the plan today")]
    public void A_changed_study_or_file_is_refused_by_name_and_nothing_is_touched(string file, string before, string after, string named)
    {
        bench.Run("out", "--shard", "1/6");
        string[] files = Directory.GetFiles(bench.Scratch.PathOf("out"), "*", SearchOption.AllDirectories);
        bench.Edit(file, before, after);
        var run = Tool.Run(bench.RunWords("out"));

        Assert.Equal(2, run.ExitCode);
        Assert.Contains(named, run.Error);
        Assert.Equal(files, Directory.GetFiles(bench.Scratch.PathOf("out"), "*", SearchOption.AllDirectories));
    }

    [Fact]
    public void A_study_is_the_same_when_its_files_are_renamed_commented_and_saved_another_way()
    {
        byte[] table = bench.WholeTable();
        bench.Run("out", "--shard", "1/2");
        File.Move(bench.Scratch.PathOf("demand.csv"), bench.Scratch.PathOf("pm.csv"));
        bench.Edit("pm.csv", "\n", "\r\n");
        bench.Edit("study.json", "demand.csv", "pm.csv");
        bench.Edit("network.json", "1,", "1, /* as built */ \"units\": \"metric\",");
        SavedForms.InCulture("de-DE", () => bench.Run("out"));

        Assert.Equal(table, bench.Table("out"));
    }

    [Fact]
    public void Records_of_another_study_are_never_mixed_in_whatever_their_file_is_called()
    {
        bench.Run("out", "--shard", "1/2");
        bench.Run("other", "--seed", "8");
        string foreign = bench.StoreFiles("other", "records").Single(),
            own = bench.StoreFiles("out", "records").Single();
        File.AppendAllBytes(own, File.ReadAllBytes(foreign));
        Assert.Equal(6, StudyStore.Open(bench.Scratch.PathOf("out")).Finished);

        File.Copy(foreign, Path.Combine(Path.GetDirectoryName(own), Path.GetFileName(foreign)));
        Refusal.Names(() => StudyStore.Open(bench.Scratch.PathOf("out")), "2 studies");
    }

    [Fact]
    public void A_store_of_a_later_format_is_refused_and_not_taken_for_damage()
    {
        bench.Run("out", "--shard", "1/12");
        File.WriteAllBytes(bench.StoreFiles("out", "manifest").Single(), FrameFile.Frame("anything", format: 2));
        Refusal.Names(() => StudyStore.OpenFor(StudyFile.Load(bench.Study), bench.Scratch.PathOf("out")), "format 2", "newer CfiSim");
    }

    [Fact]
    public void A_store_of_format_1_opens_with_the_figures_that_it_was_written_with_and_carries_on()
    {
        string fixture = Checkout.PathOf("tests/CfiSim.Tests/Studies/Fixtures/format-1"),
            folder = bench.Scratch.PathOf("old");
        Directory.CreateDirectory(Path.Combine(folder, "store"));
        Array.ForEach(Directory.GetFiles(Path.Combine(fixture, "store")), file =>
            File.Copy(file, Path.Combine(folder, "store", Path.GetFileName(file)))
        );
        var then = StudyBench.Rows(Path.Combine(fixture, "results.csv"));
        void HasOldRows()
        {
            var now = StudyBench.Rows(Path.Combine(folder, "results.csv")).ToDictionary(row => (row["scenario"], row["plan"]));
            Assert.All(then, row => Assert.All(row, cell => Assert.Equal(cell.Value, now[(row["scenario"], row["plan"])][cell.Key])));
        }

        Assert.Equal(2, (int)Tool.Json("study", "report", folder)["finished"]);
        HasOldRows();
        Assert.Equal(3, (int)Tool.Json("study", "run", Path.Combine(fixture, "study.json"), "-o", folder)["finished"]);
        HasOldRows();
    }

    /// <summary>By MessagePack's own reader, which shows that the file is plain MessagePack.</summary>
    private static long[] FrameEnds(byte[] bytes)
    {
        List<long> ends = [];
        for (var reader = new MessagePackReader(bytes); !reader.End; ends.Add(reader.Consumed))
        {
            reader.Skip();
        }

        Assert.Equal(12, ends.Count);
        return [.. ends];
    }
}
