namespace CfiSim.Model;

/// <summary>
/// A file, a model or an option cannot be used. The message names the cause and what would be accepted.
/// </summary>
public sealed class InputException : Exception
{
    /// <summary>For a program that refuses its own input in the same way as the library does.</summary>
    public InputException(string message, Exception? cause = null)
        : base(message, cause) { }

    /// <summary>
    /// The faults of a network, a demand, a plan or an option, each with its path. It is empty where no one value is
    /// at fault, as for a file that is missing or is not JSON.
    /// </summary>
    public IReadOnlyList<Fault> Faults { get; private init; } = [];

    /// <summary>Throws if there is any fault, with a message that gives them all after its opening words.</summary>
    internal static void ThrowIfAny(string opening, IEnumerable<Fault> faults)
    {
        Fault[] all = [.. faults];
        if (all.Length > 0)
        {
            throw new InputException(opening + string.Join(' ', all.Select(fault => fault.Message))).WithFaults(all);
        }
    }

    internal static InputException About(string path, string message) =>
        new InputException(message).WithFaults([new Fault(path, message)]);

    internal static void UnlessWithin(string option, double value, double least, double most, string unit = "")
    {
        if (!(value >= least && value <= most))
        {
            throw About(
                option,
                FormattableString.Invariant(
                    $"The option {option} is {value}; it takes from {least} to the limit of {most}{unit}."
                )
            );
        }
    }

    internal InputException WithFaults(IEnumerable<Fault> faults) =>
        new(Message, InnerException) { Faults = [.. faults] };
}
