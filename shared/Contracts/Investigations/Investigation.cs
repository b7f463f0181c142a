using RbiPlatform.Contracts.Plans;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Contracts.Investigations;

/// <summary>What a reading overturned.</summary>
/// <param name="Reading">Beside the forecast that was made without it.</param>
/// <param name="Before">The component on the day of the reading, without it.</param>
/// <param name="After">The same day, with it.</param>
/// <param name="ShortfallMm">How much thinner it was than forecast. 0 if it was not.</param>
public sealed record Investigation(
    ScoredReading Reading,
    ComponentAssessment Before,
    ComponentAssessment After,
    double ShortfallMm
)
{
    /// <summary>The explanations of the wall's readings that are alive today. Null if ordinary corrosion will do.</summary>
    public Explanations? Explanations { get; init; }

    /// <summary>The plans that were made without the reading, newest first.</summary>
    public IReadOnlyList<PlanReliance> Plans { get; init; } = [];

    /// <summary>The circuit's other components that the reading bears on most.</summary>
    public IReadOnlyList<Neighbour> Neighbours { get; init; } = [];
}

/// <param name="Item">What the plan said of the component. Null if it did not list it.</param>
/// <param name="Why">Why the plan did not look sooner.</param>
public sealed record PlanReliance(Plan Plan, PlanItem? Item, string Why);

/// <summary>Another component's failure probability at the horizon.</summary>
/// <param name="Without">If the reading had not been taken.</param>
/// <param name="With">As it stands. A surprise is kept out of the circuit's learning, so this may be the same.</param>
/// <param name="IfSameLoss">If its wall is short by as much as the reading was: the case that the cause is shared.</param>
public sealed record Neighbour(string Component, DateOnly? Due, double Without, double With, double IfSameLoss)
{
    /// <summary>Whether the reading itself has raised its probability by a visible amount.</summary>
    public bool LooksWorse => With > 1.1 * Without + 1e-5;

    /// <summary>Whether it is worth reading sooner: it looks worse, or a shared cause would put it over 1%.</summary>
    public bool IsExposed => LooksWorse || IfSameLoss > 0.01;
}
