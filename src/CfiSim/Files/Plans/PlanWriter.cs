using System.Text.Json;
using CfiSim.Model;

namespace CfiSim.Files;

/// <summary>
/// Writes a plan, as format 1 whenever it can be. The identity of a stored study is a digest of this text, so what is
/// written as format 1 must never change.
/// </summary>
internal static class PlanWriter
{
    public static void Write(Utf8JsonWriter writer, Plan plan)
    {
        writer.WriteStartObject();
        writer.WriteNumber("format", plan.IsBasic ? 1 : PlanFile.LatestFormat);
        if (plan.RunsFree)
        {
            writer.WriteNull("cycle");
        }
        else
        {
            writer.WriteNumber("cycle", plan.ExactCycle);
        }
        writer.WriteStartObject("signals");
        foreach (var signal in plan.Signals)
        {
            WriteSignal(writer, plan, signal);
        }

        writer.WriteEndObject();
        writer.WriteEndObject();
    }

    private static void WriteSignal(Utf8JsonWriter writer, Plan plan, SignalTiming signal)
    {
        writer.WriteStartObject(signal.Name);
        writer.WriteNumber("offset", plan.Cycle > 0 ? plan.Wrap(signal.ExactOffset) : signal.ExactOffset);
        if (signal.Coordinated.Count > 0)
        {
            writer.WritePropertyName("coordinated");
            WriteNames(writer, signal.Coordinated);
        }

        if (signal.IsActuated && !plan.RunsFree)
        {
            writer.WriteString("forceOff", JsonFile.Word(signal.ForceOff));
        }
        if (signal.Rings is { } rings)
        {
            WriteRings(writer, rings);
        }

        writer.WriteStartArray("phases");
        foreach (var phase in signal.Phases)
        {
            WritePhase(writer, phase, plan.RunsFree);
        }

        writer.WriteEndArray();
        writer.WriteEndObject();
    }

    private static void WriteRings(Utf8JsonWriter writer, IReadOnlyList<Ring> rings)
    {
        writer.WriteStartArray("rings");
        foreach (var ring in rings)
        {
            writer.WriteStartArray();
            foreach (var names in ring.Barriers)
            {
                WriteNames(writer, names);
            }

            writer.WriteEndArray();
        }

        writer.WriteEndArray();
    }

    private static void WritePhase(Utf8JsonWriter writer, PhaseTiming phase, bool runsFree)
    {
        writer.WriteStartObject();
        writer.WriteString("name", phase.Name);
        if (phase.Serves is { } groups)
        {
            writer.WritePropertyName("serves");
            WriteNames(writer, groups);
        }

        if (phase.Permits is { } permitted)
        {
            writer.WritePropertyName("permits");
            WriteNames(writer, permitted);
        }
        WriteIfGiven(writer, "split", runsFree ? null : phase.ExactSplit);
        WriteIfGiven(writer, "minGreen", phase.MinGreen);
        WriteIfGiven(writer, "maxGreen", phase.MaxGreen);
        WriteIfGiven(writer, "passage", phase.Passage);
        if (phase.Recall != Recall.None)
        {
            writer.WriteString("recall", JsonFile.Word(phase.Recall));
        }
        if (phase.DualEntry is { } dualEntry)
        {
            writer.WriteBoolean("dualEntry", dualEntry);
        }
        WriteIfGiven(writer, "yellow", phase.Yellow);
        WriteIfGiven(writer, "allRed", phase.AllRed);
        WriteIfGiven(writer, "walk", phase.Walk);
        WriteIfGiven(writer, "pedClearance", phase.PedClearance);
        writer.WriteEndObject();
    }

    private static void WriteNames(Utf8JsonWriter writer, IReadOnlyList<string> names)
    {
        writer.WriteStartArray();
        foreach (string name in names)
        {
            writer.WriteStringValue(name);
        }

        writer.WriteEndArray();
    }

    private static void WriteIfGiven(Utf8JsonWriter writer, string key, double? seconds)
    {
        if (seconds is { } given)
        {
            writer.WriteNumber(key, given);
        }
    }
}
