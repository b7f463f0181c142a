using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Contracts.Operating;

/// <summary>A change of service, pressure, temperature, material or throughput. Unlike a correction, it leaves the past as it was.</summary>
/// <param name="Reference">Its number in the company's management of change. It is its id.</param>
/// <param name="From">The day from which it holds, past or future.</param>
public sealed record OperatingChange(string Reference, DateOnly From, string Description)
{
    public IReadOnlyList<string> Equipment { get; init; } = [];
    public IReadOnlyList<string> Circuits { get; init; } = [];

    /// <summary>The new values, by the standard headers of the equipment list.</summary>
    public IReadOnlyDictionary<string, CellValue?> Values { get; init; } = new Dictionary<string, CellValue?>();

    /// <summary>The new throughput, as a multiple of the old.</summary>
    public double? ThroughputFactor { get; init; }

    /// <summary>The new corrosion rate, as a multiple of the old. By default it goes with the throughput.</summary>
    public double? RateFactor { get; init; }

    public bool Equals(OperatingChange? other) =>
        other is not null
        && (Reference, From, Description) == (other.Reference, other.From, other.Description)
        && (ThroughputFactor, RateFactor) == (other.ThroughputFactor, other.RateFactor)
        && Equipment.SequenceEqual(other.Equipment)
        && Circuits.SequenceEqual(other.Circuits)
        && Values.Count == other.Values.Count
        && !Values.Except(other.Values).Any();

    public override int GetHashCode() => HashCode.Combine(Reference, From);
}

public static class ChangeStates
{
    public const string Draft = "draft";
    public const string Approved = "approved";

    /// <summary>Only such a change counts.</summary>
    public const string Applied = "applied";

    public const string Dropped = "dropped";
}

/// <param name="State">One of <see cref="ChangeStates"/>.</param>
/// <param name="Version">Send it with a new draft or a decision, so that neither meets a change that you have not seen.</param>
/// <param name="History">Oldest first.</param>
public sealed record ManagedChange(
    OperatingChange Change,
    string State,
    long Version,
    IReadOnlyList<ChangeStep> History
);

/// <param name="State">The one that the step led to.</param>
public sealed record ChangeStep(Stamp Recorded, string State, string Text);

/// <param name="Changes">The latest first.</param>
public sealed record ManagedChanges(IReadOnlyList<ManagedChange> Changes);

/// <param name="Version">That of the draft which it replaces. Null for a new change.</param>
public sealed record ChangeDraft(OperatingChange Change, long? Version = null);

/// <param name="State">"approved", "applied" or "dropped".</param>
/// <param name="Reason">Required for dropping it.</param>
public sealed record ChangeDecision(string State, long Version, string? Reason = null);

/// <summary>The plant without a change and with it, on the change's first day, or today if that has passed.</summary>
/// <param name="Walls">Those that it moves, the earliest first.</param>
public sealed record ChangeImpact(
    string Reference,
    DateOnly On,
    IReadOnlyList<EquipmentImpact> Equipment,
    IReadOnlyList<WallImpact> Walls,
    IReadOnlyList<string> Notes
);

public sealed record EquipmentImpact(string Id, PieceFigures Before, PieceFigures After)
{
    /// <summary>The titles of the threats that become credible.</summary>
    public IReadOnlyList<string> NewThreats { get; init; } = [];

    /// <summary>Those of the threats that were ruled out, and become open questions.</summary>
    public IReadOnlyList<string> NewQuestions { get; init; } = [];

    /// <summary>The overrulings, acceptances and deferrals that it ends, in sentences.</summary>
    public IReadOnlyList<string> Voids { get; init; } = [];
}

/// <param name="Due">The day of its first task.</param>
public sealed record PieceFigures(
    RiskLevel? Level,
    double LeaksPerYear,
    double? Consequence,
    double? RiskPerYear,
    DateOnly? Due,
    DatedRisk Horizon
);

public sealed record WallImpact(string Id, WallFigures Before, WallFigures After)
{
    /// <summary>The acceptance or the deferral that it ends, in sentences.</summary>
    public IReadOnlyList<string> Voids { get; init; } = [];
}

public sealed record WallFigures(RiskLevel? Level, double? MinimumMm, DateOnly Due, string Reason);
