using RbiPlatform.Contracts.Equipment;

namespace RbiPlatform.Contracts.Results;

/// <summary>What a decision would do, if it were recorded now.</summary>
/// <param name="Walls">Every wall that it names, and then the others that would change noticeably.</param>
/// <param name="CircuitsLeftOut">Circuits that it bears on too, but that were not assessed for this preview.</param>
public sealed record DecisionPreview(IReadOnlyList<WallEffect> Walls, int CircuitsLeftOut)
{
    /// <summary>For a change of the equipment list or the settings: the equipment whose risk would change.</summary>
    public IReadOnlyList<EquipmentChange> Equipment { get; init; } = [];
}

/// <param name="IsNamed">False for a wall that only learns from the named ones, or from new settings.</param>
/// <param name="Before">Null for a new wall, and for one whose circuit was not assessed.</param>
/// <param name="After">Null for a wall that would be withdrawn, and for one whose circuit was not assessed.</param>
public sealed record WallEffect(string Component, bool IsNamed, WallStanding? Before, WallStanding? After)
{
    /// <summary>When it would be due, and why.</summary>
    public NextInspection? Due { get; init; }
}
