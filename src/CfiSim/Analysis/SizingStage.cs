namespace CfiSim.Analysis;

/// <summary>Which lengths a result of <see cref="Sizing"/> has.</summary>
internal enum SizingStage
{
    /// <summary>Those that were given.</summary>
    Before,

    /// <summary>Those that were chosen.</summary>
    After,
}
