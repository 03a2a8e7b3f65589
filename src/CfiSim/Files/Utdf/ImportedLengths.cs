using CfiSim.Layouts;
using CfiSim.Model;
using static System.FormattableString;

namespace CfiSim.Files.Utdf;

/// <summary>
/// Gives each leg the lengths of its link and its bays, and makes them fit. Lengths are in the file's units here.
/// </summary>
/// <param name="signal">Has the records.</param>
/// <param name="network">With its lanes and crosswalks, which place the stop lines.</param>
/// <param name="columns">Of all approaches.</param>
internal sealed class ImportedLengths(UtdfSignal signal, Network network, IReadOnlyList<UtdfColumn> columns)
{
    /// <summary>The cars that the shortest leg holds. A bypass joins half way along it.</summary>
    private const int SpacesOfShortestLeg = 3;

    /// <summary>From the stop line to a bypass that leaves a shared lane, in cars.</summary>
    private const int SpacesBeforeIsland = 2;

    private readonly double perUnit = signal.Units.MetresPerUnit();

    private double OneCar => Math.Ceiling(network.Traffic.JamSpacing / perUnit * 10 - 1e-6) / 10;

    private double Longest => Math.Floor(Limits.MaxLength / perUnit);

    public Network Apply(IReadOnlyList<UtdfApproach> approaches)
    {
        var fitted = network;
        foreach (var approach in approaches)
        {
            fitted = fitted.WithLeg(approach.Side, Fit(approach));
        }
        return fitted;
    }

    private Leg Fit(UtdfApproach approach)
    {
        var side = approach.Side;
        double? given = signal.Links.Amount("Distance", approach.Direction);
        double link = Math.Min(given > 0 ? given.Value : Math.Round(network[side].ApproachLength / perUnit), Longest);
        double stopLine = LegDistances.WithInteriors(network, side).StopLine / perUnit;
        double wholeLink = Math.Max(OneCar, Math.Floor(link - stopLine - OneCar));

        var lanes = LegLanes.Of(network, side);
        double? bay = BayOf(side, MovementKind.Turn, lanes.TurnBay > 0, wholeLink);
        double? curbBay = BayOf(side, MovementKind.Curb, lanes.CurbBay > 0 || lanes.HasBypass, wholeLink);
        double needed = Math.Max(Math.Max(bay ?? 0, curbBay ?? 0) + OneCar, SpacesOfShortestLeg * OneCar);
        double length = Math.Max(link, Math.Ceiling(stopLine + needed));
        if (length != given)
        {
            string reason =
                given is not > 0 ? "the file has no Distance"
                : length > given ? $"its link of {Show(given.Value)} is too short for the junction and its bays"
                : "that is the limit";
            signal.Note($"The {side.Name()} leg is {Show(length)} long, since {reason}.");
        }
        double unusedBay = Math.Clamp(Math.Round(network[side].BayLength / perUnit), OneCar, wholeLink);
        return network[side] with
        {
            ApproachLength = length * perUnit,
            BayLength = (bay ?? unusedBay) * perUnit,
            CurbBayLength = curbBay * perUnit,
        };
    }

    /// <summary>Null where the site has no such bay.</summary>
    private double? BayOf(Compass side, MovementKind kind, bool hasBay, double wholeLink)
    {
        var movement = Movements.Of(side, kind, DrivingSide.Right);
        var column = columns.Where(each => each.Movement == movement).MaxBy(each => (each.Lanes, each.Volume));
        if (column is null)
        {
            return null;
        }
        double storage = Math.Min(signal.Lanes.Amount("Storage", column.Name) ?? 0, Longest / 2);
        if (!hasBay)
        {
            if (storage > 0 && column.Lanes > 0)
            {
                signal.Note($"The lanes of {movement} run the whole leg, and its bay of {Show(storage)} is left out.");
            }
            return null;
        }
        if (storage == 0 && column.Lanes == 0)
        {
            signal.Note($"The bypass of {movement} is taken to start {SpacesBeforeIsland} cars before the stop line.");
            return SpacesBeforeIsland * OneCar;
        }
        if (storage == 0)
        {
            return wholeLink;
        }
        if (signal.Lanes.Whole("StLanes", column.Name) is > 0 and var inBay && inBay < column.Lanes)
        {
            storage = Math.Round((inBay * storage + (column.Lanes - inBay) * wholeLink) / column.Lanes);
            signal.Note($"The lanes of {movement} differ in length, so its bay has their mean of {Show(storage)}.");
        }
        if (storage < OneCar)
        {
            signal.Note($"The bay of {movement} is lengthened to {Show(OneCar)}, to hold one car.");
        }
        return Math.Max(storage, OneCar);
    }

    private string Show(double length) => Invariant($"{length:0.#} {signal.Units.LengthUnit()}");
}
