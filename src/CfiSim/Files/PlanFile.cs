using System.Text.Json;
using CfiSim.Input;
using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Files;

/// <summary>Reads and writes plans as JSON.</summary>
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
        var root = JsonFile.Load(path, LatestFormat, PlanReader.RootKeys);
        var plan = new PlanReader(JsonFile.FormatOf(root)).Read(root);
        if (PlanRules.FirstFault(Site.Of(network), plan) is not { } fault)
        {
            return plan;
        }

        throw PlaceOf(fault, root["signals"]!).Error(fault.Problem);
    }

    /// <summary>Writes a plan, as format 1 whenever it can be, replacing the file whole or not at all.</summary>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public static void Save(Plan plan, string path)
    {
        ArgumentNullException.ThrowIfNull(plan);
        AtomicFile.WriteText(path, ToJson(plan));
    }

    /// <summary>Checks that a file's plan serves all of a demand.</summary>
    internal static void Check(string path, Plan plan, Site site, Demand demand)
    {
        try
        {
            PlanRules.Check(site, demand, plan);
        }
        catch (InputException e)
        {
            throw InputFile.Error(path, e.Message, e);
        }
    }

    internal static string ToJson(Plan plan) => JsonFile.Write(writer => Write(writer, plan));

    /// <summary>Writes the plan as one value: an object with its own "format".</summary>
    internal static void Write(Utf8JsonWriter writer, Plan plan) => PlanWriter.Write(writer, plan);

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
