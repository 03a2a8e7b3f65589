namespace CfiSim.Reports;

/// <summary>
/// A menu and the views that plans.js shows one at a time by it. Without scripts, the first choice is the only one
/// seen.
/// </summary>
internal sealed class Chooser<T>(string id, string label, IReadOnlyList<T> choices, T first, Func<T, string> nameOf)
{
    public Html Menu =>
        choices.Count < 2
            ? Html.Empty
            : $"""
                <p class="controls needs-script"><label>{label} <select id="{id}" class="chooser" autocomplete="off">
                {choices.Select(Option)}</select></label></p>
                """;

    public Html Views(Func<T, Html> viewOf) => $"{choices.Select(choice => View(choice, viewOf(choice)))}";

    private Html Option(T choice) =>
        $"""<option value="{nameOf(choice)}"{(IsFirst(choice) ? " selected" : "")}>{nameOf(choice)}</option>""";

    private Html View(T choice, Html content) =>
        $"""<div data-menu="{id}" data-choice="{nameOf(choice)}"{(IsFirst(choice) ? "" : " hidden")}>{content}</div>""";

    private bool IsFirst(T choice) => EqualityComparer<T>.Default.Equals(choice, first);
}
