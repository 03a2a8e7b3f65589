using CfiSim.Model;
using static System.FormattableString;

namespace CfiSim.Files.Utdf;

/// <summary>Reads a signal's vehicles and people.</summary>
internal static class ImportedDemand
{
    public static Demand Of(UtdfSignal signal, IReadOnlyList<UtdfColumn> columns)
    {
        var byMovement = columns.ToLookup(column => column.Movement);
        double? Mean(Movement movement, Func<UtdfSignal, UtdfColumn, double?> valueOf) =>
            ImportedColumns.Mean(byMovement[movement], column => valueOf(signal, column));
        return new Demand(movement => Math.Round(byMovement[movement].Sum(column => column.Volume), 2))
        {
            HeavyShares = [.. Movements.All.Select(movement => Mean(movement, HeavyShareOf))],
            PeakHourFactors = [.. Movements.All.Select(movement => Mean(movement, PeakHourFactorOf))],
            People = [.. Crossings.All.Select(crossing => PeopleOn(signal, columns, crossing))],
        };
    }

    public static double? HeavyShareOf(UtdfSignal signal, UtdfColumn column) =>
        signal.Lanes.Number("HeavyVehicles", column.Name) switch
        {
            < 0 or > 100 => throw signal.Lanes.Error("HeavyVehicles", column.Name, "it must be from 0 to 100"),
            { } percent => percent / 100,
            null => signal.File.Settings.Number("HV") is >= 0 and <= 1 and var usual ? usual : null,
        };

    /// <summary>The same demand with other numbers of people.</summary>
    public static Demand WithPeople(Demand demand, Func<Crossing, double> peopleOn) =>
        new(movement => demand[movement])
        {
            HeavyShares = demand.HeavyShares,
            PeakHourFactors = demand.PeakHourFactors,
            People = [.. Crossings.All.Select(peopleOn)],
        };

    private static double? PeakHourFactorOf(UtdfSignal signal, UtdfColumn column)
    {
        double? factor = signal.Lanes.Number("PHF", column.Name) ?? signal.File.Settings.Number("PHF");
        if (factor is null or (>= 0.25 and <= 1))
        {
            return factor;
        }
        if (column.Volume > 0)
        {
            signal.Note(Invariant($"The PHF of {column.Name}, {factor}, is left out, since it is not from 0.25 to 1."));
        }
        return null;
    }

    /// <summary>A right turn and the opposing left turn meet the same people, so their figures are not added.</summary>
    private static double PeopleOn(UtdfSignal signal, IReadOnlyList<UtdfColumn> columns, Crossing crossing)
    {
        string record = crossing.IsByBicycle() ? "Bicycles" : "Peds";
        double people = 0;
        foreach (var column in columns.Where(column => column.Movement.To() == crossing.Leg() && !column.IsUTurn))
        {
            double given = signal.Lanes.Amount(record, column.Name) ?? 0;
            if (given > Limits.MaxPeople)
            {
                throw signal.Lanes.Error(record, column.Name, Invariant($"the limit is {Limits.MaxPeople} an hour"));
            }
            if (given > 0 && column.Name[^1] == 'T')
            {
                signal.Note($"The {record} of {column.Name} are left out, since only those of a turn cross a leg.");
                continue;
            }
            if (given > 0 && people > 0 && given != people)
            {
                signal.Note($"Where two turns into one leg have different {record}, the larger number is used.");
            }
            people = Math.Max(people, given);
        }
        return people;
    }
}
