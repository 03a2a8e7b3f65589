using System.Globalization;
using CfiSim.Model;

namespace CfiSim.Files;

/// <summary>Writes a demand as the simplest count file that holds all of it.</summary>
internal static class DemandWriter
{
    public static string ToCsv(Demand demand, TimeOnly start)
    {
        bool hasHeavyShares = demand.HeavyShares.Any(share => share is not null);
        bool hasFactors = demand.PeakHourFactors.Any(factor => factor is not null);
        IReadOnlyList<string[]> rows =
            demand.Profile is { } profile ? Intervals(demand, profile, start, hasHeavyShares)
            : hasHeavyShares || hasFactors ? SynchroLanes(demand)
            : Plain(demand);
        return string.Concat(rows.Select(row => string.Join(',', row) + "\n"));
    }

    private static string[][] Plain(Demand demand)
    {
        Crossing[] crossings = [.. demand.PresentCrossings];
        return
        [
            [.. Enum.GetNames<Movement>(), .. crossings.Select(crossing => $"{crossing}")],
            [.. Cells(movement => demand[movement]), .. crossings.Select(crossing => Cell(demand.PeopleOn(crossing)))],
        ];
    }

    /// <summary>Synchro's layout is the one that has peak-hour factors. A turn has the people that it meets.</summary>
    private static string[][] SynchroLanes(Demand demand)
    {
        double Meeting(Movement movement, Func<Compass, Crossing> crossingOf) =>
            movement.Kind(DrivingSide.Right) == MovementKind.Through ? 0 : demand.PeopleOn(crossingOf(movement.To()));
        static string[] Row(string record, Func<Movement, double?> valueOf) => [record, "1", .. Cells(valueOf)];
        return
        [
            ["[Lanes]"],
            ["RECORDNAME", "INTID", .. Enum.GetNames<Movement>()],
            Row("Volume", movement => demand[movement]),
            Row("Peds", movement => Meeting(movement, Crossings.OnFoot)),
            Row("Bicycles", movement => Meeting(movement, Crossings.ByBicycle)),
            Row("PHF", movement => demand.PeakHourFactors[(int)movement]),
            Row("HeavyVehicles", movement => demand.HeavyShareOf(movement) * 100),
        ];
    }

    private static List<string[]> Intervals(Demand demand, DemandProfile profile, TimeOnly start, bool hasClasses)
    {
        Crossing[] crossings = [.. demand.PresentCrossings];
        string[] classHeading = hasClasses ? ["Class"] : [];
        List<string[]> rows =
            [["Time", .. classHeading, .. Enum.GetNames<Movement>(), .. crossings.Select(crossing => $"{crossing}")]];
        foreach (var step in profile.Steps)
        {
            var end = start.AddMinutes(step.Minutes);
            string time = FormattableString.Invariant($"{start:HH:mm}-{end:HH:mm}");
            double hours = step.Minutes / 60;
            double Vehicles(Movement movement) => demand[movement] * step.Factors[(int)movement] * hours;
            double Heavy(Movement movement) => Vehicles(movement) * (demand.HeavyShareOf(movement) ?? 0);
            var people = crossings.Select(crossing => Cell(demand.PeopleOn(crossing) * hours));
            if (hasClasses)
            {
                rows.Add([time, "Cars", .. Cells(movement => Vehicles(movement) - Heavy(movement)), .. people]);
                rows.Add([time, "Trucks", .. Cells(movement => Heavy(movement)), .. crossings.Select(_ => "0")]);
            }
            else
            {
                rows.Add([time, .. Cells(movement => Vehicles(movement)), .. people]);
            }

            start = end;
        }

        return rows;
    }

    private static IEnumerable<string> Cells(Func<Movement, double?> valueOf) =>
        Movements.All.Select(valueOf).Select(Cell);

    /// <summary>Three decimals are written as four, since they could be read as thousands.</summary>
    private static string Cell(double? value)
    {
        string text = value?.ToString("0.#########", CultureInfo.InvariantCulture) ?? "";
        return text is [.., '.', _, _, _] ? text + "0" : text;
    }
}
