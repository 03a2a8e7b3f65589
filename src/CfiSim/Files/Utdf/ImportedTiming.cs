using CfiSim.Model;
using static System.FormattableString;

namespace CfiSim.Files.Utdf;

/// <summary>The values of the record "Control Type".</summary>
internal enum ControlType
{
    Pretimed,
    Actuated,
    SemiActuated,
    Coordinated,
}

/// <summary>A signal's timing plan, but for what each phase serves.</summary>
internal sealed class ImportedTiming
{
    /// <summary>In seconds, as in Synchro.</summary>
    public const double UsualPassage = 3;

    private const double LongestPassage = 30;

    private readonly UtdfSignal signal;
    private readonly ControlType control;
    private readonly ImportedRings rings;
    private readonly UtdfPhase[] coordinated = [];
    private readonly double offset;
    private readonly bool hasFloatingForceOffs;

    public ImportedTiming(UtdfSignal signal, Traffic traffic)
    {
        this.signal = signal;
        control = ReadControl();
        rings = new ImportedRings(signal, RunsFree ? 0 : ReadCycle(), traffic);
        if (RunsFree)
        {
            return;
        }
        coordinated = ReadCoordinated();
        rings.FitToCycle(coordinated[0]);
        double? start = coordinated[0].Time("Start");
        offset = Tenths.ToSeconds(Cyclic.Wrap(Tenths.Of(start ?? 0), rings.Cycle));
        if (start is null)
        {
            signal.Note($"The offset is 0, since phase {coordinated[0].Name} has no Start.");
        }
        UtdfPhase[] others = [.. Phases.Except(coordinated)];
        hasFloatingForceOffs = others.Length > 0 && others.All(phase => MaximumInCycle(phase) == phase.Green);
    }

    /// <summary>By number.</summary>
    public IReadOnlyList<UtdfPhase> Phases => rings.Phases;

    private bool RunsFree => control is ControlType.Actuated or ControlType.SemiActuated;

    /// <param name="serves">The groups that have right of way, by the number of their phase.</param>
    /// <param name="permits">Those that go by yielding.</param>
    public Plan ToPlan(ILookup<int, string> serves, ILookup<int, string> permits)
    {
        var phases = Phases.Select(phase => TimingOf(phase, [.. serves[phase.Number]], [.. permits[phase.Number]]));
        var timing = new SignalTiming(Signal.MainName, offset, phases)
        {
            Rings = rings.Rings,
            Coordinated = [.. coordinated.Select(phase => phase.Name)],
            ForceOff = hasFloatingForceOffs ? ForceOff.Floating : ForceOff.Fixed,
        };
        return new Plan(Tenths.ToSeconds(rings.Cycle), [timing]) { RunsFree = RunsFree };
    }

    private static double? RoundedToTenth(double? seconds) =>
        seconds is { } given ? Tenths.ToSeconds(Tenths.Of(given)) : null;

    private ControlType ReadControl()
    {
        const string Record = "Control Type";
        int? code = signal.Timeplan.Whole(Record);
        if (code is null)
        {
            signal.Note("The signal has no Control Type, and is taken as pretimed.");
        }
        var type = (ControlType)(code ?? 0);
        return Enum.IsDefined(type) ? type : throw signal.Timeplan.Error(Record, UtdfFile.Data, "it must be 0 to 3");
    }

    /// <summary>In tenths. Without one, it is the shortest, and so becomes the sum of the splits.</summary>
    private long ReadCycle()
    {
        const string Record = "Cycle Length";
        return signal.Timeplan.Number(Record) switch
        {
            < 0 or > Limits.MaxCycle =>
                throw signal.Timeplan.Error(Record, UtdfFile.Data, $"it must be from 0 to {Limits.MaxCycle} s"),
            var seconds => Math.Max(1, Tenths.Of(seconds ?? 0)),
        };
    }

    /// <summary>A "Reference Phase" of 206 is phases 2 and 6.</summary>
    private UtdfPhase[] ReadCoordinated()
    {
        int reference = signal.Timeplan.Whole("Reference Phase") ?? 0;
        int[] numbers = [reference / 100, reference % 100];
        UtdfPhase[] named = [.. numbers.Distinct().SelectMany(number => Phases.Where(each => each.Number == number))];
        if (named.Length > 0)
        {
            return named;
        }
        var longest = Phases.MaxBy(phase => phase.Split)!;
        signal.Note($"The Reference Phase is not in use, so the offset is that of phase {longest.Name}, the longest.");
        return [longest];
    }

    /// <summary>Null where only the force-off ends the green.</summary>
    private double? MaximumInCycle(UtdfPhase phase) =>
        control == ControlType.Coordinated && phase.Code("InhibitMax") == 0 && phase.Time("MaxGreen") >= 1
            ? RoundedToTenth(phase.Time("MaxGreen"))
            : null;

    private PhaseTiming TimingOf(UtdfPhase phase, string[] serves, string[] permits)
    {
        bool isActuated = control != ControlType.Pretimed;
        bool walks = phase.HasPedestrianTiming && serves.Any(group => !Enum.TryParse<Movement>(group, out _));
        double? maxGreen =
            RunsFree ? RoundedToTenth(phase.Green)
            : hasFloatingForceOffs || coordinated.Contains(phase) ? null
            : MaximumInCycle(phase);
        return new PhaseTiming(phase.Name, RunsFree ? 0 : Tenths.ToSeconds(phase.Split))
        {
            Serves = serves,
            Permits = permits.Length > 0 ? permits : null,
            Yellow = phase.Yellow,
            AllRed = phase.AllRed,
            MinGreen = MinGreenOf(phase, Math.Min(phase.Green, maxGreen ?? phase.Green)),
            MaxGreen = maxGreen,
            Passage = isActuated ? PassageOf(phase) : null,
            Recall = isActuated ? RecallOf(phase) : Recall.None,
            DualEntry = isActuated && phase.Code("DualEntry") is { } dualEntry ? dualEntry != 0 : null,
            Walk = walks ? Math.Max(0.1, RoundedToTenth(phase.Time("Walk"))!.Value) : null,
            PedClearance = walks ? RoundedToTenth(phase.Time("DontWalk")) : null,
        };
    }

    private double? MinGreenOf(UtdfPhase phase, double longest)
    {
        if (phase.Time("MinGreen") > longest)
        {
            signal.Note(Invariant($"The minimum green of phase {phase.Name} is cut to its longest, {longest} s."));
            return longest;
        }
        return phase.Time("MinGreen");
    }

    private double PassageOf(UtdfPhase phase)
    {
        if (phase.Time("VehExt") is null)
        {
            signal.Note(Invariant($"Phase {phase.Name} has no VehExt, so its passage is {UsualPassage} s."));
        }
        if (phase.Time("TimeToReduce") > 0 && phase.Time("MinGap") < phase.Time("VehExt"))
        {
            signal.Note("Gap reduction is left out, so each phase keeps its whole passage.");
        }
        return Math.Min(phase.Time("VehExt") ?? UsualPassage, LongestPassage);
    }

    private Recall RecallOf(UtdfPhase phase)
    {
        int? code = phase.Code("Recall");
        if (code == 4)
        {
            signal.Note($"Phase {phase.Name} rests in walk, which is taken as pedestrian recall.");
        }
        return code switch
        {
            1 => Recall.Min,
            2 or 4 => Recall.Ped,
            3 => Recall.Max,
            _ => Recall.None,
        };
    }
}
