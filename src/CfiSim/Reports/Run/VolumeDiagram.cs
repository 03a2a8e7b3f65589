using System.Numerics;
using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Reports;

/// <summary>Each movement's volume as an arrow on its approach, and the people who cross each leg.</summary>
internal static class VolumeDiagram
{
    /// <summary>A leg, a movement or a crosswalk is drawn if any of the sites has it.</summary>
    public static Html Of(Demand demand, IReadOnlyList<Site> sites)
    {
        var legs = Compasses.All.Where(side => sites.Any(site => site.Network[side].Exists)).ToList();
        var roads = legs.Select(LegAxes.OutwardOf).Select(outward => new Polyline(outward * -75, outward * 170).Path);
        var arrows = Movements.All.Where(movement => sites.Any(site => site.Has(movement)));
        return $"""
            <svg class="volumes" viewBox="-170 -150 340 300" role="img" aria-label="Turning volumes">
            <path class="road" d="{roads}"/>{arrows.Select(movement => Arrow(movement, demand[movement]))}
            {CrossedLegs(demand, sites).Select(side => Crosswalk(side, demand.PeopleOn(side)))}
            <text y="-2">{demand.Total.Show("#,0")}</text><text class="name" y="12">in all</text></svg>
            """;
    }

    public static string Note(Demand demand, IReadOnlyList<Site> sites) =>
        "North is up."
        + (CrossedLegs(demand, sites).Any() ? " Beside each crosswalk are its pedestrians and cyclists an hour." : "");

    private static IEnumerable<Compass> CrossedLegs(Demand demand, IReadOnlyList<Site> sites) =>
        Compasses.All.Where(side => demand.PeopleOn(side) > 0 && sites.Any(site => site.Network[side].HasCrosswalk));

    private static Html Crosswalk(Compass side, double volume)
    {
        var outward = LegAxes.OutwardOf(side);
        var halfLength = new Vector2(outward.Y, outward.X) * 52;
        var middle = outward * 64;
        var label = outward * (outward.X == 0 ? 50 : 46);
        return $"""
            <path class="crossing" d="{new Polyline(middle - halfLength, middle + halfLength).Path}"/>
            <text class="people" x="{label.X:0}" y="{label.Y + 4:0}">{volume.Show("#,0")}</text>
            """;
    }

    private static Html Arrow(Movement movement, double volume)
    {
        var (back, onward) = (LegAxes.OutwardOf(movement.From()), LegAxes.OutwardOf(movement.To()));
        bool isThrough = movement.To() == movement.From().Opposite();
        bool isUpright = back.X == 0;
        var lane = isThrough ? Vector2.Zero : onward * (isUpright ? 46 : 38);
        var tip = lane + (isThrough ? back * 76 : back * 82 + onward * 14);
        Polyline shaft = new(Curve.Between(lane + back * 104, -back, tip, onward, 0.8f).Points);
        var (wing, neck) = (new Vector2(-onward.Y, onward.X) * 4, tip - onward * 6);
        var label = lane + back * (isUpright ? 126 : 136);
        return $"""
            <path d="{shaft.Path}{new Polyline(neck + wing, tip, neck - wing).Path}"/>
            <text x="{label.X:0}" y="{label.Y - 1:0}">{volume.Show("#,0")}</text>
            <text class="name" x="{label.X:0}" y="{label.Y + 11:0}">{movement}</text>
            """;
    }
}
