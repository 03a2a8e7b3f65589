using CfiSim.Model;
using static System.FormattableString;

namespace CfiSim.Files.Utdf;

/// <summary>One of Synchro's movements. Several may count as one of ours, as a U-turn and a left turn do.</summary>
/// <param name="Name">Its heading in [Lanes], as in "NBU" or "SWR2".</param>
/// <param name="Movement">What it counts as.</param>
/// <param name="Lanes">Those that are counted under it. A turn from a shared lane has none.</param>
/// <param name="Volume">In veh/h, with growth.</param>
internal sealed record UtdfColumn(string Name, Movement Movement, int Lanes, double Volume)
{
    public MovementKind Kind => Movement.Kind(DrivingSide.Right);

    public bool IsUTurn => Name[^1] == 'U';
}

/// <summary>Finds the movement that each column of [Lanes] stands for.</summary>
internal static class ImportedColumns
{
    /// <summary>From the middle of the road outwards.</summary>
    public static IReadOnlyList<string> Turns { get; } = ["U", "L2", "L", "T", "R", "R2"];

    /// <summary>Each approach's columns are in order from the middle of the road outwards.</summary>
    public static IReadOnlyList<UtdfColumn> Of(UtdfSignal signal, IReadOnlyList<UtdfApproach> approaches)
    {
        List<UtdfColumn> columns = [];
        foreach (var approach in approaches)
        {
            var own = Turns.Select(turn => Read(signal, approaches, approach, turn)).OfType<UtdfColumn>();
            columns.AddRange(own.OrderBy(column => column.Movement));
        }
        return columns;
    }

    /// <summary>The mean over some columns, weighted by their volumes. Null where none has a value.</summary>
    public static double? Mean(IEnumerable<UtdfColumn> columns, Func<UtdfColumn, double?> valueOf)
    {
        UtdfColumn[] given = [.. columns.Where(column => valueOf(column) is not null)];
        double volume = given.Sum(column => column.Volume);
        return volume > 0 ? given.Sum(column => column.Volume * valueOf(column)) / volume : given.Average(valueOf);
    }

    private static UtdfColumn? Read(UtdfSignal signal, IReadOnlyList<UtdfApproach> all, UtdfApproach from, string turn)
    {
        string name = from.Direction + turn;
        int? lanes = signal.Lanes.Whole("Lanes", name);
        if (lanes < 0)
        {
            throw signal.Lanes.Error("Lanes", name, "it cannot be negative");
        }
        double volume = VolumeOf(signal, name);
        bool isUsed = lanes > 0 || volume > 0;
        if (!isUsed && (lanes is null || turn == "U"))
        {
            return null;
        }
        int? destination = UtdfFile.NodeId(signal.Lanes.Text("Dest Node", name));
        var exit = all.FirstOrDefault(leg => destination is not null && leg != from && leg.FarNode == destination);
        var kind = LaneLetters.KindOf(turn == "U" ? 'L' : turn[0], DrivingSide.Right);
        var movement = exit is null
            ? Movements.Of(from.Side, kind, DrivingSide.Right)
            : Movements.All.First(each => each.From() == from.Side && each.To() == exit.Side);
        bool LeadsSomewhere(Movement each) => all.Any(other => other.Side == each.To());
        if (turn == "U")
        {
            var through = Movements.Of(from.Side, MovementKind.Through, DrivingSide.Right);
            movement = LeadsSomewhere(movement) ? movement : through;
            signal.Note(Invariant($"The U-turns of {name} ({volume:0.#} veh/h) are counted with {movement}."));
        }
        else if (isUsed && (turn.Length > 1 || $"{movement}"[^1] != turn[0]))
        {
            signal.Note($"Synchro's {name} counts as {movement}, since it leads to the {movement.To().Name()} leg.");
        }
        if (LeadsSomewhere(movement))
        {
            return new UtdfColumn(name, movement, Math.Min(lanes ?? 0, Limits.MaxMarkedLanes), volume);
        }
        if (isUsed)
        {
            signal.Note(Invariant($"{name} ({volume:0.#} veh/h) is left out, since it has no leg to leave by."));
        }
        return null;
    }

    private static double VolumeOf(UtdfSignal signal, string name)
    {
        double volume = signal.Lanes.Amount("Volume", name) ?? 0;
        double percent = signal.Lanes.Number("Growth", name) ?? 100;
        if (volume > 0 && percent != 100)
        {
            signal.Note(
                percent > 0
                    ? Invariant($"The volumes include Synchro's Growth of {percent}%.")
                    : Invariant($"A Growth of {percent}% is taken as 100%.")
            );
        }
        double grown = percent > 0 ? volume * percent / 100 : volume;
        return grown <= Limits.MaxVolume
            ? grown
            : throw signal.Lanes.Error("Volume", name, Invariant($"the limit is {Limits.MaxVolume} veh/h with growth"));
    }
}
