namespace CfiSim.Control;

/// <summary>
/// The lights of one signal group. A controller either switches them as it goes, or announces all its greens.
/// </summary>
internal interface ISignalHead
{
    /// <summary>Green begins now.</summary>
    void ShowGreen();

    /// <summary>
    /// Yellow begins now. Without an announcement, a green must outlast half a headway to serve anyone.
    /// </summary>
    void EndGreen();

    /// <summary>Tells the greens in advance, which gives the same traffic for fewer events.</summary>
    void Announce(GreenSchedule schedule);
}
