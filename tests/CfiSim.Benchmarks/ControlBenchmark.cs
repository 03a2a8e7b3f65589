using CfiSim.Model;
using CfiSim.Timing;

namespace CfiSim.Benchmarks;

/// <summary>
/// Which signals gain from detectors: each kind actuated on a good fixed-time plan, and the search's choice.
/// </summary>
internal sealed class ControlBenchmark() : Benchmark("control")
{
    private static readonly string[] Networks =
        ["conventional", "arterial-today", "tee", "arterial-two-leg", "arterial"];

    public override void Run(bool quick)
    {
        Console.WriteLine("Delay of vehicles and people in s/veh, and its change when these phases are actuated");
        Console.WriteLine($"{"site",-17}  fixed  main signal  crossovers   exits  as searched");
        foreach (var each in Networks.Take(quick ? 1 : Networks.Length).Select(SearchCase.BuiltIn))
        {
            var fixedTime = Candidate.Of(each.Site, each.Refined(seed: 1));
            double delay = each.DelayUnder(fixedTime.Plan);
            string Change(Plan plan) => plan.IsActuated ? $"{each.DelayUnder(plan) / delay - 1:+0.0%;-0.0%}" : "";

            string busierRoad = each.Demand.Present.GroupBy(movement => movement.From().Road())
                .MaxBy(road => road.Sum(movement => each.Demand[movement]))!.Key;
            string atMain = Change(Actuated(fixedTime, [Candidate.MainSignal], coordinated: busierRoad));
            string crossovers = Change(Actuated(fixedTime, fixedTime.Crossovers, coordinated: Phase.Exit));
            string exits = Change(Actuated(fixedTime, fixedTime.Crossovers, coordinated: Phase.Crossover));
            string searched = quick ? "" : Change(each.Refined(seed: 1, ControlKind.Actuated));
            Console.WriteLine($"{each.Name,-17}{delay,7:0.0}{atMain,13}{crossovers,12}{exits,8}{searched,13}");
        }
    }

    private static Plan Actuated(Candidate plan, IEnumerable<int> signals, string coordinated)
    {
        foreach (int signal in signals)
        {
            var actuation = new Actuation(coordinated, Passage: 2, ForceOff.Fixed, Recall.None);
            plan = plan.With(signal, plan[signal].With(actuation));
        }

        return plan.Plan;
    }
}
