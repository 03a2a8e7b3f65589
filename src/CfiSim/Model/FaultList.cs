using System.Diagnostics.CodeAnalysis;
using static System.FormattableString;

namespace CfiSim.Model;

/// <summary>Collects the faults of single values, worded as the file readers word them.</summary>
/// <param name="units">In which lengths and speeds are shown.</param>
internal sealed class FaultList(Units units = Units.Metric)
{
    private readonly List<Fault> faults = [];

    public IReadOnlyList<Fault> All => faults;

    public void Add(string path, string message) => faults.Add(new Fault(path, message));

    /// <summary>Returns whether the number is within its bounds. One that is left out is.</summary>
    public bool Number(string path, double? value, Bounds bounds)
    {
        if (value is not { } given || bounds.Holds(given))
        {
            return true;
        }

        double shown = Math.Round(given / bounds.MetricPerUnit(units), 9);
        Add(path, Invariant($"{path} is {shown}; it must be {bounds.In(units).Accepted}."));
        return false;
    }

    public void Choice<T>(string path, T? value)
        where T : struct, Enum
    {
        if (value is { } given && !Enum.IsDefined(given))
        {
            Add(path, Invariant($"{path} is {given:D}; it must be {Wording.List(Enum.GetNames<T>(), "or")}."));
        }
    }

    /// <summary>Returns whether the value is there.</summary>
    public bool Required(string path, [NotNullWhen(true)] object? value)
    {
        if (value is null)
        {
            Add(path, $"{path} is null; it must have a value.");
        }

        return value is not null;
    }

    public void Name(string path, string? name)
    {
        if (string.IsNullOrWhiteSpace(name))
        {
            Add(path, $"{path} is {(name is null ? "null" : "blank")}; it must be a name.");
        }
    }
}
