using System.Globalization;
using System.Text;
using CfiSim.Counts;
using CfiSim.Files;
using CfiSim.Tests.Support;

namespace CfiSim.Tests.Counts;

public abstract class CountFileTest : IDisposable
{
    private protected Scratch Scratch { get; } = new();

    public void Dispose()
    {
        Scratch.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>Options written as "intersection|date|from|to", with those at the end left out.</summary>
    private protected static CountSelection Selection(string options)
    {
        string[] parts = [.. (options + "|||").Split('|').Select(part => part.Length > 0 ? part : null)];
        static TimeOnly? Time(string text) => text is null ? null : TimeOnly.Parse(text, CultureInfo.InvariantCulture);
        return new CountSelection
        {
            Intersection = parts[0],
            Date = parts[1],
            From = Time(parts[2]),
            To = Time(parts[3]),
        };
    }

    private protected CountReading Read(string text, string options = "") => Read(Encoding.UTF8.GetBytes(text), options);

    private protected CountReading Read(byte[] bytes, string options = "")
    {
        File.WriteAllBytes(Scratch.PathOf("counts.csv"), bytes);
        return DemandFile.Read(Scratch.PathOf("counts.csv"), Selection(options));
    }

    /// <summary>Text, or a workbook if it starts with a line "# Name", each of which begins a sheet.</summary>
    private protected CountReading ReadSheets(string text, CountSelection selection = null)
    {
        var sheets = $"\n{text}".Split("\n# ").Skip(1).Select(sheet => sheet.Split('\n', 2));
        byte[] bytes = text.StartsWith("# ", StringComparison.Ordinal)
            ? Xlsx.Of([.. sheets.Select(sheet => (sheet[0], sheet[1]))])
            : Encoding.UTF8.GetBytes(text);
        File.WriteAllBytes(Scratch.PathOf("counts.csv"), bytes);
        return DemandFile.Read(Scratch.PathOf("counts.csv"), selection ?? new());
    }
}
