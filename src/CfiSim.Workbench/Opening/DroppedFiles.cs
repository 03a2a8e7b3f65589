using System.Text;
using System.Text.RegularExpressions;
using CfiSim.Files;
using CfiSim.Model;
using CfiSim.Workbench.Working;

namespace CfiSim.Workbench.Opening;

internal sealed record DroppedFile(string Name, byte[] Content);

/// <param name="Work">The files replace their own parts of it.</param>
/// <param name="Files">At most one network, one plan, and one count or Synchro file.</param>
/// <param name="Choice">What the user has chosen so far from the count or Synchro file.</param>
internal sealed record DropRequest(Work Work, IReadOnlyList<DroppedFile> Files, CountChoice Choice);

/// <param name="Work">With the files in it; null if the choice cannot be read.</param>
/// <param name="Menus">What else could be chosen; null where there is nothing to choose.</param>
/// <param name="Problem">Why the choice cannot be read.</param>
internal sealed record DropReply(Work? Work, CountMenus? Menus, string? Problem);

/// <summary>Tells what each file that was dropped on the page is, by what is in it, and opens it.</summary>
internal static partial class DroppedFiles
{
    /// <summary>Enough to pass the white space at the head of a file.</summary>
    private const int OpeningBytes = 1024;

    private enum Kind
    {
        Network,
        Plan,
        Counts,
    }

    /// <exception cref="InputException">A file has an error, or two are of one kind.</exception>
    public static DropReply Open(DropRequest request)
    {
        var files = ByKind(request.Files);
        var work = request.Work;
        CountMenus? menus = null;
        if (files.TryGetValue(Kind.Counts, out var counts))
        {
            var dropped = new DroppedCounts(counts, request.Choice);
            menus = dropped.Menus;
            try
            {
                work = dropped.PutIn(work);
            }
            catch (InputException e) when (menus is not null)
            {
                return new DropReply(Work: null, menus, e.Message);
            }
        }

        if (files.TryGetValue(Kind.Network, out var network))
        {
            // Another site's plan might run on this one, but nobody would want it to.
            var site = NetworkFile.FromBytes(network.Content, network.Name);
            bool isSameSite = site.Name == work.Network["name"]?.ToString();
            work = work.With(site) with { Plan = isSameSite ? work.Plan : null };
        }

        if (files.TryGetValue(Kind.Plan, out var plan))
        {
            work = work.With(PlanFile.FromBytes(plan.Content, WorkChecker.ReadNetwork(work), plan.Name));
        }

        return new DropReply(work, menus, Problem: null);
    }

    private static Dictionary<Kind, DroppedFile> ByKind(IReadOnlyList<DroppedFile> files)
    {
        const string Expected = "Open at most one network, one plan, and one count or Synchro file.";
        if (files.Count is 0 or > WorkLimits.DroppedFiles || files.Contains(null))
        {
            throw new InputException(Expected);
        }

        Dictionary<Kind, DroppedFile> byKind = [];
        foreach (var file in files)
        {
            var kind = KindOf(file);
            if (!byKind.TryAdd(kind, file))
            {
                throw new InputException($"{byKind[kind].Name} and {file.Name} are of the same kind. {Expected}");
            }
        }

        return byKind;
    }

    private static Kind KindOf(DroppedFile file)
    {
        string opening = AsciiOf(file.Content.Take(OpeningBytes)).TrimStart();
        bool isJson = opening.StartsWith('{') || file.Name.EndsWith(".json", StringComparison.OrdinalIgnoreCase);
        if (!isJson)
        {
            return Kind.Counts;
        }

        return ListOfPhases().IsMatch(AsciiOf(file.Content)) ? Kind.Plan : Kind.Network;
    }

    /// <summary>The plain letters and marks of a text, in whichever encoding.</summary>
    private static string AsciiOf(IEnumerable<byte> bytes) =>
        Encoding.ASCII.GetString([.. bytes.Where(code => code is > 0 and < 128)]);

    /// <summary>A network may have the same key, but there it holds an object.</summary>
    [GeneratedRegex("\"phases\"\\s*:\\s*\\[", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex ListOfPhases();
}
