using System.Xml.Linq;

namespace CfiSim.Files.Sumo;

/// <summary>Builds elements from pairs of names and values.</summary>
internal static class Xml
{
    /// <summary>An attribute whose value is null is left out. Numbers are written the same in any locale.</summary>
    public static XElement Element(string name, params (string Name, object? Value)[] attributes) =>
        new(
            name,
            attributes
                .Where(attribute => attribute.Value is not null)
                .Select(attribute => new XAttribute(
                    attribute.Name,
                    attribute.Value is double number ? Math.Round(number, 4) : attribute.Value!
                ))
        );

    public static XElement With(this XElement parent, IEnumerable<XElement> children)
    {
        parent.Add(children);
        return parent;
    }
}
