using CfiSim.Model;

namespace CfiSim.Files;

/// <summary>Collects the writes that fail, so that one of them costs neither the other files nor the answer.</summary>
internal sealed class FailedWrites
{
    private readonly List<string> messages = [];

    public IReadOnlyList<string> Messages => messages;

    /// <summary>Returns whether the write succeeded.</summary>
    public bool Attempt(Action write)
    {
        try
        {
            write();
            return true;
        }
        catch (InputException e)
        {
            messages.Add(e.Message);
            return false;
        }
    }
}
