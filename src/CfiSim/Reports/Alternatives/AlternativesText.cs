using System.Diagnostics;
using CfiSim.Analysis;
using CfiSim.Model;
using CfiSim.Simulation;

namespace CfiSim.Reports;

/// <summary>Says whether a site should become a CFI, which one, and why not the others.</summary>
internal static class AlternativesText
{
    /// <summary>In seconds a trip. Another search for its plan could move a layout's saving by this much.</summary>
    private const double SearchScatter = 2;

    public static string Conclusion(Alternatives alternatives)
    {
        var choice = alternatives.Choice;
        string?[] sentences =
        [
            choice.Layouts.Any(layout => layout.ServesDemand)
                ? null
                : "None of these layouts serves the whole demand with today's lanes.",
            choice.Recommended.Crossovers > 0 ? Build(choice) : BuildNothing(choice),
            Shortcomings(choice),
            CloseCall(choice),
            ConversionText.LegsTooShort(alternatives),
            People(alternatives),
        ];
        return string.Join(' ', sentences.OfType<string>());
    }

    public static string Rule(LayoutChoice choice) =>
        "The recommendation is the least construction that serves the demand and gets at least "
        + $"{LayoutChoice.EnoughShare.Percent()} of the best saving in travel time against {InWords(choice.Baseline)}. "
        + $"A CFI must save {LayoutChoice.LeastSaving.Show("0")} s a trip more than can be had without building, "
        + "unless only a CFI serves the demand. A trip is a vehicle's, or a person's over a crosswalk. "
        + "Cost, land, access and safety are not weighed.";

    /// <summary>For a cell or a heading, as in "North-south CFI".</summary>
    public static string Title(string layout) =>
        layout is Alternatives.Today or Alternatives.Retimed ? layout.Capitalized() : $"{layout.Capitalized()} CFI";

    /// <summary>For a sentence, as in "the north-south CFI".</summary>
    public static string InWords(Alternative layout) =>
        layout.Name switch
        {
            Alternatives.Today => "today's timing",
            Alternatives.Retimed => "the retimed signal",
            _ => $"the {layout.Name} CFI",
        };

    /// <summary>For a cell: "yes", or what stands in the way.</summary>
    public static string Service(Alternative layout) =>
        layout.GridlockShare > 0 ? "no: locks"
        : layout.IsOverCapacity ? "no: over capacity"
        : layout.BreaksOverflowLimit ? "no: overflows"
        : "yes";

    public static string LeftOut(LeftOutLayout layout, Network network)
    {
        string turn = network.SideOf(MovementKind.Turn);
        string reason = layout switch
        {
            LeftOutLayout.NoTurnToDisplace none =>
                $"no {turn} turn from the {none.Leg.Road()} road has traffic that crosses oncoming traffic, "
                    + "so there is nothing to displace",
            LeftOutLayout.TooManyLanes wide =>
                $"the {wide.Leg.Name()} leg has more than {Limits.MaxLanes} lanes for one movement, "
                    + "which is the most that a displaced leg can have",
            LeftOutLayout.CycleTooShort cycle =>
                $"its phases and crosswalks need a cycle of {cycle.Needed} s, and {cycle.Allowed} s is allowed",
            _ => throw new UnreachableException($"{layout.GetType().Name} has no wording."),
        };
        return $"{Title(layout.Name)} is left out: {reason}.";
    }

    private static string Build(LayoutChoice choice)
    {
        var (layouts, baseline, chosen, best) = choice;
        var saving = choice.SavingOf(chosen);
        string peaks = chosen.Periods.Count == 1 ? "the hour" : $"the {chosen.Periods.Count} peak hours";
        List<string> sentences =
        [
            $"{(chosen.ServesDemand ? "Build" : "The best choice is")} {InWords(chosen)}{DisplacedTurns(chosen)}.",
            $"Against {InWords(baseline)} it saves {saving.SecondsPerTrip.Show()} s a trip, "
                + $"or {saving.Hours.Mean.Show("#,0.#")} hours of travel in {peaks}.",
            $"Delay goes {DelayChange(baseline, chosen)}.",
        ];
        if (!ReferenceEquals(best, chosen))
        {
            int more = best.Crossovers - chosen.Crossovers;
            sentences.Add(
                $"That is {choice.ShareOfBest(chosen)?.Percent()} of the best saving: {InWords(best)} would save only "
                    + $"{TimeSaving.Of(best, chosen).SecondsPerTrip.Show()} s more, "
                    + $"for {more} more {(more == 1 ? "crossover" : "crossovers")}."
            );
            return string.Join(' ', sentences);
        }

        if (choice.StepBefore(chosen) is { } smaller && !ReferenceEquals(smaller, baseline))
        {
            string share = choice.ShareOfBest(smaller) is > 0 and var some ? some.Percent() : "none";
            string fault = smaller.ServesDemand ? "" : $", and {Fault(smaller)}";
            sentences.Add($"The best smaller layout, {InWords(smaller)}, gets {share} of that saving{fault}.");
        }

        if (layouts.Where(layout => layout.Crossovers > chosen.Crossovers).ToList() is [var larger, ..])
        {
            string fault = larger.ServesDemand ? "" : $", and {Fault(larger)}";
            sentences.Add($"{InWords(larger).Capitalized()} {Against(larger, chosen)}{fault}.");
        }

        return string.Join(' ', sentences);
    }

    private static string BuildNothing(LayoutChoice choice)
    {
        var (layouts, baseline, chosen, _) = choice;
        var cfis = layouts.Where(layout => layout.Crossovers > 0).ToList();
        if (cfis.Count == 0)
        {
            return $"Every CFI is left out, for the reasons given. {WithoutBuilding(choice)}";
        }

        var quickest = LayoutChoice.Quickest(cfis);
        var saving = TimeSaving.Of(quickest, chosen).SecondsPerTrip;
        string reason =
            saving.Mean <= (saving.HalfWidth ?? 0) ? ""
            : saving.Mean < LayoutChoice.LeastSaving ? ", which is too little to build for"
            : !quickest.ServesDemand ? $", but {Fault(quickest)}"
            : choice.ShareOfBest(chosen) is { } share && !ReferenceEquals(chosen, baseline)
                ? $", and retiming alone gets {share.Percent()} of the best saving"
            : "";
        string subject = cfis.Count == 1 ? InWords(quickest).Capitalized() : $"The best of them, {InWords(quickest)},";
        return $"No CFI is worth building here. {subject} {Against(quickest, chosen)}{reason}. "
            + WithoutBuilding(choice);
    }

    private static string WithoutBuilding(LayoutChoice choice)
    {
        var (_, baseline, chosen, _) = choice;
        if (ReferenceEquals(chosen, baseline))
        {
            string advice = chosen.Name == Alternatives.Today
                ? "Keep today's timing"
                : "Keep today's lanes and retime the signal";
            return $"{advice}: delay is {ByPeriod(chosen, period => Delay(chosen.Results[period]))}.";
        }

        return $"Retime the signal: it {Against(chosen, baseline)}, and delay goes {DelayChange(baseline, chosen)}.";
    }

    private static string? Shortcomings(LayoutChoice choice)
    {
        var chosen = choice.Recommended;
        if (chosen.ServesDemand)
        {
            return null;
        }

        return choice.Layouts.Any(layout => layout.ServesDemand)
            ? $"{InWords(chosen).Capitalized()} {Fault(chosen)}, but the layouts that serve the demand are no quicker."
            : $"{InWords(chosen).Capitalized()} {Fault(chosen)}.";
    }

    /// <summary>Where the site copes without building, and a CFI only just passes or misses the least saving.</summary>
    private static string? CloseCall(LayoutChoice choice)
    {
        var byBuilding = choice.Layouts.ToLookup(layout => layout.Crossovers > 0);
        if (!byBuilding[true].Any() || !byBuilding[false].Any(layout => layout.ServesDemand))
        {
            return null;
        }

        var saving = TimeSaving.Of(LayoutChoice.Quickest(byBuilding[true]), LayoutChoice.Quickest(byBuilding[false]));
        return Math.Abs(saving.SecondsPerTrip.Mean - LayoutChoice.LeastSaving) < SearchScatter
            ? $"Whether to build at all is a close call: a CFI must save {LayoutChoice.LeastSaving.Show("0")} s a trip "
                + "to be recommended, so the case rests on growth."
            : null;
    }

    private static string? People(Alternatives alternatives)
    {
        var (_, baseline, chosen, _) = alternatives.Choice;
        int period = alternatives.Busiest;
        if (chosen.Results[period].Simulation.AllPeople is not { Count: > 0 } people)
        {
            return null;
        }

        double before = baseline.Results[period].Simulation.AllPeople!.Delay.Mean;
        string against =
            ReferenceEquals(chosen, baseline) ? "" : $", against {before.Show("0")} s with {InWords(baseline)}";
        string peak = PeakText.In(alternatives.Periods[period].Name);
        return $"People wait {people.Delay.Mean.Show("0")} s to cross{peak}{against}.";
    }

    /// <summary>As in ", which displaces the left turns of Mill Road". Empty for a full CFI.</summary>
    private static string DisplacedTurns(Alternative layout)
    {
        var network = layout.Network;
        Compass[] legs = [.. Compasses.All.Where(leg => network[leg].IsDisplaced)];
        if (legs.Length == Compasses.All.Count)
        {
            return "";
        }

        string[] roads = [.. legs.Select(leg => network[leg].Name).OfType<string>().Distinct()];
        return $", which displaces the {Wording.List(legs.Select(leg => leg.Inbound()).Order(), "and")} "
            + $"{network.SideOf(MovementKind.Turn)} {(legs.Length == 1 ? "turn" : "turns")}"
            + (roads.Length > 0 ? $" from {Wording.List(roads, "and")}" : "");
    }

    /// <summary>As in "saves 2.2 ± 0.3 s a trip against the retimed signal".</summary>
    private static string Against(Alternative layout, Alternative other)
    {
        var saving = TimeSaving.Of(layout, other).SecondsPerTrip;
        if (saving.HalfWidth is not null && !saving.IsClearOfZero)
        {
            return $"takes as long as {InWords(other)}, as far as the simulation can tell";
        }

        return saving.Mean >= 0
            ? $"saves {saving.Show()} s a trip against {InWords(other)}"
            : $"takes {new Estimate(-saving.Mean, saving.HalfWidth).Show()} s a trip "
                + $"longer than {InWords(other)}";
    }

    private static string Fault(Alternative layout) =>
        layout.GridlockShare > 0 ? $"locks in {layout.GridlockShare.Percent()} of replications"
        : layout.IsOverCapacity ? "is over capacity"
        : "has a queue that overflows its storage too often";

    private static string DelayChange(Alternative from, Alternative to) =>
        ByPeriod(to, period => $"from {Delay(from.Results[period])} to {Delay(to.Results[period])}");

    private static string Delay(PlanResult result) =>
        $"{(result.Locks ? "at least " : "")}{result.Delay.Show()} s (LOS {result.Simulation.Overall.LevelOfService})";

    private static string ByPeriod(Alternative layout, Func<int, string> figures) =>
        Wording.List(layout.Periods.Select((period, index) => figures(index) + PeakText.In(period.Name)), "and");
}
