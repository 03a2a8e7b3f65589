namespace CfiSim.Model;

/// <summary>A direction of travel and a turn. Names are literal: <see cref="NBL"/> turns left in any country.</summary>
public enum Movement
{
    /// <summary>Northbound left, from the south leg.</summary>
    NBL,

    /// <summary>Northbound through.</summary>
    NBT,

    /// <summary>Northbound right.</summary>
    NBR,

    /// <summary>Southbound left, from the north leg.</summary>
    SBL,

    /// <summary>Southbound through.</summary>
    SBT,

    /// <summary>Southbound right.</summary>
    SBR,

    /// <summary>Eastbound left, from the west leg.</summary>
    EBL,

    /// <summary>Eastbound through.</summary>
    EBT,

    /// <summary>Eastbound right.</summary>
    EBR,

    /// <summary>Westbound left, from the east leg.</summary>
    WBL,

    /// <summary>Westbound through.</summary>
    WBT,

    /// <summary>Westbound right.</summary>
    WBR,
}
