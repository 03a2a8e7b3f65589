using CfiSim.Model;

namespace CfiSim.Files.Utdf;

/// <summary>Notes the records of a signal that have a value, and that nothing is imported from.</summary>
internal static class UtdfOmissions
{
    public static void Note(UtdfSignal signal, IReadOnlyList<UtdfColumn> columns, Plan plan)
    {
        bool IsGiven(UtdfTable table, string record, IEnumerable<string> names) =>
            names.Any(name => table.Text(record, name).Any(digit => digit is >= '1' and <= '9'));
        bool AnyLane(string record) => IsGiven(signal.Lanes, record, columns.Select(column => column.Name));
        bool AnyLink(string record) => IsGiven(signal.Links, record, ImportedLegs.Directions);
        (bool IsPresent, string What)[] details =
        [
            (AnyLane("Taper"), "tapers"),
            (AnyLink("Median"), "median widths"),
            (AnyLane("Turning Speed"), "turning speeds"),
            (AnyLane("Grade") || AnyLink("Grade"), "grades"),
            (AnyLane("BusStops"), "bus stops"),
            (AnyLane("ParkingManeuvers"), "parking"),
            (AnyLink("TWLTL"), "two-way left-turn lanes"),
        ];
        string[] present = [.. details.Where(detail => detail.IsPresent).Select(detail => detail.What)];
        if (present.Length > 0)
        {
            signal.Note($"Left out, but for any part that they have in SatFlow: {Wording.List(present, "and")}.");
        }
        if (plan.IsActuated)
        {
            signal.Note("The file's detectors are left out. Each lane has a presence detector at the stop line.");
        }
        foreach (var phase in plan.Signals[0].Phases.Where(phase => phase is { Serves: [], Permits: null }))
        {
            signal.Note($"Phase {phase.Name} serves nobody, and is kept for its time.");
        }
    }
}
