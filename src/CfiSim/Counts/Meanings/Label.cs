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

/// <summary>
/// What a heading or a cell says about the vehicles counted. Each part is null where it says nothing.
/// </summary>
internal sealed record Label
{
    public const string SharedLane = "shared";
    public const string OnRed = "on red";
    public const string Slip = "slip";
    public const string Unassigned = "unassigned";

    public static Label Empty { get; } = new();

    /// <summary>The leg that the vehicles arrive on.</summary>
    public Compass? From { get; init; }

    /// <summary>Whether that leg was given by a direction of travel, as NB gives the south leg.</summary>
    public bool IsBound { get; init; }

    /// <summary>A compass point that may be a leg or a direction of travel.</summary>
    public Compass? LegOrDirection { get; init; }

    /// <summary>Whether that point is the initial of a name like NL.</summary>
    public bool IsInitial { get; init; }

    /// <summary>An approach that the model does not have: a diagonal one, or <see cref="Unassigned"/>.</summary>
    public string? OtherLeg { get; init; }

    /// <summary>Two compass points, as in S-W, which may be a movement or a diagonal approach.</summary>
    public (Compass From, Compass To)? Pair { get; init; }

    /// <summary>The leg that the vehicles leave by.</summary>
    public Compass? To { get; init; }

    public Turn? Turn { get; init; }

    /// <summary>Tells apart the counts that add up to one movement and class: lanes, or turns on red.</summary>
    public string Part { get; init; } = "";

    public VehicleClass? Class { get; init; }

    /// <summary>Whether the unit is veh/h.</summary>
    public bool IsRate { get; init; }

    /// <summary>Whether the numbers are speeds, shares or the like, and not counts.</summary>
    public bool IsMeasure { get; init; }

    /// <summary>Whether the words are those for "not known".</summary>
    public bool IsUnassigned { get; init; }

    /// <summary>The words that were not understood.</summary>
    public string UnknownWords { get; init; } = "";

    /// <summary>Whether every word of the cell was understood.</summary>
    public bool IsUnderstood => UnknownWords.Length == 0;

    public bool HasApproach => From is not null || OtherLeg is not null;

    public bool HasTurn => (Turn is not null || To is not null) && !IsMeasure;

    /// <summary>Whether it names an approach, or a compass point that may be one.</summary>
    public bool HasCompass => HasApproach || LegOrDirection is not null;

    public static Label Of(string cell) =>
        // A plain demand is read without the vocabulary, which takes longer to set up than the demand to simulate.
        IsMovement(cell, out var movement)
            ? new Label
            {
                From = movement.From(),
                IsBound = true,
                Turn = (Turn)((int)movement % 3),
            }
            : LabelParser.Parse(cell);

    public static bool IsMovement(string cell, out Movement movement) =>
        Enum.TryParse(cell is [>= 'A', _, _] ? cell : "", ignoreCase: true, out movement);

    /// <summary>Equal for two labels of the same approach, however they are worded.</summary>
    public Label ApproachOnly() =>
        new()
        {
            From = From,
            OtherLeg = OtherLeg,
            LegOrDirection = HasApproach ? null : LegOrDirection,
        };

    /// <summary>Equal for two labels of the same movement.</summary>
    public Label MovementOnly() => ApproachOnly() with { Turn = Turn, To = To };

    /// <summary>Equal for two labels of the same vehicles.</summary>
    public Label Vehicles() => MovementOnly() with { Part = Part, Class = Class ?? VehicleClass.All };

    /// <summary>This label, with what it leaves unsaid taken from another.</summary>
    public Label CompletedBy(Label other) =>
        ReferenceEquals(other, Empty)
            ? this
            : this with
            {
                From = HasApproach ? From : other.From,
                OtherLeg = HasApproach ? OtherLeg : other.OtherLeg,
                LegOrDirection = LegOrDirection ?? other.LegOrDirection,
                IsInitial = LegOrDirection is null ? other.IsInitial : IsInitial,
                To = To ?? other.To,
                Turn = Turn ?? other.Turn,
                Part = Part + other.Part,
                Class = Class ?? other.Class,
                IsRate = IsRate || other.IsRate,
            };

    /// <summary>Settles what could be read in several ways by the role of the column that it stands in.</summary>
    public Label As(Role role) =>
        role switch
        {
            _ when IsUnassigned => new() { OtherLeg = Unassigned },
            Role.Exit when OtherLeg is not null => new() { Turn = Counts.Turn.FifthLeg, Part = OtherLeg },
            Role.Exit => new() { To = To ?? LegOrDirection ?? (IsBound ? From?.Opposite() : From) },
            _ when !IsUnderstood => new() { From = From, OtherLeg = OtherLeg },
            Role.Leg when LegOrDirection is not null && !IsInitial =>
                this with { From = LegOrDirection, LegOrDirection = null },
            Role.Turn when Pair is var (from, to) => this with { From = from, To = to, OtherLeg = null },
            Role.Turn when this is { LegOrDirection: Compass.South, Turn: null, Class: null } => new()
            {
                Turn = Counts.Turn.Through,
            },
            Role.Turn when this is { Part: Slip, Turn: null } => this with { Turn = Counts.Turn.Right },
            _ => Turn is null && Part == Slip ? this with { Part = "" } : this,
        };
}
