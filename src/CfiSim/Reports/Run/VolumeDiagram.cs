using System.Numerics;
using CfiSim.Model;

namespace CfiSim.Reports;

/// <summary>The twelve volumes as arrows on their approaches.</summary>
internal static class VolumeDiagram
{
    public static Html Of(Demand demand) =>
        $"""
            <svg class="volumes" viewBox="-170 -150 340 300" role="img" aria-label="Turning volumes">
            <path class="road" d="M-170 0H170M0-150V150"/>{Movements.All.Select(movement => Arrow(movement, demand[movement]))}
            <text y="-2">{demand.Total.Show("#,0")}</text><text class="name" y="12">in all</text></svg>
            """;

    private static Html Arrow(Movement movement, double volume)
    {
        var (back, onward) = (LegShape.OutwardOf(movement.From()), LegShape.OutwardOf(movement.To()));
        bool isThrough = movement.To() == movement.From().Opposite(),
            isUpright = back.X == 0;
        var lane = isThrough ? Vector2.Zero : onward * (isUpright ? 46 : 38);
        var tip = lane + (isThrough ? back * 76 : back * 82 + onward * 14);
        Polyline shaft = new(Polyline.Curve(lane + back * 104, -back, tip, onward, 0.8f));
        var (wing, neck) = (new Vector2(-onward.Y, onward.X) * 4, tip - onward * 6);
        var label = lane + back * (isUpright ? 126 : 136);
        return $"""
            <path d="{shaft.Path}{new Polyline(neck + wing, tip, neck - wing).Path}"/>
            <text x="{label.X:0}" y="{label.Y - 1:0}">{volume.Show("#,0")}</text>
            <text class="name" x="{label.X:0}" y="{label.Y + 11:0}">{movement}</text>
            """;
    }
}
