using System.Globalization;
using CfiSim.Model;
using CsvHelper;
using CsvHelper.Configuration;

namespace CfiSim.Files;

/// <summary>Reads a demand from a table of turning volumes.</summary>
public static class DemandFile
{
    /// <summary>Reads a demand.</summary>
    /// <param name="path">A file, or else the name of a built-in network for its sample demand.</param>
    /// <param name="selection">The intersection and period, where the file has several.</param>
    /// <exception cref="InputException">The file is missing, has an error, or can be read in more than one way.</exception>
    public static Demand Load(string path, CountSelection? selection = null) => Read(path, selection ?? new()).Demand;

    internal static CountReading Read(string path, CountSelection selection)
    {
        var demands = ReadTable(path);
        return demands.Count == 1 && selection == new CountSelection()
            ? new CountReading { Demand = demands[0], Summary = $"{SafeText.ForTerminal(path)}: hourly volumes", Warnings = [] }
            : throw InputFile.Error(path, "a plain demand has one row of volumes, and no intersections or times to choose from.");
    }

    /// <summary>The plain form, with one demand a row.</summary>
    internal static IReadOnlyList<Demand> ReadTable(string path)
    {
        string text = BuiltIn.NetworkNamed(path) is { } name ? BuiltIn.Text($"networks/{name}.csv") : TextDecoder.Decode(InputFile.Read(path, 64));
        var format = new CsvConfiguration(CultureInfo.InvariantCulture) { DetectDelimiter = true, BadDataFound = null };
        using var parser = new CsvParser(new StringReader(text), format);
        if (!parser.Read())
        {
            throw InputFile.Error(path, "the file is empty; it needs a line of movements, such as NBL,NBT, and a line of volumes.");
        }

        string[] names = Enum.GetNames<Movement>(), header = [.. parser.Record!.Select(cell => cell.Trim().ToUpperInvariant())];
        if (header.FirstOrDefault(cell => !names.Contains(cell)) is { } unknown)
        {
            throw InputFile.Error(path, parser.RawRow, $"unknown column {SafeText.Quote(unknown)}. {Wording.Suggest(unknown, names)}");
        }

        List<Demand> demands = [];
        while (parser.Read())
        {
            demands.Add(new Demand(movement => Array.IndexOf(header, movement.ToString()) is not (>= 0 and var i) ? 0
                : double.TryParse(parser.Record!.ElementAtOrDefault(i), CultureInfo.InvariantCulture, out double volume) && volume >= 0 ? volume
                : throw InputFile.Error(path, parser.RawRow, $"{movement} is {SafeText.Quote(parser.Record!.ElementAtOrDefault(i) ?? "")}; it must be 0 or more.")));
        }

        return demands;
    }
}
