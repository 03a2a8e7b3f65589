using CfiSim.Model;
using CfiSim.Simulation;
using CfiSim.Timing;

namespace CfiSim.Analysis;

/// <summary>Refuses the arguments that only code can get wrong, since no file or command line can spell them.</summary>
internal static class CallChecks
{
    private const string Opening = "The options cannot be used: ";

    public static TimingOptions Options(TimingOptions options)
    {
        var faults = new FaultList();
        faults.Choice<OverflowScope>("overflow-scope", options.OverflowScope);
        faults.Choice<ControlKind>("control", options.Control);
        if (faults.Required("simulation", options.Simulation))
        {
            faults.Choice<Arrivals>("arrivals", options.Simulation.Arrivals);
            if (options.Simulation.Precision is { } share and not (> 0 and < 1))
            {
                string problem = FormattableString.Invariant($"precision is {share}");
                faults.Add("precision", $"{problem}; it must be a share above 0 and below 1.");
            }
        }

        InputException.ThrowIfAny(Opening, faults.All);
        return options;
    }

    public static void Methods(IEnumerable<TimingMethod> methods)
    {
        var faults = new FaultList();
        foreach (var method in methods)
        {
            faults.Choice<TimingMethod>("method", method);
        }

        InputException.ThrowIfAny(Opening, faults.All);
    }

    /// <summary>Results are told apart by their names, and files are named after them.</summary>
    /// <param name="kind">In the plural, as in "plans".</param>
    /// <param name="names">There must be at least one.</param>
    public static void Names(string kind, IReadOnlyList<string?> names)
    {
        if (names.Count == 0)
        {
            throw InputException.About(kind, $"There are no {kind}; give at least one.");
        }

        var faults = new FaultList();
        HashSet<string> used = new(StringComparer.OrdinalIgnoreCase);
        foreach (var (index, name) in names.Index())
        {
            string path = $"{kind}[{index}].name";
            if (name is null || !used.Add(name))
            {
                string shown = name is null ? "null" : $"\"{name}\" again";
                faults.Add(path, $"{path} is {shown}; each needs its own name.");
            }
        }

        InputException.ThrowIfAny($"The {kind} cannot be told apart: ", faults.All);
    }
}
