namespace CfiSim.Model;

/// <summary>How a leg's turn crosses opposing traffic.</summary>
public enum LegType
{
    /// <summary>At a crossover with its own signal, before the main junction.</summary>
    Displaced,

    /// <summary>In the main junction.</summary>
    Conventional,

    /// <summary>There is no such leg, as at a T junction.</summary>
    None,
}

/// <summary>How the curb turn is made: the right turn, where traffic keeps right.</summary>
public enum CurbTurn
{
    /// <summary>By a slip lane that flows freely into a lane of its own.</summary>
    Bypass,

    /// <summary>From the outer through lane.</summary>
    Shared,

    /// <summary>By a slip lane that yields to the traffic that it joins.</summary>
    BypassYield,

    /// <summary>From a bay of its own at the main signal.</summary>
    Lane,

    /// <summary>By a slip lane that is stopped by the signal of the displaced leg that it joins.</summary>
    BypassSignal,
}

/// <summary>What timing methods may give a conventional turn.</summary>
public enum TurnPhasing
{
    /// <summary>An arrow, and nothing else.</summary>
    Protected,

    /// <summary>No arrow: it yields to opposing traffic.</summary>
    Permitted,

    /// <summary>An arrow, and gaps in opposing traffic too.</summary>
    ProtectedPermitted,
}

/// <summary>How people cross a leg.</summary>
public enum Crosswalk
{
    /// <summary>They cannot.</summary>
    None,

    /// <summary>In one go.</summary>
    Direct,

    /// <summary>In stages, waiting on an island where the leg has one.</summary>
    Staged,
}
