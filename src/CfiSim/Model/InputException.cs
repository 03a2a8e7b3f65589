namespace CfiSim.Model;

/// <summary>A file or an option cannot be used. The message names the cause and what would be accepted.</summary>
public sealed class InputException : Exception
{
    internal InputException(string message, Exception? cause = null)
        : base(message, cause)
    {
    }
}
