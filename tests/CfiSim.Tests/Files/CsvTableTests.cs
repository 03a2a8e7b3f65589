using System.Text;
using CfiSim.Files;
using CfiSim.Model;
using CfiSim.Studies;
using CfiSim.Tests.Support;

namespace CfiSim.Tests.Files;

public sealed class CsvTableTests : IDisposable
{
    private readonly Scratch scratch = new();

    private string Table => scratch.PathOf("table.csv");

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void An_ASCII_table_has_no_byte_order_mark()
    {
        CsvTable.Save(Table, ["plan", "delay"], [["today", 1.5]]);

        Assert.Equal("plan,delay\r\ntoday,1.5\r\n"u8.ToArray(), File.ReadAllBytes(Table));
    }

    [Theory, InlineData(0), InlineData(5000)]
    public void Any_other_table_has_one_however_late_the_first_such_name_comes(int rowsBefore)
    {
        string[] names = [.. Enumerable.Repeat("today", rowsBefore), "Straße"];

        CsvTable.Save(Table, ["plan"], names.Select(name => new object[] { name }));

        byte[] text = Encoding.UTF8.GetBytes($"plan\r\n{string.Join("\r\n", names)}\r\n");
        Assert.Equal([0xEF, 0xBB, 0xBF, .. text], File.ReadAllBytes(Table));
    }

    [UnixTheory, InlineData("today", ""), InlineData("Straße", "\uFEFF")]
    public async Task A_pipe_gets_the_same_bytes(string name, string mark)
    {
        Shell.Run("mkfifo table.csv", scratch.Folder);
        var reader = Task.Run(() => Shell.Run("cat table.csv >copy.csv", scratch.Folder));

        CsvTable.Save(Table, ["plan"], [[name]]);

        await reader.WaitAsync(TimeSpan.FromMinutes(1));
        byte[] expected = Encoding.UTF8.GetBytes($"{mark}plan\r\n{name}\r\n");
        Assert.Equal(expected, File.ReadAllBytes(scratch.PathOf("copy.csv")));
    }

    [Fact]
    public void Our_own_readers_read_a_table_with_the_mark()
    {
        CsvTable.Save(Table, ["scenario", "plan", "NBL"], [[1, "Straße", 120]]);
        Assert.True(StudyCsv.IsResults(Table));

        CsvTable.Save(Table, ["NBL", "NBT", "name"], [[120, 300, "Straße"]]);
        Assert.Equal(120, DemandFile.Load(Table)[Movement.NBL]);
        Assert.Equal(120, Assert.Single(DemandFile.ReadTable(Table))[Movement.NBL]);
    }
}
