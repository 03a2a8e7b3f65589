using CfiSim.Input;
using CfiSim.Model;

namespace CfiSim.Files;

/// <summary>Lets a reader go on after a bad value, so that it finds every one.</summary>
internal sealed class ReadingFaults
{
    private readonly List<InputException> errors = [];

    /// <summary>Throws if there is any fault. The message is that of the first, with its file and line.</summary>
    public static void ThrowIfAny(JsonEntry root, IReadOnlyList<Fault> faults)
    {
        if (faults is [var first, ..])
        {
            throw InputFile.Error(root.File, first.Line ?? root.Line, first.Message).WithFaults(faults);
        }
    }

    /// <summary>The value that is read; null where the key is left out or has a fault.</summary>
    public T? Value<T>(JsonEntry? entry, Func<JsonEntry, T> read)
        where T : struct => Attempt<T?>(() => entry is null ? null : read(entry));

    /// <summary>The same for text, a list or an object.</summary>
    public T? Part<T>(JsonEntry? entry, Func<JsonEntry, T> read)
        where T : class => Attempt(() => entry is null ? null : read(entry));

    /// <summary>The entry, once its keys have been checked. Those that are known can be read all the same.</summary>
    public JsonEntry? WithKeys(JsonEntry? entry, JsonKeys keys, int format)
    {
        Check(() => keys.Check(entry, format));
        return entry;
    }

    public void Check(Action check)
    {
        try
        {
            check();
        }
        catch (InputException error)
        {
            errors.Add(error);
        }
    }

    /// <summary>Throws the first error, with the faults of them all.</summary>
    public void ThrowIfAny()
    {
        if (errors.Count > 0)
        {
            var faults = errors.SelectMany(error => error.Faults);
            throw errors[0].WithFaults(faults.DistinctBy(fault => (fault.Path, fault.Message)));
        }
    }

    private T? Attempt<T>(Func<T?> read)
    {
        try
        {
            return read();
        }
        catch (InputException error)
        {
            errors.Add(error);
            return default;
        }
    }
}
