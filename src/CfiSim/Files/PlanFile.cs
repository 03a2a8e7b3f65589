using System.Globalization;
using System.Numerics;
using System.Text.Json;
using CfiSim.Input;
using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Files;

/// <summary>Reads and writes plans as JSON.</summary>
public static class PlanFile
{
    private const int Format = 1;

    /// <summary>Reads a plan and checks that the network's signals can run it. Offsets are taken modulo the cycle.</summary>
    /// <exception cref="InputException">The file is missing or has an error.</exception>
    public static Plan Load(string path, Network network)
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(network);
        var root = JsonFile.Load(path, Format, "cycle", "signals");
        int cycle = root.Required("cycle", "the cycle in whole seconds").Whole(1, Limits.MaxCycle, "s");
        var signals = root.Required("signals", "an offset and phases for each signal");
        var plan = new Plan(cycle, signals.Members().Select(signal => ReadSignal(signal, cycle)));
        if (PlanRules.FirstFault(Site.Of(network), plan) is not { } fault)
        {
            return plan;
        }

        var place = fault.Signal is { } i ? signals.Children[i] : signals;
        throw (fault.Phase is { } j ? place["phases"]!.Children[j] : place).Error(fault.Problem);
    }

    /// <summary>Writes a plan, replacing the file whole or not at all.</summary>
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
    internal static void Write(Utf8JsonWriter writer, Plan plan)
    {
        writer.WriteStartObject();
        writer.WriteNumber("format", Format);
        writer.WriteNumber("cycle", plan.Cycle);
        writer.WriteStartObject("signals");
        foreach (var signal in plan.Signals)
        {
            writer.WriteStartObject(signal.Name);
            writer.WriteNumber("offset", plan.Cycle > 0 ? plan.Wrap(signal.Offset) : signal.Offset);
            writer.WriteStartArray("phases");
            foreach (var phase in signal.Phases)
            {
                writer.WriteStartObject();
                writer.WriteString("name", phase.Name);
                writer.WriteNumber("split", phase.Split);
                writer.WriteEndObject();
            }

            writer.WriteEndArray();
            writer.WriteEndObject();
        }

        writer.WriteEndObject();
        writer.WriteEndObject();
    }

    private static SignalTiming ReadSignal(JsonEntry signal, int cycle)
    {
        signal.Object("offset", "phases");
        var phases = signal
            .Required("phases", "a list of phases, each with a name and a split")
            .Items()
            .Select(phase => new PhaseTiming(
                SafeText.Shorten(phase.Object("name", "split").Required("name", "the phase's name").Text().Trim().ToLowerInvariant()),
                phase.Required("split", "green, yellow and all-red together, in whole seconds").Whole(1, Limits.MaxCycle, "s")
            ));
        int offset = ReadOffset(signal.Required("offset", "the second at which its first phase turns green"), cycle);
        return new SignalTiming(SafeText.Shorten(signal.Key.ToLowerInvariant()), offset, phases);
    }

    private static int ReadOffset(JsonEntry offset, int cycle) =>
        offset.Token == JsonTokenType.Number
        && double.IsFinite(double.Parse(offset.Raw, CultureInfo.InvariantCulture))
        && BigInteger.TryParse(offset.Raw, NumberStyles.Float, CultureInfo.InvariantCulture, out var seconds)
            ? (int)((seconds % cycle + cycle) % cycle)
            : throw offset.Expected("a whole number of seconds");
}
