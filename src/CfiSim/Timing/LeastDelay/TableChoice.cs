using Google.OrTools.LinearSolver;

namespace CfiSim.Timing;

/// <summary>The mixed-integer program that picks one table, and in it one timing for each signal.</summary>
/// <param name="Plan">Null when the solver found none.</param>
/// <param name="StoppedEarly">Whether it reached its limit before it had proved its answer.</param>
internal sealed record TableChoice(Candidate? Plan, bool StoppedEarly)
{
    /// <param name="tables">To choose from.</param>
    /// <param name="leastFit">Entries that fit worse are ruled out.</param>
    /// <param name="nodeLimit">On the solver's work.</param>
    public static TableChoice Solve(IReadOnlyList<PlanTable> tables, Fit leastFit, int nodeLimit)
    {
        using var program = new Milp(nodeLimit);
        List<LinearExpr> costs = [];
        List<(PlanTable Table, Variable[][] Chosen)> choices = [];
        foreach (var table in tables)
        {
            Variable[] OneForEach(List<PhaseCycle> timings) => [.. timings.Select(_ => program.Whole(0, 1))];

            Variable[][] chosen = [.. table.Timings.Select(OneForEach)];
            var tableIsChosen = chosen[Candidate.MainSignal][0];
            foreach (var ofCrossover in chosen.Skip(1))
            {
                program.Require(ofCrossover.Sum() == tableIsChosen);
            }

            costs.AddRange(table.Pairs.Select(pair => AddPair(program, pair, chosen, leastFit)));
            choices.Add((table, chosen));
        }

        program.Require(choices.Select(each => each.Chosen[Candidate.MainSignal][0]).ToArray().Sum() == 1);
        if (!program.Maximize(-Milp.Sum(costs)))
        {
            return new TableChoice(null, !program.Proven && !program.IsInfeasible);
        }

        static bool IsChosen(Variable variable) => Milp.Value(variable) == 1;

        var (best, variables) = choices.First(each => IsChosen(each.Chosen[Candidate.MainSignal][0]));
        int[] places = [.. variables.Select(ofSignal => Array.FindIndex(ofSignal, IsChosen))];
        return new TableChoice(best.PlanOf(places), !program.Proven);
    }

    /// <summary>
    /// A variable for each entry is 1 exactly when both of its timings are chosen. Returns the pair's cost.
    /// </summary>
    private static LinearExpr AddPair(Milp program, PlanTable.Pair pair, Variable[][] chosen, Fit leastFit)
    {
        var (first, second) = (chosen[pair.First], chosen[pair.Second]);
        List<(int Row, int Column, Variable IsChosen)> entries = [];
        for (int row = 0; row < first.Length; row++)
        {
            for (int column = 0; column < second.Length; column++)
            {
                bool isAllowed = pair.Entries[row, column].Fit >= leastFit;
                entries.Add((row, column, program.Real(0, isAllowed ? 1 : 0)));
            }
        }

        foreach (var row in entries.GroupBy(entry => entry.Row, entry => entry.IsChosen))
        {
            program.Require(row.ToArray().Sum() == first[row.Key]);
        }

        foreach (var column in entries.GroupBy(entry => entry.Column, entry => entry.IsChosen))
        {
            program.Require(column.ToArray().Sum() == second[column.Key]);
        }

        return Milp.Sum(entries.Select(entry => entry.IsChosen * pair.Entries[entry.Row, entry.Column].Cost));
    }
}
