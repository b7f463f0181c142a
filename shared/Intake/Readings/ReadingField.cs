using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Intake.Readings;

/// <summary>An optional detail of a reading.</summary>
internal sealed class ReadingField(
    string name,
    string label,
    Quantity quantity,
    Func<ReadingDetails, object?> get,
    Func<ReadingDetails, object?, ReadingDetails> set
) : Field<ReadingDetails>(name, label, quantity, get, set)
{
    /// <summary>Where a correction holds it. Null if it cannot be corrected.</summary>
    public Correction? Correction { get; init; }

    /// <summary>Whether a form asks for it, given the rest of the reading.</summary>
    public Func<ReadingDetails, bool> IsAsked { get; init; } = _ => true;
}

internal sealed record Correction(
    Func<ComponentChange, object?> Get,
    Func<ComponentChange, object?, ComponentChange> Set
);
