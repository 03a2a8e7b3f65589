using System.Text.RegularExpressions;
using CfiSim.Model;

namespace CfiSim.Counts;

/// <summary>Takes a cell's class, approach and turn out of its words, one after another, and keeps the rest.</summary>
internal static partial class LabelParser
{
    private const string Point = "(?<point>north|south|east|west|[nsew])";

    private static readonly TermSet Directions = new(
        Term.North,
        Term.East,
        Term.South,
        Term.West,
        Term.From,
        Term.To,
        Term.Leg,
        Term.Bound
    );

    private static readonly TermSet Turns = new(
        Term.Lane,
        Term.FifthLeg,
        Term.OnRed,
        Term.Slip,
        Term.UTurn,
        Term.SharedWithRight,
        Term.SharedWithLeft,
        Term.Left,
        Term.Right,
        Term.Through
    );

    public static Label Parse(string cell)
    {
        if (!cell.Any(char.IsLetter))
        {
            return cell.Length == 0 ? Label.Empty : new Label { UnknownWords = cell };
        }

        // SIDRA writes a leg as "South: Mill Road", and some firms write right turns on red as R*.
        string words = cell == "R*" ? "rtor" : Words.Of(LegBeforeColon().Replace(cell, "from $0"));
        if (Term.Measure.IsIn(words))
        {
            return new Label { UnknownWords = words, IsMeasure = true };
        }

        if (words.Length == 0 || Compact().Count(words) > 1)
        {
            return new Label { UnknownWords = cell };
        }

        var label = new Label { IsRate = Term.Rate.IsIn(words), IsUnassigned = Term.Unassigned.IsAllOf(words) };
        label = label with { Class = VehicleClass.Take(ref words) };
        words = Compact().Replace(Directions.Standardise(Term.Rate.RemovedFrom(words)), "${way} ${turn}");
        if (TwoPoints().Match(Words.WithoutFiller(words)) is { Success: true } pair)
        {
            var points = pair.Groups["point"].Captures;
            var (from, to) = (PointOf(points[0]), PointOf(points[1]));
            bool isDiagonal = from is Compass.North or Compass.South && to is Compass.East or Compass.West;
            return label with { Pair = (from, to), OtherLeg = isDiagonal ? pair.Value : null };
        }

        label = TakeApproach(label, ref words);
        label = TakeTurn(label, ref words);
        label = WithLeftoverWords(label, Words.WithoutFiller(words));
        bool isStreet = label is { IsUnderstood: false, HasApproach: false, HasTurn: false, Class: null };
        return isStreet && PointInBrackets().Match(cell) is { Success: true } side ? Parse(side.Value) : label;
    }

    private static Compass PointOf(Capture point) => (Compass)"nesw".IndexOf(point.Value[0], StringComparison.Ordinal);

    /// <summary>
    /// A name spelled out beats an abbreviation, which may be the street's: "I-5 NB Ramp, From West".
    /// </summary>
    private static Label TakeApproach(Label label, ref string words)
    {
        if (Destination().Match(words) is { Success: true } to)
        {
            label = label with { To = PointOf(to.Groups["point"]) };
            words = words.Remove(to.Index, to.Length);
        }

        foreach (var pattern in (Regex[])[Diagonal(), Spelled(), Abbreviated()])
        {
            if (!label.HasApproach && pattern.Matches(words) is [.., var last])
            {
                bool isBound = last.Groups["bound"].Success;
                Compass? point = last.Groups["point"].Success ? PointOf(last.Groups["point"]) : null;
                label = label with
                {
                    From = isBound ? point?.Opposite() : point,
                    IsBound = isBound,
                    OtherLeg = point is null ? last.Value : null,
                };
            }

            words = Words.Close(pattern.Replace(words, " "));
        }

        if (!label.HasApproach && Initial().Match(words) is { Success: true } initial)
        {
            words = words[1..];
            return label with { LegOrDirection = PointOf(initial.Groups["point"]), IsInitial = true };
        }

        return label;
    }

    private static Label TakeTurn(Label label, ref string words)
    {
        string before = Words.WithoutFiller(words);
        var found = Turns.Take(ref words);
        bool left = found.Contains(Term.Left) || found.Contains(Term.SharedWithLeft);
        bool right = found.Contains(Term.Right) || found.Contains(Term.SharedWithRight);
        bool through = found.Any(term => term.Key is Term.Through or Term.SharedWithLeft or Term.SharedWithRight);
        (Turn? turn, string part) = (left, through, right) switch
        {
            _ when found.Contains(Term.FifthLeg) => (Turn.FifthLeg, found[Term.FifthLeg].First()),
            _ when found.Contains(Term.OnRed) => (Turn.Right, Label.OnRed),
            (false, true, false) => (Turn.Through, ""),
            (_, true, _) => (Turn.Through, Label.SharedLane + (left ? " left" : "")),
            (true, _, false) => (Turn.Left, ""),
            (false, _, true) => (Turn.Right, ""),
            _ => (found.Contains(Term.UTurn) ? Turn.UTurn : (Turn?)null, ""),
        };
        part += (found.Contains(Term.Slip) ? Label.Slip : "") + string.Concat(found[Term.Lane]);

        // A digit after the turn may be its lane. Any other number, as in 1L, only numbers the approach or movement.
        string rest = Words.WithoutFiller(words);
        if (turn is not null && rest.Length is 1 or 2 && rest.All(char.IsAsciiDigit))
        {
            part += rest.Length == 1 && before.EndsWith(rest, StringComparison.Ordinal) ? rest : "";
            words = "";
        }

        return label with
        {
            Turn = turn,
            Part = part,
        };
    }

    /// <summary>The words that are left may still be a compass point. Any others are not understood.</summary>
    private static Label WithLeftoverWords(Label label, string rest)
    {
        if (rest.Length == 0)
        {
            return label;
        }

        // In "NB S", the S is for straight.
        if (rest == "s" && label is { IsBound: true, HasTurn: false })
        {
            return label with { Turn = Turn.Through };
        }

        if (!label.HasApproach && BarePoint().Match(rest) is { Success: true } point)
        {
            var compass = PointOf(point);
            return label.To is null ? label with { LegOrDirection = compass } : label with { From = compass };
        }

        if (rest is "ne" or "nw" or "se" or "sw")
        {
            return label.HasApproach ? label : label with { OtherLeg = rest };
        }

        // In a longer text, NE and the like are part of a street's name, as "to North" is in "to North Street".
        return label with { UnknownWords = rest, To = label.Turn is null && label.HasApproach ? label.To : null };
    }

    /// <summary>As in "South: Mill Road".</summary>
    [GeneratedRegex(
        "^((north|south) ?(east|west)?|east|west) ?:",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex LegBeforeColon();

    /// <summary>An approach and a turn in one word, as in "nbl" and "southboundleft".</summary>
    [GeneratedRegex(
        @"\b(?<way>[nsew]b|[a-z]+bound|[ns][ew]b?(?=[ltru]\b))"
            + @"(?<turn>[ltrus]|lt|rt|th|ut|tr|tl|ltr|left|thru|through|right|uturn|rtor)\b"
    )]
    private static partial Regex Compact();

    /// <summary>As in "Mill Road (N)".</summary>
    [GeneratedRegex($@"(?<=. \(){Point}(?=\)$)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex PointInBrackets();

    /// <summary>As in "s w" and "south to west".</summary>
    [GeneratedRegex($"^{Point}( 2 |to| )?{Point}$")]
    private static partial Regex TwoPoints();

    /// <summary>As in "to west".</summary>
    [GeneratedRegex($@"\bto (the |leg )?{Point}( ?(bound|b)| leg)?\b")]
    private static partial Regex Destination();

    /// <summary>As in "northeastbound" and "from sw".</summary>
    [GeneratedRegex(
        @"\b(from (the )?((north|south) ?(east|west)|[ns][ew])|(north|south) ?(east|west) ?(bound|leg)"
            + @"|(north|south)(east|west)(?=( (left|thru|through|right|[ltru]))?$)|[ns][ew] ?b|^[ns] [ew] b)\b"
    )]
    private static partial Regex Diagonal();

    /// <summary>As in "from south", "south leg" and "northbound".</summary>
    [GeneratedRegex(
        $@"\b(from ?(the )?{Point}( leg)?|{Point} ?((?<bound>bound)|leg)"
            + @"|leg (?<point>north|south|east|west)(?! bound))\b"
    )]
    private static partial Regex Spelled();

    /// <summary>As in "nb".</summary>
    [GeneratedRegex(@"\b(?<point>[nsew]) ?(?<bound>b)\b")]
    private static partial Regex Abbreviated();

    /// <summary>As in "nl", for north and left.</summary>
    [GeneratedRegex("^(?<point>[nsew])[ltru]( [0-9])?$")]
    private static partial Regex Initial();

    [GeneratedRegex($"^{Point}$")]
    private static partial Regex BarePoint();
}
