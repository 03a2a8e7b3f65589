using System.Globalization;
using CfiSim.Model;

namespace CfiSim.Tests.Counts;

/// <summary>A random count in a random layout, with its peak hour found by trying every start.</summary>
internal sealed class RandomCount
{
    private static readonly string[][] ApproachWords =
    [
        ["NB", "SB", "EB", "WB"],
        ["Northbound", "Southbound", "Eastbound", "Westbound"],
        ["From South", "From North", "From West", "From East"],
        ["South leg", "North leg", "West leg", "East leg"],
        ["N.B.", "S.B.", "E.B.", "W.B."],
    ];

    private static readonly string[][] TurnWords =
    [
        ["L", "T", "R"],
        ["Left", "Thru", "Right"],
        ["LT", "TH", "RT"],
        ["Left turn", "Straight ahead", "Right turn"],
    ];

    private static readonly string[][] ClassWords =
    [
        ["Cars", "Trucks"],
        ["Lights", "HGV"],
        ["Autos", "Camions"],
    ];

    private readonly Random random;
    private readonly int minutes;
    private readonly int firstMinute;

    /// <summary>By interval, movement and class.</summary>
    private readonly int[][][] counts;
    private readonly string[] approaches;
    private readonly string[] turns;
    private readonly string[] classes;
    private readonly string timeFormat;

    /// <summary>The movements in the order of the file: approach by approach, each with its turns.</summary>
    private readonly int[][] order;

    public RandomCount(int seed)
    {
        random = new Random(seed);
        minutes = Pick(5, 15, 15, 30);
        firstMinute = 15 * random.Next(24, 70);
        (approaches, turns) = (Pick(ApproachWords), Pick(TurnWords));
        classes = random.Next(2) == 0 ? [""] : Pick(ClassWords);
        timeFormat = Pick("HH:mm", "h:mm tt", "HHmm", "H:mm:ss");
        int[] turnOrder = Pick<int[]>([0, 1, 2], [2, 1, 0]);
        int[] legs = [0, 1, 2, 3];
        random.Shuffle(legs);
        order = [.. legs.Select(leg => turnOrder.Select(turn => 3 * leg + turn).ToArray())];
        int[] Classes(int _) => [.. classes.Select((_, c) => random.Next(c == 0 ? 4 : 0, (c == 0 ? 6 : 1) * minutes))];
        counts =
        [
            .. Enumerable
                .Range(0, 60 / minutes + random.Next(1, 5))
                .Select(_ => Enumerable.Range(0, 12).Select(Classes).ToArray()),
        ];

        int perHour = 60 / minutes;
        int peak = Enumerable
            .Range(0, counts.Length - perHour + 1)
            .MaxBy(start => counts.Skip(start).Take(perHour).Sum(interval => interval.Sum(each => each.Sum())));
        Start = TimeOnly.MinValue.AddMinutes(firstMinute + peak * minutes);
        Volumes =
        [
            .. Movements.All.Select(m =>
                (double)counts.Skip(peak).Take(perHour).Sum(interval => interval[(int)m].Sum())
            ),
        ];
    }

    public TimeOnly Start { get; }

    public double[] Volumes { get; }

    /// <summary>In any one of the layouts.</summary>
    public List<string[]> Rows() => [.. Pick(ByColumn, ByApproach, ByMovement, TimesAcross)()];

    /// <summary>A column for each movement, under one row of headings or two. Each row ends in its total.</summary>
    public IEnumerable<string[]> ByColumn()
    {
        bool grouped = random.Next(2) == 0;
        int[] movements = [.. order.SelectMany(each => each)];
        foreach (var (c, name) in classes.Index())
        {
            yield return [name];
            if (grouped)
            {
                yield return ["", .. movements.Select((m, i) => i % 3 == 0 ? approaches[m / 3] : ""), ""];
            }

            yield return ["Time", .. movements.Select(m => grouped ? turns[m % 3] : NameOf(m)), "Total"];
            foreach (var (i, interval) in counts.Index())
            {
                yield return
                [
                    TimeOf(i),
                    .. movements.Select(m => $"{interval[m][c]}"),
                    $"{interval.Sum(each => each[c])}",
                ];
            }
        }
    }

    private IEnumerable<string[]> ByApproach()
    {
        bool once = random.Next(2) == 0;
        yield return ["Approach", "Time", "Class", .. order[0].Select(m => turns[m % 3])];
        foreach (int[] leg in order)
        {
            foreach (var (i, interval) in counts.Index())
            {
                foreach (var (c, name) in classes.Index())
                {
                    string approach = once && i + c > 0 ? "" : approaches[leg[0] / 3];
                    yield return [approach, TimeOf(i), name, .. leg.Select(m => $"{interval[m][c]}")];
                }
            }
        }
    }

    private IEnumerable<string[]> ByMovement()
    {
        string[][] rows =
        [
            .. from at in counts.Index()
            from m in Enumerable.Range(0, 12)
            select (string[])
                [TimeOf(at.Index), approaches[m / 3], turns[m % 3], .. at.Item[m].Select(count => $"{count}")],
        ];
        random.Shuffle(rows);
        return
        [
            ["Start", "Direction", "Movement", .. classes.Select(name => name.Length > 0 ? name : "Count")],
            .. rows,
        ];
    }

    private IEnumerable<string[]> TimesAcross()
    {
        yield return ["Movement", "Class", .. counts.Select((_, i) => TimeOf(i)), "Total"];
        foreach (int m in order.SelectMany(each => each))
        {
            foreach (var (c, name) in classes.Index())
            {
                yield return
                [
                    NameOf(m),
                    name,
                    .. counts.Select(each => $"{each[m][c]}"),
                    $"{counts.Sum(each => each[m][c])}",
                ];
            }
        }
    }

    private string NameOf(int movement) => $"{approaches[movement / 3]} {turns[movement % 3]}";

    private string TimeOf(int interval) =>
        TimeOnly
            .MinValue.AddMinutes(firstMinute + interval * minutes)
            .ToString(timeFormat, CultureInfo.InvariantCulture);

    private T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];
}
