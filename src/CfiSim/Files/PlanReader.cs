using System.Globalization;
using System.Numerics;
using System.Text.Json;
using CfiSim.Input;
using CfiSim.Model;

namespace CfiSim.Files;

/// <summary>Turns a plan file's keys into the model, checking each value by itself.</summary>
internal sealed class PlanReader(int format)
{
    public static readonly JsonKeys RootKeys = new(["format", "cycle", "signals", "$schema"], []);

    public static readonly JsonKeys SignalKeys = new(
        Format1: ["offset", "phases"],
        Format2: ["rings", "coordinated", "forceOff"]
    );

    public static readonly JsonKeys PhaseKeys = new(
        Format1: ["name", "split"],
        Format2:
        [
            "serves",
            "yellow",
            "allRed",
            "minGreen",
            "permits",
            "walk",
            "pedClearance",
            "passage",
            "recall",
            "maxGreen",
            "dualEntry",
        ]
    );

    private const double MaxClearance = 30;

    private static readonly string[] AllGroupNames = [.. GroupNames.AtMainSignal, .. GroupNames.AtLegSignal];

    private static readonly string[] StandardPhaseNames =
    [
        .. Compasses.All.SelectMany(leg => (string[])[leg.Name(), leg.Road(), Phase.ProtectedTurns(leg)]),
        Phase.Crossover,
        Phase.Exit,
    ];

    public Plan Read(JsonEntry root)
    {
        var cycleEntry = root.Required("cycle", "the cycle in seconds");
        bool runsFree = cycleEntry.Token == JsonTokenType.Null && format > 1;
        double cycle = runsFree ? 0 : Time(cycleEntry, least: 1);
        var signals = root.Required("signals", "an offset and phases for each signal");
        return new Plan(cycle, signals.Members().Select(signal => ReadSignal(signal, cycle))) { RunsFree = runsFree };
    }

    /// <summary>
    /// A word as the model spells it, if it is one of these in any letter case, and otherwise as typed.
    /// </summary>
    private static string Spelled(JsonEntry entry, string[] known) =>
        known.FirstOrDefault(entry.Is) ?? SafeText.Shorten(entry.Text().Trim());

    private static string PhaseName(JsonEntry entry) =>
        Spelled(entry, StandardPhaseNames) is { Length: > 0 } name ? name : throw entry.Expected("a name, not blank");

    private static string[] PhaseNames(JsonEntry list) => [.. list.Items().Select(PhaseName)];

    private static Ring ReadRing(JsonEntry ring) => new([.. ring.Items().Select(PhaseNames)]);

    private static string[]? Groups(JsonEntry? list) =>
        list?.Items().Select(entry => Spelled(entry, AllGroupNames)).Distinct().ToArray();

    /// <summary>A phase that is not actuated is on maximum recall, and can be on no other.</summary>
    private static Recall ReadRecall(JsonEntry phase)
    {
        var recall = phase["recall"]?.Choice<Recall>() ?? default;
        if (phase["passage"] is not null)
        {
            return recall;
        }
        return phase["recall"] is { } given && recall != Recall.Max
            ? throw given.Error(
                $"{given.Path} is {given.Shown}, but only an actuated phase can be skipped or cut short; add \"passage\".")
            : default;
    }

    /// <param name="signal">Its keys.</param>
    /// <param name="cycle">0 when the signals run free. Offsets and coordination then have no meaning.</param>
    private SignalTiming ReadSignal(JsonEntry signal, double cycle)
    {
        SignalKeys.Check(signal, format);
        bool runsFree = cycle == 0;
        var phases = signal.Required("phases", "a list of phases, each with a name and a split").Items();
        double offset = runsFree
            ? 0
            : Offset(signal.Required("offset", "the second at which its first phase turns green"), cycle);
        string name = SafeText.Shorten(signal.Key.ToLowerInvariant());
        return new SignalTiming(name, offset, phases.Select(phase => ReadPhase(phase, runsFree)))
        {
            Rings = signal["rings"]?.Items().Select(ReadRing).ToArray(),
            Coordinated = signal["coordinated"] is { } coordinated && !runsFree ? PhaseNames(coordinated) : [],
            ForceOff = signal["forceOff"]?.Choice<ForceOff>() ?? default,
        };
    }

    private PhaseTiming ReadPhase(JsonEntry phase, bool runsFree)
    {
        PhaseKeys.Check(phase, format);
        string name = PhaseName(phase.Required("name", "the phase's name"));
        double split = runsFree
            ? 0
            : Time(phase.Required("split", "green, yellow and all-red together, in seconds"), least: 0.1);
        var maxGreen = runsFree
            ? phase.Required("maxGreen", "one in place of a split, since the cycle is null")
            : phase["maxGreen"];
        var serves = phase["serves"];
        var permits = phase["permits"];
        return new PhaseTiming(serves is null && permits is null ? name.ToLowerInvariant() : name, split)
        {
            Serves = Groups(serves),
            Permits = Groups(permits),
            Walk = phase["walk"] is { } walk ? Time(walk, least: 0.1) : null,
            PedClearance = phase["pedClearance"] is { } clearance ? Time(clearance, least: 0) : null,
            Yellow = phase["yellow"]?.Number(0, MaxClearance, "s"),
            AllRed = phase["allRed"]?.Number(0, MaxClearance, "s"),
            MinGreen = phase["minGreen"]?.Number(0, Limits.MaxCycle, "s"),
            MaxGreen = maxGreen is null ? null : Time(maxGreen, least: 0.1),
            Passage = phase["passage"]?.Number(0, MaxClearance, "s"),
            Recall = ReadRecall(phase),
            DualEntry = phase["dualEntry"]?.Boolean(),
        };
    }

    private double Time(JsonEntry entry, double least)
    {
        double seconds = entry.Number(format == 1 ? 1 : least, Limits.MaxCycle, "s");
        return IsAllowed(seconds) ? Tenths.ToSeconds(Tenths.Of(seconds)) : throw TooFine(entry);
    }

    /// <summary>Taken modulo the cycle, however many digits it has.</summary>
    private double Offset(JsonEntry entry, double cycle)
    {
        if (entry.Token != JsonTokenType.Number || !double.IsFinite(Number(entry)))
        {
            throw entry.Expected("a number of seconds");
        }

        bool isWhole = BigInteger.TryParse(entry.Raw, NumberStyles.Float, CultureInfo.InvariantCulture, out var whole);
        if (!isWhole && (format == 1 || !Tenths.CanHold(Number(entry))))
        {
            throw TooFine(entry);
        }

        long cycleInTenths = Tenths.Of(cycle);
        long tenths = isWhole ? (long)(whole * Tenths.PerSecond % cycleInTenths) : Tenths.Of(Number(entry));
        return Tenths.ToSeconds(Tenths.Wrap(tenths, cycleInTenths));
    }

    private static double Number(JsonEntry entry) => double.Parse(entry.Raw, CultureInfo.InvariantCulture);

    private bool IsAllowed(double seconds) => format == 1 ? double.IsInteger(seconds) : Tenths.CanHold(seconds);

    private InputException TooFine(JsonEntry entry) =>
        entry.Expected(
            format == 1
                ? "a whole number of seconds, or write \"format\": 2 to use tenths"
                : "a number of seconds with at most one decimal"
        );
}
