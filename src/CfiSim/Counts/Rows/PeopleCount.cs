using CfiSim.Model;

namespace CfiSim.Counts;

/// <summary>What the table or the row around a count of people is said to hold. The most trusted comes first.</summary>
internal enum PeopleSource
{
    People,
    AllTraffic,
    LightVehicles,
    HeavyVehicles,
}

/// <summary>The way round the intersection that people go.</summary>
internal enum CrossingDirection
{
    Both,
    Clockwise,
    Anticlockwise,
}

/// <summary>One cell of pedestrians or cyclists on a crosswalk. These are kept apart from the vehicles.</summary>
internal sealed record PeopleCount(Crossing Crossing, Column Column, CountCell Cell)
{
    public PeopleSource Source { get; init; }

    public CrossingDirection Direction { get; init; }

    /// <summary>
    /// Names people who are counted apart, such as children, and added to the rest. Empty for the rest.
    /// </summary>
    public string Group { get; init; } = "";

    /// <summary>Whether the file calls it PedN or the like. A fault in it is then an error and not a note.</summary>
    public bool IsNamed { get; init; }

    /// <summary>Whether the cell is neither a possible number of people nor a mark for no count.</summary>
    public bool IsMistyped =>
        Cell is { Kind: CellKind.Text } or { Value: < 0 } or { IsUnsure: false, Value: > Limits.MaxPeople };
}
