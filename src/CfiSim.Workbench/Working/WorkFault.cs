using CfiSim.Model;

namespace CfiSim.Workbench.Working;

/// <summary>What is wrong with a request, and which field of the page it belongs beside.</summary>
/// <param name="Part">"network", "demand", "plan" or "simulation"; empty where no one part is at fault.</param>
/// <param name="Path">Within that part, as in <see cref="Fault.Path"/>.</param>
/// <param name="Message">A sentence or two.</param>
internal sealed record WorkFault(string Part, string Path, string Message)
{
    public static WorkFault General(string message) => new("", "", message);

    public static IReadOnlyList<WorkFault> In(string part, IEnumerable<Fault> faults) =>
        [.. faults.Select(fault => new WorkFault(part, fault.Path, fault.Message))];

    public static IReadOnlyList<WorkFault> In(string part, InputException refusal) =>
        refusal.Faults.Count > 0 ? In(part, refusal.Faults) : [new WorkFault(part, "", refusal.Message)];
}

/// <summary>The user's work cannot be simulated as it stands.</summary>
internal sealed class RefusedWorkException(IReadOnlyList<WorkFault> faults) : Exception(faults[0].Message)
{
    public IReadOnlyList<WorkFault> Faults => faults;

    public static void ThrowIfAny(IReadOnlyList<WorkFault> faults)
    {
        if (faults.Count > 0)
        {
            throw new RefusedWorkException(faults);
        }
    }
}
