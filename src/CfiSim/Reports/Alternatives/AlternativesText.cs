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

    /// <summary>The answer, and then its cautions.</summary>
    public static string Conclusion(Alternatives alternatives) =>
        string.Join(' ', CautionText.Of(alternatives).Prepend(Answer(alternatives)));

    public static string Answer(Alternatives alternatives)
    {
        var choice = alternatives.Choice;
        string?[] sentences =
        [
            choice.Layouts.Any(layout => layout.ServesDemand)
                ? null
                : "None of these layouts serves the whole demand with today's lanes.",
            choice.Recommended.Crossovers > 0 ? Build(choice) : BuildNothing(choice),
            Shortcomings(choice),
            CopesWithoutBuilding(choice),
            CloseCall(choice),
            People(alternatives),
        ];
        return string.Join(' ', sentences.OfType<string>());
    }

    public static string Rule(LayoutChoice choice) =>
        "The recommendation is the least construction that serves the demand and gets at least "
        + $"{LayoutChoice.EnoughShare.Percent()} of the best saving in travel time against {InWords(choice.Baseline)}. "
        + $"A CFI must save {LayoutChoice.LeastSaving.Show("0")} s a trip more than can be had without building, "
        + $"unless only a CFI serves the demand. {Trips(choice.Baseline.Periods[0].Options.PeopleWeight)} "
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
        : layout.OverflowsBay ? "yes; bays overflow"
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

    /// <summary>As in "saves 2.2 ± 0.3 s a trip against the retimed signal".</summary>
    public static string Against(Alternative layout, Alternative other)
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

    private static string Trips(double peopleWeight) =>
        peopleWeight == 1
            ? "A trip is a vehicle's, or a person's over a crosswalk."
            : $"A vehicle counts as one trip, and a person on a crosswalk as {peopleWeight.Show("0.##")}.";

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
            string share = choice.ShareOfBest(chosen) is { } some ? some.Percent() : "nearly all";
            string stepLeftOut = LargeStepLeftOut(choice)
                ?? $"{InWords(best).Capitalized()} would save only {FurtherStep(best, chosen)}.";
            sentences.Add($"That is {share} of the best saving. {stepLeftOut}");
            return string.Join(' ', sentences);
        }

        if (choice.StepBefore(chosen) is { } smaller && !ReferenceEquals(smaller, baseline))
        {
            sentences.Add(WhyNotSmaller(choice, smaller));
        }

        if (layouts.Where(layout => layout.Crossovers > chosen.Crossovers).ToList() is [var larger, ..])
        {
            string fault = larger.ServesDemand ? "" : $", and {Fault(larger)}";
            sentences.Add($"{InWords(larger).Capitalized()} {Against(larger, chosen)}{fault}.");
        }

        return string.Join(' ', sentences);
    }

    private static string WhyNotSmaller(LayoutChoice choice, Alternative smaller)
    {
        double share = choice.ShareOfBest(smaller) ?? 0;
        string gets = $"The best smaller layout, {InWords(smaller)}, gets "
            + $"{(share > 0 ? share.Percent() : "none")} of that saving";
        string verdict =
            smaller.ServesDemand ? $"{gets}."
            : share >= LayoutChoice.EnoughShare ? $"{gets}, and is ruled out only because it {Fault(smaller)}."
            : $"{gets}, and {Fault(smaller)}.";
        var further = TimeSaving.Of(choice.Recommended, smaller).SecondsPerTrip;
        return further.Mean is > 0 and < LayoutChoice.LeastSaving
            ? $"{verdict} The last step is small, so weigh it against its cost: "
                + $"{InWords(choice.Recommended)} saves {FurtherStep(choice.Recommended, smaller)}."
            : verdict;
    }

    /// <summary>
    /// Where the baseline is very slow, a tenth of the best saving can be more than would justify a CFI by itself.
    /// </summary>
    private static string? LargeStepLeftOut(LayoutChoice choice)
    {
        var (_, baseline, chosen, best) = choice;
        return TimeSaving.Of(best, chosen).SecondsPerTrip.Mean >= LayoutChoice.LeastSaving
            ? $"But the step left out is large, so weigh it against its cost: {InWords(best)} would save "
                + $"{FurtherStep(best, chosen)}. That is a small share only because {InWords(baseline)} is so slow."
            : null;
    }

    /// <summary>As in "2.2 ± 0.3 s a trip more, for 2 more crossovers".</summary>
    private static string FurtherStep(Alternative larger, Alternative smaller)
    {
        int more = larger.Crossovers - smaller.Crossovers;
        return $"{TimeSaving.Of(larger, smaller).SecondsPerTrip.Show()} s a trip more, "
            + $"for {more} more {(more == 1 ? "crossover" : "crossovers")}";
    }

    private static string BuildNothing(LayoutChoice choice)
    {
        var (layouts, baseline, chosen, _) = choice;
        var cfis = layouts.Where(layout => layout.Crossovers > 0).ToList();
        if (cfis.Count == 0)
        {
            return $"Every CFI is left out, for the reasons given. {WithoutBuilding(choice)}";
        }

        if (LargeStepLeftOut(choice) is { } step && choice.ShareOfBest(chosen) is { } most)
        {
            return $"No CFI is recommended, since retiming alone gets {most.Percent()} of the best saving. "
                + $"{WithoutBuilding(choice)} {step}";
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
            string advice =
                chosen.Name != Alternatives.Today ? "Keep today's lanes and retime the signal:"
                : chosen.Safety.IsSafe ? "Keep today's timing:"
                : "Keep today's lanes, and make today's timing safe. As it stands,";
            return $"{advice} delay is {ByPeriod(chosen, period => Delay(chosen.Results[period]))}.";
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

    /// <summary>Null unless a CFI is recommended where today's lanes give level of service D or better.</summary>
    private static string? CopesWithoutBuilding(LayoutChoice choice)
    {
        var serving = choice.Layouts.Where(layout => layout is { Crossovers: 0, ServesDemand: true }).ToList();
        if (choice.Recommended.Crossovers == 0 || serving.Count == 0)
        {
            return null;
        }

        var unbuilt = LayoutChoice.Quickest(serving);
        char worst = unbuilt.Results.Max(result => result.Simulation.Overall.LevelOfService);
        return worst <= 'D'
            ? $"The case rests on time saved, not on capacity: {InWords(unbuilt)} carries this demand at LOS {worst}"
                + (unbuilt.OverflowsBay ? ", although its turn bays overflow." : ".")
            : null;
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

    private static string Fault(Alternative layout) =>
        layout.GridlockShare > 0 ? $"locks in {layout.GridlockShare.Percent()} of replications"
        : layout.IsOverCapacity ? $"is over capacity{WhereOverCapacity(layout)}"
        : "has a queue that overflows its storage too often";

    /// <summary>As in ": WBL has a v/c of 1.05 in the busiest quarter of an hour".</summary>
    private static string WhereOverCapacity(Alternative layout)
    {
        var (result, period) =
            layout.Results.Zip(layout.Periods).MaxBy(pair => pair.First.Simulation.Overall.DegreeOfSaturation);
        var (movement, measures) = result.Simulation.Movements.MaxBy(pair => pair.Value.DegreeOfSaturation);
        string when = period.Demand.HasPeakHourFactors ? " in the busiest quarter of an hour" : "";
        bool isServed = !UnservedDemand.Of(result, period.Demand, period.Options.Simulation).IsNoticeable;
        return $": {movement} has a v/c of {measures.DegreeOfSaturation.Show("0.00")}{when}{PeakText.In(period.Name)}"
            + (isServed ? ", although the simulation gets nearly all of the traffic through" : "");
    }

    private static string DelayChange(Alternative from, Alternative to) =>
        ByPeriod(to, period => $"from {Delay(from.Results[period])} to {Delay(to.Results[period])}");

    private static string Delay(PlanResult result) =>
        $"{(result.Locks ? "at least " : "")}{result.Delay.Show()} s (LOS {result.Simulation.Overall.LevelOfService})";

    private static string ByPeriod(Alternative layout, Func<int, string> figures) =>
        Wording.List(layout.Periods.Select((period, index) => figures(index) + PeakText.In(period.Name)), "and");
}
