using System.Globalization;
using System.Numerics;
using System.Text.Json;
using CfiSim.Input;
using CfiSim.Model;

namespace CfiSim.Files;

/// <summary>Turns a plan file's keys into the model, and gives each bad value a line.</summary>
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

    private static readonly string[] AllGroupNames = [.. GroupNames.AtMainSignal, .. GroupNames.AtLegSignal];

    private static readonly string[] StandardPhaseNames =
    [
        .. Compasses.All.SelectMany(leg => (string[])[leg.Name(), leg.Road(), Phase.ProtectedTurns(leg)]),
        Phase.Crossover,
        Phase.Exit,
    ];

    private readonly ReadingFaults faults = new();

    public Plan Read(JsonEntry root)
    {
        var cycleEntry = root.Required("cycle", "the cycle in seconds");
        bool runsFree = cycleEntry.Token == JsonTokenType.Null && format > 1;
        double cycle = runsFree ? 0 : Time(cycleEntry, Bounds.PlanCycle) ?? Limits.MaxCycle;
        var signalsEntry = Required(root, "signals", "an offset and phases for each signal");
        var signals = faults.Part(signalsEntry, all => all.Members()) ?? [];
        var plan = new Plan(cycle, signals.Select(signal => ReadSignal(signal, cycle))) { RunsFree = runsFree };
        faults.ThrowIfAny();
        return plan;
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

    private static string[] Groups(JsonEntry list) => [.. list.Items().Select(entry => Spelled(entry, AllGroupNames))];

    /// <summary>A phase that is not actuated is on maximum recall, and can be on no other.</summary>
    private static Recall ReadRecall(JsonEntry phase)
    {
        var recall = phase["recall"]?.Choice<Recall>() ?? default;
        if (phase["passage"] is not null)
        {
            return recall;
        }
        return phase["recall"] is { } given && recall != Recall.Max
            ? throw given.Error(PlanValues.RecallWithoutPassage(given.Path, given.Shown))
            : default;
    }

    /// <param name="signal">Its keys.</param>
    /// <param name="cycle">0 when the signals run free. Offsets and coordination then have no meaning.</param>
    private SignalTiming ReadSignal(JsonEntry signal, double cycle)
    {
        faults.WithKeys(signal, SignalKeys, format);
        bool runsFree = cycle == 0;
        var phases = Required(signal, "phases", "a list of phases, each with a name and a split");
        var items = faults.Part(phases, list => list.Items()) ?? [];
        var offset = runsFree ? null : Required(signal, "offset", "the second at which its first phase turns green");
        double seconds = faults.Value(offset, entry => Offset(entry, cycle)) ?? 0;
        string name = SafeText.Shorten(signal.Key.ToLowerInvariant());
        return new SignalTiming(name, seconds, items.Select(phase => ReadPhase(phase, runsFree)))
        {
            Rings = faults.Part(signal["rings"], rings => rings.Items().Select(ReadRing).ToArray()),
            Coordinated = faults.Part(runsFree ? null : signal["coordinated"], PhaseNames) ?? [],
            ForceOff = faults.Value(signal["forceOff"], word => word.Choice<ForceOff>()) ?? default,
        };
    }

    private PhaseTiming ReadPhase(JsonEntry phase, bool runsFree)
    {
        faults.WithKeys(phase, PhaseKeys, format);
        string name = faults.Part(Required(phase, "name", "the phase's name"), PhaseName) ?? "";
        var split = runsFree ? null : Required(phase, "split", "green, yellow and all-red together, in seconds");
        double seconds = Time(split, Bounds.PartOfCycle) ?? 0;
        var maxGreen = runsFree
            ? Required(phase, "maxGreen", "one in place of a split, since the cycle is null")
            : phase["maxGreen"];
        var serves = phase["serves"];
        var permits = phase["permits"];
        return new PhaseTiming(serves is null && permits is null ? name.ToLowerInvariant() : name, seconds)
        {
            Serves = faults.Part(serves, Groups),
            Permits = faults.Part(permits, Groups),
            Walk = Time(phase["walk"], Bounds.PartOfCycle),
            PedClearance = Time(phase["pedClearance"], Bounds.WithinCycle),
            Yellow = Number(phase["yellow"], Bounds.FewSeconds),
            AllRed = Number(phase["allRed"], Bounds.FewSeconds),
            MinGreen = Number(phase["minGreen"], Bounds.WithinCycle),
            MaxGreen = Time(maxGreen, Bounds.PartOfCycle),
            Passage = Number(phase["passage"], Bounds.FewSeconds),
            Recall = faults.Value(phase, ReadRecall) ?? default,
            DualEntry = faults.Value(phase["dualEntry"], flag => flag.Boolean()),
        };
    }

    private JsonEntry? Required(JsonEntry parent, string key, string accepted) =>
        faults.Part(parent, entry => entry.Required(key, accepted));

    private double? Number(JsonEntry? entry, Bounds bounds) => faults.Value(entry, number => number.Number(bounds));

    private double? Time(JsonEntry? entry, Bounds bounds)
    {
        double InTenths(JsonEntry time)
        {
            double seconds = time.Number(format == 1 ? Bounds.PlanCycle : bounds);
            return IsAllowed(seconds) ? Tenths.ToSeconds(Tenths.Of(seconds)) : throw TooFine(time);
        }

        return faults.Value(entry, InTenths);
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
        return Tenths.ToSeconds(Cyclic.Wrap(tenths, cycleInTenths));
    }

    private static double Number(JsonEntry entry) => double.Parse(entry.Raw, CultureInfo.InvariantCulture);

    private bool IsAllowed(double seconds) => format == 1 ? double.IsInteger(seconds) : Tenths.CanHold(seconds);

    private InputException TooFine(JsonEntry entry) =>
        entry.Expected(
            format == 1
                ? "a whole number of seconds, or write \"format\": 2 to use tenths"
                : PlanValues.InTenths
        );
}
