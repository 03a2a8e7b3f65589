using System.Text.Json;
using CfiSim.Input;
using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Files;

/// <summary>Reads and writes plans as JSON. Its members are safe on any thread.</summary>
public static class PlanFile
{
    internal const int LatestFormat = 2;

    /// <summary>
    /// Reads a plan and checks that the network's signals can run it. Offsets are taken modulo the cycle.
    /// </summary>
    /// <exception cref="InputException">The file is missing or has an error.</exception>
    public static Plan Load(string path, Network network)
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(network);
        return Read(JsonFile.Load(path, LatestFormat, PlanReader.RootKeys), Checked.SiteOf(network));
    }

    /// <summary>Reads a plan, and checks too that it serves all the traffic and people of a demand.</summary>
    /// <exception cref="InputException">
    /// The file is missing or has an error, or the network or the plan does not suit the demand.
    /// </exception>
    public static Plan Load(string path, Network network, Demand demand)
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(demand);
        var site = Checked.SiteOf(network);
        var plan = Read(JsonFile.Load(path, LatestFormat, PlanReader.RootKeys), site);
        Checked.Serves(site, demand);
        Check(path, plan, site, demand);
        return plan;
    }

    /// <summary>Reads a plan's text, and checks that the network's signals can run it.</summary>
    /// <param name="json">As a plan file has it.</param>
    /// <param name="network">Where it is to run.</param>
    /// <param name="fileName">What errors call the text.</param>
    /// <exception cref="InputException">The text has an error, or the network has faults.</exception>
    public static Plan Parse(string json, Network network, string fileName = "plan.json")
    {
        ArgumentNullException.ThrowIfNull(json);
        ArgumentNullException.ThrowIfNull(fileName);
        return Read(JsonFile.Parse(json, fileName, LatestFormat, PlanReader.RootKeys), Checked.SiteOf(network));
    }

    /// <summary>Reads a plan from a file's bytes, in any encoding that a plan file may have.</summary>
    /// <exception cref="InputException">The file has an error, or the network has faults.</exception>
    public static Plan FromBytes(ReadOnlySpan<byte> content, Network network, string fileName)
    {
        var file = new SourceFile(fileName, content.ToArray());
        return Read(JsonFile.Load(file, LatestFormat, PlanReader.RootKeys), Checked.SiteOf(network));
    }

    /// <summary>Writes a plan, as format 1 whenever it can be, replacing the file whole or not at all.</summary>
    /// <exception cref="InputException">A value is beyond its bounds, or the file cannot be written.</exception>
    public static void Save(Plan plan, string path) => AtomicFile.WriteText(path, ToJson(plan));

    /// <summary>The text that <see cref="Save"/> writes.</summary>
    /// <exception cref="InputException">A value is beyond its bounds.</exception>
    public static string ToJson(Plan plan)
    {
        ArgumentNullException.ThrowIfNull(plan);
        InputException.ThrowIfAny("The plan cannot be written: ", PlanValues.FaultsOf(plan));
        return JsonFile.Write(writer => Write(writer, plan));
    }

    /// <summary>Checks that a file's plan serves all of a demand.</summary>
    internal static void Check(string path, Plan plan, Site site, Demand demand)
    {
        try
        {
            Checked.PlanFor(site, demand, plan);
        }
        catch (InputException e)
        {
            throw InputFile.Error(path, e.Message, e).WithFaults(e.Faults);
        }
    }

    /// <summary>Writes the plan as one value: an object with its own "format".</summary>
    internal static void Write(Utf8JsonWriter writer, Plan plan) => PlanWriter.Write(writer, plan);

    private static Plan Read(JsonEntry root, Site site)
    {
        var plan = new PlanReader(JsonFile.FormatOf(root)).Read(root);
        Fault WithLine(PlanFault fault) => Checked.Located(plan, fault, PlaceOf(fault, root["signals"]!).Line);
        ReadingFaults.ThrowIfAny(root, [.. PlanRules.Faults(site, plan).Select(WithLine)]);
        return plan;
    }

    private static JsonEntry PlaceOf(PlanFault fault, JsonEntry signals)
    {
        if (fault.Signal is not { } signalIndex)
        {
            return signals;
        }

        var signal = signals.Children[signalIndex];
        return fault switch
        {
            { Phase: { } phaseIndex } => signal["phases"]!.Children[phaseIndex],
            { Key: { } key } => signal[key]!,
            _ => signal,
        };
    }
}
