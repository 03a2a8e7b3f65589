using System.Xml.Linq;

namespace CfiSim.Tests.Files;

/// <summary>Reads the exported files as SUMO would.</summary>
internal static class SumoXml
{
    public static string Text(XElement element, string name) => (string)element.Attribute(name);

    public static double Number(XElement element, string name) => (double)element.Attribute(name);

    public static XElement Lane(XElement net, string id) =>
        net.Descendants("lane").Single(lane => Text(lane, "id") == id);

    public static XElement Junction(XElement net, string id) =>
        net.Elements("junction").Single(junction => Text(junction, "id") == id);

    public static XElement Program(XElement net, string signal) =>
        net.Elements("tlLogic").Single(logic => Text(logic, "id") == signal);

    /// <summary>The first connection out of an edge, or the first from it into another.</summary>
    public static XElement Connection(XElement net, string from, string to = null) =>
        net.Elements("connection").First(way => Text(way, "from") == from && (to is null || Text(way, "to") == to));

    /// <summary>A link's light in each second of its signal's program, from the common clock's zero.</summary>
    public static string Lights(XElement net, string link, string to = null) => Lights(net, Connection(net, link, to));

    public static string Lights(XElement net, XElement connection)
    {
        var program = Program(net, Text(connection, "tl"));
        int index = (int)Number(connection, "linkIndex");
        string lights = string.Concat(
            program.Elements().Select(phase => new string(Text(phase, "state")[index], (int)Number(phase, "duration")))
        );
        int offset = (int)Number(program, "offset");
        return lights[^offset..] + lights[..^offset];
    }

    /// <summary>Whether one connection at a signal gives way to another.</summary>
    public static bool GivesWay(XElement net, XElement own, XElement other)
    {
        var request = Junction(net, Text(own, "tl")).Elements().ElementAt((int)Number(own, "linkIndex"));
        return Text(request, "response")[^((int)Number(other, "linkIndex") + 1)] == '1';
    }
}
