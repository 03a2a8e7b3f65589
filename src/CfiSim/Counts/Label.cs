using System.Text.RegularExpressions;
using CfiSim.Model;

namespace CfiSim.Counts;

/// <summary>The first three are in the order of <see cref="Movement"/>.</summary>
internal enum Turn
{
    Left,
    Through,
    Right,
    UTurn,
    FifthLeg,
}

/// <summary>What a heading or a cell says about the vehicles counted. Each part is null where it says nothing.</summary>
internal sealed partial record Label
{
    public const string SharedLane = "shared";

    public const string OnRed = "on red";

    private const string Point = "(?<point>north|south|east|west|[nsew])";

    public static Label Empty { get; } = new() { IsClean = true };

    /// <summary>The leg that the vehicles arrive on.</summary>
    public Compass? From { get; init; }

    /// <summary>A compass point that may be a leg or a direction of travel.</summary>
    public Compass? Bare { get; init; }

    /// <summary>Whether the bare point is the initial of a name like NL.</summary>
    public bool IsInitial { get; init; }

    /// <summary>Whether the approach is a diagonal one, which the model does not have.</summary>
    public bool IsDiagonal { get; init; }

    /// <summary>The leg that the vehicles leave by.</summary>
    public Compass? To { get; init; }

    public Turn? Turn { get; init; }

    /// <summary>Tells apart the counts that add up to one movement and class: lanes, or turns on red.</summary>
    public string Part { get; init; } = "";

    public VehicleClass? Class { get; init; }

    /// <summary>Whether the unit is veh/h.</summary>
    public bool IsRate { get; init; }

    /// <summary>Whether every word was understood.</summary>
    public bool IsClean { get; init; }

    public bool HasApproach => From is not null || IsDiagonal;

    public bool HasTurn => Turn is not null || To is not null;

    /// <summary>Equal for two labels of the same vehicles, however they are worded.</summary>
    public Label Vehicles() => this with { Class = Class ?? VehicleClass.All, IsClean = true, IsRate = false };

    public static Label Of(string cell)
    {
        // A plain demand is read without the patterns below, which take longer to set up than it takes to simulate.
        if (IsMovement(cell, out var movement))
        {
            return Empty with { From = movement.From(), Turn = (Turn)((int)movement % 3) };
        }

        string words = cell.Any(char.IsLetter) ? Words.Of(cell) : "";
        if (words.Length == 0 || OtherMeasure().IsMatch(words) || Compact().Count(words) > 1)
        {
            return cell.Length == 0 ? Empty : new Label();
        }

        bool rate = Rate().IsMatch(words);
        words = Compact().Replace(words, "${way} ${turn}");
        var label = TakeTurn(TakeApproach(ref words), ref words) with { Class = VehicleClass.Take(ref words), IsRate = rate };
        words = Words.WithoutFiller(words);
        if (BarePoint().Match(words) is { Success: true } bare && !label.HasApproach)
        {
            label = label.To is null ? label with { Bare = PointOf(bare) } : label with { From = PointOf(bare) };
            words = "";
        }

        // In a longer text, NE and the like are part of a street's name.
        return words.Length == 0 ? label with { IsClean = true }
            : words is "ne" or "nw" or "se" or "sw" ? label with { IsClean = true, IsDiagonal = !label.HasApproach }
            : label;
    }

    public static bool IsMovement(string cell, out Movement movement) =>
        Enum.TryParse(cell is [>= 'A', _, _] ? cell : "", ignoreCase: true, out movement);

    /// <summary>This label, with what it leaves unsaid taken from another.</summary>
    public Label Under(Label other) =>
        other == Empty
            ? this
            : this with
            {
                From = HasApproach ? From : other.From,
                IsDiagonal = HasApproach ? IsDiagonal : other.IsDiagonal,
                Bare = Bare ?? other.Bare,
                IsInitial = Bare is null ? other.IsInitial : IsInitial,
                To = To ?? other.To,
                Turn = Turn ?? other.Turn,
                Part = Part + other.Part,
                Class = Class ?? other.Class,
                IsRate = IsRate || other.IsRate,
            };

    /// <summary>Settles a bare point by the heading that it stands under.</summary>
    public Label As(Role role) =>
        role switch
        {
            Role.Exit => Empty with { To = To ?? Bare ?? From?.Opposite(), Turn = IsDiagonal ? Counts.Turn.FifthLeg : null },
            Role.Leg when Bare is not null && !IsInitial => this with { From = Bare, Bare = null },
            _ => this,
        };

    private static Compass PointOf(Match match) => (Compass)"nesw".IndexOf(match.Groups["point"].Value[0], StringComparison.Ordinal);

    /// <summary>A name spelled out beats an abbreviation, which may belong to the street: "I-5 NB Ramp, From West".</summary>
    private static Label TakeApproach(ref string words)
    {
        var label = new Label();
        if (Destination().Match(words) is { Success: true } to)
        {
            label = label with { To = PointOf(to) };
            words = words.Remove(to.Index, to.Length);
        }

        foreach (var pattern in (Regex[])[Diagonal(), Spelled(), Abbreviated()])
        {
            if (!label.HasApproach && pattern.Matches(words) is [.., var last])
            {
                label = !last.Groups["point"].Success
                    ? label with
                    {
                        IsDiagonal = true,
                    }
                    : label with
                    {
                        From = last.Groups["bound"].Success ? PointOf(last).Opposite() : PointOf(last),
                    };
            }

            words = pattern.Replace(words, " ");
        }

        if (!label.HasApproach && Initial().Match(words) is { Success: true } initial)
        {
            words = words[1..];
            return label with { Bare = PointOf(initial), IsInitial = true };
        }

        return label;
    }

    private static Label TakeTurn(Label label, ref string words)
    {
        var found = Turns().Matches(words);
        words = Turns().Replace(words, " ");
        bool Has(string group) => found.Any(match => match.Groups[group].Success);
        return (Has("left"), Has("through"), Has("right")) switch
        {
            _ when Has("fifth") => label with { Turn = Counts.Turn.FifthLeg, Part = found[0].Value },
            _ when Has("red") => label with { Turn = Counts.Turn.Right, Part = OnRed },
            (false, true, false) => label with { Turn = Counts.Turn.Through },
            (var left, true, _) => label with { Turn = Counts.Turn.Through, Part = SharedLane + (left ? " left" : "") },
            (true, _, false) => label with { Turn = Counts.Turn.Left },
            (false, _, true) => label with { Turn = Counts.Turn.Right },
            _ => label with { Turn = Has("u") ? Counts.Turn.UTurn : null },
        };
    }

    [GeneratedRegex(
        @"%|\b(speed|pct|percent(age)?|share|phf|delay|los|occupancy|queue|factor|ratio|lanes|capacity|width|green|"
            + @"split)\b(?!.*(bound|\bfrom\b))"
    )]
    private static partial Regex OtherMeasure();

    [GeneratedRegex(@"\b(vph|(veh(icle)?s?|pcu) (per )?(h|hr|hour))\b")]
    private static partial Regex Rate();

    [GeneratedRegex(
        @"\b(?<way>[nsew]b|[a-z]+bound|[ns][ew]b?(?=[ltru]\b))(?<turn>[ltru]|lt|rt|th|ut|tr|tl|ltr|left|thru|through|right|"
            + @"uturn|rtor)\b"
    )]
    private static partial Regex Compact();

    [GeneratedRegex($@"\bto (the )?{Point}\b")]
    private static partial Regex Destination();

    [GeneratedRegex(
        @"\b(from (the )?((north|south) ?(east|west)|[ns][ew])|(north|south) ?(east|west) ?(bound|leg|approach)|(north|"
            + @"south)(east|west)$|[ns][ew]b)\b"
    )]
    private static partial Regex Diagonal();

    [GeneratedRegex($@"\b(from ?(the )?{Point}( leg)?|{Point} ?((?<bound>bound|bnd)|leg|arm|approach|appr|app|entry))\b")]
    private static partial Regex Spelled();

    [GeneratedRegex(@"\b(?<point>[nsew]) ?(?<bound>b)\b")]
    private static partial Regex Abbreviated();

    [GeneratedRegex(@"^(?<point>[nsew])[ltru]( 2)?$")]
    private static partial Regex Initial();

    [GeneratedRegex($"^{Point}$")]
    private static partial Regex BarePoint();

    [GeneratedRegex(
        @"\b((?<fifth>(hard|bear|slight|sharp|soft) ?(left|right)|[lr] 2)|(?<red>rtor|ror|right (turns? )?on red)|"
            + @"(?<u>u ?(turns?|trn?|t)?)|"
            + @"(?<through>(?<right>tr)|(?<left>tl|ltr))|(?<left>left(s|turn)?|lft|lt|l)|(?<right>right(s|turn)?|rght|rgt|rt|r)|"
            + @"(?<through>thru|through|straight|ahead|thr|th|t))\b"
    )]
    private static partial Regex Turns();
}
