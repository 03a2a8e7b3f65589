using CfiSim.Model;

namespace CfiSim.Timing;

/// <summary>How one signal of a candidate uses its detectors.</summary>
/// <param name="Coordinated">The standard phase whose traffic keeps its whole split. The others may end early.</param>
/// <param name="Passage">In seconds.</param>
/// <param name="ForceOff">Who gets the time that a phase does not use.</param>
/// <param name="Recall">Whether a phase that nobody has called is served all the same.</param>
internal sealed record Actuation(string Coordinated, double Passage, ForceOff ForceOff, Recall Recall);
