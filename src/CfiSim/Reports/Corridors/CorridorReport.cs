using CfiSim.Analysis;
using CfiSim.Files;

namespace CfiSim.Reports;

/// <summary>A corridor's results in words, tables and JSON.</summary>
internal sealed class CorridorReport
{
    /// <param name="evaluation">The results.</param>
    /// <param name="reading">How the corridor was read, if it came from a file. Its warnings come first.</param>
    public CorridorReport(CorridorEvaluation evaluation, CorridorReading? reading = null)
    {
        ArgumentNullException.ThrowIfNull(evaluation);
        Evaluation = evaluation;
        Reading = reading;
        Conclusion = CorridorText.Conclusion(evaluation);
        Warnings = [.. reading?.Warnings ?? [], .. CorridorText.Warnings(evaluation)];
    }

    /// <summary>The answer, in a few sentences.</summary>
    public string Conclusion { get; }

    /// <summary>Whole sentences. Those about one site begin with its name.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The sites, the whole road, and the road between the sites.</summary>
    public IEnumerable<TextTable> Tables => CorridorTables.Of(Evaluation);

    /// <summary>What was simulated, in a sentence or two.</summary>
    public string Runs => Phrases.Runs(Evaluation.Options.Simulation);

    internal CorridorEvaluation Evaluation { get; }

    internal CorridorReading? Reading { get; }

    /// <summary>The results document, which is the same on every platform and in every locale.</summary>
    public string ToJson() => CorridorJson.Of(Evaluation, Conclusion, Warnings);
}
