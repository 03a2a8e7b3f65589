using System.Numerics;
using System.Xml.Linq;

namespace CfiSim.Files.Sumo;

/// <summary>A corridor as one SUMO network: each site's own, renamed, moved to its place and joined up.</summary>
internal static class SumoRoadNet
{
    /// <summary>SUMO must have read what an element names before it reads that element.</summary>
    private static readonly string[] Order = ["edge", "tlLogic", "junction", "connection"];

    /// <summary>The attributes that hold ids, with spaces between them.</summary>
    private static readonly string[] Ids = ["id", "from", "to", "via", "tl", "incLanes", "intLanes", "crossingEdges"];

    public static XElement Of(SumoRoad road)
    {
        XElement[] nets = [.. road.Sites.Select(InPlace)];
        var parts = nets.SelectMany(net => net.Elements()).Where(part => part.Name != "location").ToList();
        foreach (var midblock in road.Layout.Midblocks)
        {
            if (midblock.Join is { } join)
            {
                Connect(parts, new SumoJoin(join, road.Sites[join.From], road.Sites[join.To]));
            }
        }

        var corners = road.Sites.SelectMany(site => new SumoShapes(site.Site).Corners().Select(at => at + site.Centre));
        return new XElement(
            "net",
            nets[0].Attributes(),
            SumoNet.Location([.. corners]),
            parts.OrderBy(part => Array.IndexOf(Order, part.Name.LocalName))
        );
    }

    private static XElement InPlace(SumoSite site)
    {
        var net = new SumoNet(site).Build();
        foreach (var attribute in net.Descendants().Attributes())
        {
            string name = attribute.Name.LocalName;
            if (Ids.Contains(name))
            {
                string[] ids = attribute.Value.Split(' ', StringSplitOptions.RemoveEmptyEntries);
                attribute.Value = string.Join(' ', ids.Select(site.Id));
            }
            else if (name == "shape")
            {
                attribute.Value = SumoShapes.Text(SumoShapes.Points(attribute.Value).Select(at => at + site.Centre));
            }
            else if (name is "x" or "y")
            {
                attribute.SetValue(Math.Round((double)attribute + (name == "x" ? site.Centre.X : site.Centre.Y), 4));
            }
        }
        return net;
    }

    /// <summary>Puts one junction in place of the two dead ends that face each other.</summary>
    private static void Connect(List<XElement> parts, SumoJoin join)
    {
        XElement Part(string kind, string id) =>
            parts.First(part => part.Name == kind && part.Attribute("id")!.Value == id);

        XAttribute[] ends =
        [
            .. join.Leaving.Select(edge => Part("edge", edge).Attribute("to")!),
            Part("edge", join.Entering).Attribute("from")!,
        ];
        var deadEnds = ends.Select(end => Part("junction", end.Value)).Distinct().ToList();
        Vector2[] corners = [.. deadEnds.SelectMany(end => SumoShapes.Points(end.Attribute("shape")!.Value))];

        parts.RemoveAll(deadEnds.Contains);
        Array.ForEach(ends, end => end.Value = join.Id);
        parts.Add(join.Junction(SumoShapes.Outline(corners)));
        parts.AddRange(join.Connections());
    }
}
