using System.Globalization;

namespace CfiSim.Tests.Support;

/// <summary>User and system time, which other work on the machine disturbs less than it does the clock.</summary>
internal static class ProcessorTime
{
    /// <summary>What this process spends on some work, on all its threads.</summary>
    public static TimeSpan Of(Action work)
    {
        var before = Environment.CpuUsage.TotalTime;
        work();
        return Environment.CpuUsage.TotalTime - before;
    }

    /// <summary>What the processes spend that some work starts and waits for. Linux only.</summary>
    public static TimeSpan OfChildren(Action work)
    {
        var before = Children();
        work();
        return Children() - before;
    }

    /// <summary>Fields 16 and 17 of /proc/self/stat, in hundredths of a second. Field 3 follows the name in brackets.</summary>
    private static TimeSpan Children()
    {
        string stat = File.ReadAllText("/proc/self/stat");
        string[] fromThird = stat[(stat.LastIndexOf(')') + 2)..].Split(' ');
        long hundredths = fromThird[13..15].Sum(field => long.Parse(field, CultureInfo.InvariantCulture));
        return TimeSpan.FromMilliseconds(10 * hundredths);
    }
}
