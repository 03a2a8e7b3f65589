using CfiSim.Model;

namespace CfiSim.Files.Utdf;

/// <summary>Puts each movement in the phases that the file gives it, or in the nearest that can run.</summary>
internal sealed class MovementPhases(UtdfSignal signal, IReadOnlyList<UtdfColumn> columns, ImportedTiming timing)
{
    /// <summary>The phases that the file names for a movement, of those that are in use.</summary>
    public IReadOnlyList<int> NamedFor(Movement movement) => Named(movement, phases => phases.All);

    /// <summary>Those of an approach's through traffic, or else those of its turns.</summary>
    public IReadOnlyList<int> NamedFor(Compass leg)
    {
        var through = NamedFor(Movements.Of(leg, MovementKind.Through, DrivingSide.Right));
        var all = Movements.All.Where(movement => movement.From() == leg).SelectMany(NamedFor);
        return through.Count > 0 ? through : [.. all.Distinct()];
    }

    public void AddAsNamed(PhaseGroups groups, Movement movement)
    {
        bool isLeft = movement.Kind(DrivingSide.Right) == MovementKind.Turn;
        var protectedPhases = Named(movement, phases => phases.Protected);
        foreach (int phase in protectedPhases)
        {
            Add(groups, movement, phase, yields: false);
        }
        foreach (int phase in Named(movement, phases => phases.Permitted))
        {
            Add(groups, movement, phase, yields: isLeft);
        }
        var ofLane = PhasesOfSharedLane(movement);
        if (ofLane.Count == 0 || NamedFor(movement).Intersect(ofLane).Any())
        {
            return;
        }
        foreach (int phase in ofLane)
        {
            Add(groups, movement, phase, yields: isLeft);
        }
        if (protectedPhases.Length > 0)
        {
            signal.Note($"{movement} shares a lane, so it also goes in phase {Wording.List(ofLane, "and")}.");
        }
    }

    /// <summary>For a movement that the signal never stops, or that has traffic and no phase so far.</summary>
    public void AddWhereNeeded(PhaseGroups groups, Movement movement, bool hasTraffic)
    {
        string name = $"{movement}";
        bool yields = movement.Kind(DrivingSide.Right) == MovementKind.Turn;
        bool TryAdd(int phase) => groups.TryAdd(phase, name, yields) || groups.TryAdd(phase, name, isPermitted: true);
        if (ColumnsOf(movement).Any(column => new ColumnPhases(signal, column.Name).IsFree))
        {
            int[] all = [.. groups.Phases.Where(TryAdd)];
            signal.Note($"{movement} is free in Synchro, and goes in the {all.Length} phases that do not conflict.");
        }
        if (!hasTraffic || groups.PhasesOf(name).Any())
        {
            return;
        }
        int[] added = [.. NamedFor(movement.From()).Where(TryAdd)];
        added = added.Length > 0 ? added : [.. groups.Phases.Where(TryAdd).Take(1)];
        if (added.Length > 0)
        {
            signal.Note($"{movement} has traffic but no phase, so it goes in phase {Wording.List(added, "and")}.");
        }
    }

    private void Add(PhaseGroups groups, Movement movement, int phase, bool yields)
    {
        if (groups.TryAdd(phase, $"{movement}", yields))
        {
            return;
        }
        signal.Note(
            !yields && groups.TryAdd(phase, $"{movement}", isPermitted: true)
                ? $"{movement} yields in phase {phase}, since conflicting traffic can have green at the same time."
                : $"{movement} is left out of phase {phase}, since conflicting traffic can have green at the same time."
        );
    }

    /// <summary>None for a movement that has a lane of its own.</summary>
    private IReadOnlyList<int> PhasesOfSharedLane(Movement movement)
    {
        if (ColumnsOf(movement) is not [var column, ..] own || own.Any(each => each.Lanes > 0))
        {
            return [];
        }
        var lanes = new ImportedLanes(signal, [.. columns.Where(each => each.Movement.From() == movement.From())]);
        return lanes.OwnerOf(column) is { } owner ? NamedFor(owner.Movement) : [];
    }

    /// <summary>U-turns follow the phases of the movement that they are counted with, where it has any.</summary>
    private int[] Named(Movement movement, Func<ColumnPhases, IEnumerable<int>> numbersOf)
    {
        UtdfColumn[] phased = [.. ColumnsOf(movement).Where(column => new ColumnPhases(signal, column.Name).All.Any())];
        var deciding = phased.All(column => column.IsUTurn) ? phased : phased.Where(column => !column.IsUTurn);
        var numbers = deciding.SelectMany(column => numbersOf(new ColumnPhases(signal, column.Name))).Distinct();
        return [.. numbers.Where(number => timing.Phases.Any(phase => phase.Number == number))];
    }

    private UtdfColumn[] ColumnsOf(Movement movement) => [.. columns.Where(column => column.Movement == movement)];
}
