using Google.OrTools.LinearSolver;

namespace CfiSim.Timing;

/// <summary>A mixed-integer program on SCIP, solved to proven optimality within a limit on work.</summary>
internal sealed class Milp : IDisposable
{
    // On a few dozen variables, plain branching ends sooner than cuts, restarts and the costlier heuristics can pay
    // off. Presolving is off because it discards feasible plans when a flow is within a vehicle an hour of saturation.
    private const string Settings = """
        misc/catchctrlc = FALSE
        timing/enabled = FALSE
        numerics/feastol = 1e-9
        presolving/maxrounds = 0
        presolving/maxrestarts = 0
        separating/maxrounds = 0
        separating/maxroundsroot = 0
        conflict/enable = FALSE
        branching/pscost/priority = 100000
        heuristics/alns/freq = -1
        heuristics/crossover/freq = -1
        heuristics/feaspump/freq = -1
        heuristics/gins/freq = -1
        heuristics/rens/freq = -1
        heuristics/rins/freq = -1
        """;

    private readonly Solver solver =
        Solver.CreateSolver("SCIP") ?? throw new InvalidOperationException("OR-Tools has no SCIP solver.");

    public Milp(int nodeLimit)
    {
        string settings = FormattableString.Invariant($"{Settings}\nlimits/totalnodes = {nodeLimit}");
        if (!solver.SetSolverSpecificParametersAsString(settings))
        {
            solver.Dispose();
            throw new InvalidOperationException("SCIP refused its settings.");
        }
    }

    /// <summary>Whether every solve so far ended with a proven optimum.</summary>
    public bool Proven { get; private set; } = true;

    /// <summary>Whether the last solve proved that there is no solution.</summary>
    public bool IsInfeasible { get; private set; }

    public double ObjectiveValue => solver.Objective().Value();

    public static int Value(Variable whole) => (int)Math.Round(whole.SolutionValue());

    public static LinearExpr Sum(IEnumerable<LinearExpr> terms) => terms.ToArray().Sum();

    public Variable Whole(int min, int max) => solver.MakeIntVar(min, max, "");

    public Variable Real(double min, double max = double.PositiveInfinity) => solver.MakeNumVar(min, max, "");

    public void Require(LinearConstraint constraint) => solver.Add(constraint);

    /// <summary>Returns whether there is a solution to read.</summary>
    public bool Maximize(LinearExpr objective)
    {
        solver.Maximize(objective);
        using var parameters = new MPSolverParameters();
        parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
        var status = solver.Solve(parameters);
        IsInfeasible = status == Solver.ResultStatus.INFEASIBLE;
        Proven &= status == Solver.ResultStatus.OPTIMAL;
        return status is Solver.ResultStatus.OPTIMAL or Solver.ResultStatus.FEASIBLE;
    }

    public void Dispose() => solver.Dispose();
}
