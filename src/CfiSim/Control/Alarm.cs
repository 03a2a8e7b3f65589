namespace CfiSim.Control;

/// <summary>The first moment at which a controller has a reason to look again.</summary>
internal sealed class Alarm
{
    private long now;

    /// <summary><see cref="long.MaxValue"/> when there is none.</summary>
    public long Time { get; private set; }

    public void Reset(long present)
    {
        now = present;
        Time = long.MaxValue;
    }

    /// <summary>A time that is not in the future is ignored.</summary>
    public void SetFor(long time)
    {
        if (time > now && time < Time)
        {
            Time = time;
        }
    }
}
