using RbiPlatform.Assessment.Tasks;
using RbiPlatform.Assessment.Threats;
using RbiPlatform.Contracts.Equipment;

namespace RbiPlatform.Assessment.Equipment;

/// <summary>A piece's leaks a year from all its threats, and what they would cost.</summary>
/// <param name="Threats">Those with a factor that count.</param>
internal sealed record PieceLeaks(
    Thinning Thinning,
    LeakSum Threats,
    EquipmentConsequence? Consequence,
    LeakTarget Target
)
{
    /// <param name="plan">By the id of the threat.</param>
    public double On(DateOnly day, IReadOnlyDictionary<string, PlannedInspection>? plan = null) =>
        Thinning.LeaksOn(day) + Threats.On(day, plan);

    public TaskRisk RiskOf(double leaks) => new(leaks, leaks * Consequence?.Cost.Total);
}
