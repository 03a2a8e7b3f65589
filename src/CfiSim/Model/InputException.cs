namespace CfiSim.Model;

/// <summary>A file or an option cannot be used. The message names the cause and what would be accepted.</summary>
public sealed class InputException : Exception
{
    internal InputException(string message, Exception? cause = null)
        : base(message, cause) { }

    internal static void UnlessWithin(string option, double value, double least, double most, string unit = "")
    {
        if (!(value >= least && value <= most))
        {
            throw new InputException(
                FormattableString.Invariant($"The option {option} is {value}; it takes from {least} to the limit of {most}{unit}.")
            );
        }
    }
}
