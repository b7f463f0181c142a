namespace RbiPlatform.Contracts.Results;

/// <summary>The result of <c>rbi assess</c>.</summary>
/// <param name="Components">In the order of the plan: by risk level, then by due date.</param>
public sealed record PlantAssessment(
    DateOnly AsOf,
    IReadOnlyList<ComponentAssessment> Components,
    IReadOnlyList<CircuitSummary> Circuits
);
