using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Files.Utdf;

/// <summary>
/// Shortens the bays between two neighbours until they fit. Synchro lets a turn lane run the whole link, beside the
/// neighbour's. In a corridor, the two left-turn bays lie back to back, and each bay starts beyond the junction before.
/// </summary>
/// <param name="first">The signal that is listed first.</param>
/// <param name="toSecond">Its leg that faces the other.</param>
/// <param name="second">The next signal.</param>
/// <param name="distance">Between them, in metres.</param>
internal sealed class NeighbouringBays(UtdfImport first, Compass toSecond, UtdfImport second, double distance)
{
    private readonly UtdfImport[] sites = [first, second];
    private readonly Compass[] sides = [toSecond, toSecond.Opposite()];
    private readonly Units units = first.Network.Units;

    /// <summary>The longest bay gives way first, so a short one that is really there keeps its length.</summary>
    /// <exception cref="InputException">The signals are too close even for bays of one car.</exception>
    public (UtdfImport First, UtdfImport Second) Fit(UtdfFile file)
    {
        Bay[] bays = [.. BaysOf(0), .. BaysOf(1)];
        double least = LeastDistance(bays.Select(bay => bay.CutTo(0)));
        if (least > distance)
        {
            throw file.Error(
                $"intersections {first.Id} and {second.Id} are {units.ShowLength(distance)} apart, and need "
                    + $"{units.ShowLength(least)} even with bays of one car. End the corridor at one of them."
            );
        }

        // Each bay must fit while the others are at their shortest. Then the left turns share the middle of the road.
        Bay[] WithOnly(Bay kept, double most) => [.. bays.Select(bay => bay.CutTo(bay == kept ? most : 0))];
        Bay[] eachAlone = [.. bays.Select(bay => bay.CutTo(LongestThatFits(most => WithOnly(bay, most))))];
        Bay[] WithTurnsCutTo(double most) => [.. eachAlone.Select(bay => bay.IsTurn ? bay.CutTo(most) : bay)];
        var fitted = WithTurnsCutTo(LongestThatFits(WithTurnsCutTo));
        return (Shortened(0, bays, fitted), Shortened(1, bays, fitted));
    }

    private IEnumerable<Bay> BaysOf(int site)
    {
        var network = sites[site].Network;
        var leg = network[sides[site]];
        double oneCar = network.Traffic.JamSpacing;
        if (LegLanes.Of(network, sides[site]).TurnBay > 0)
        {
            yield return new Bay(site, IsTurn: true, leg.BayLength, oneCar);
        }
        if (leg.CurbBayLength is { } length)
        {
            yield return new Bay(site, IsTurn: false, length, oneCar);
        }
    }

    /// <summary>In metres, and a whole number of the file's units.</summary>
    private double LongestThatFits(Func<double, IEnumerable<Bay>> cutTo)
    {
        double perUnit = units.MetresPerUnit();
        double fits = 0;
        double tooLong = Math.Ceiling(distance / perUnit);
        while (tooLong - fits > 1)
        {
            double middle = Math.Floor((fits + tooLong) / 2);
            (fits, tooLong) = LeastDistance(cutTo(middle * perUnit)) <= distance ? (middle, tooLong) : (fits, middle);
        }
        return fits * perUnit;
    }

    private double LeastDistance(IEnumerable<Bay> bays) =>
        CorridorRules.LeastDistance(NetworkWith(0, bays), toSecond, NetworkWith(1, bays));

    private Network NetworkWith(int site, IEnumerable<Bay> bays)
    {
        var leg = sites[site].Network[sides[site]];
        foreach (var bay in bays.Where(bay => bay.Site == site))
        {
            leg = bay.IsTurn ? leg with { BayLength = bay.Length } : leg with { CurbBayLength = bay.Length };
        }
        return sites[site].Network.WithLeg(sides[site], leg);
    }

    private UtdfImport Shortened(int site, Bay[] before, Bay[] after)
    {
        List<string> notes = [.. sites[site].Notes];
        var changes = before.Zip(after).Where(pair => pair.First.Site == site && pair.First != pair.Second);
        foreach (var (was, bay) in changes)
        {
            var kind = bay.IsTurn ? MovementKind.Turn : MovementKind.Curb;
            var movement = Movements.Of(sides[site], kind, DrivingSide.Right);
            notes.Add(
                $"The bay of {movement} is shortened from {units.ShowLength(was.Length)} to "
                    + $"{units.ShowLength(bay.Length)}, to fit between {first.Id} and {second.Id}."
            );
        }
        return sites[site] with { Network = NetworkWith(site, after), Notes = notes };
    }

    /// <summary>Of the left turn, or else of the right turn. Lengths are in metres.</summary>
    private sealed record Bay(int Site, bool IsTurn, double Length, double Shortest)
    {
        public Bay CutTo(double most) => this with { Length = Math.Min(Length, Math.Max(most, Shortest)) };
    }
}
