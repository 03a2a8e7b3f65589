using System.Globalization;
using CsvHelper;

namespace CfiSim.Tests.Release;

/// <summary>A CSV file's cells, as text.</summary>
internal sealed record CsvFile(string[] Columns, string[][] Rows)
{
    public static CsvFile Read(string path)
    {
        using var reader = new StreamReader(path);
        using var parser = new CsvParser(reader, CultureInfo.InvariantCulture);
        var records = new List<string[]>();
        while (parser.Read())
        {
            records.Add(parser.Record);
        }

        return new CsvFile(records[0], [.. records.Skip(1)]);
    }

    /// <summary>Each row as one line, cut off after this many columns.</summary>
    public string[] Lines(int columns) => [.. Rows.Select(row => string.Join(',', row.Take(columns)))];
}
