using RbiPlatform.Contracts.Plant;
using RbiPlatform.Intake.Files;

namespace RbiPlatform.Intake.Listings;

/// <summary>A patch of metal loss, as one row of a listing gives it.</summary>
/// <param name="Id">Null if the listing gives none.</param>
/// <param name="MayBeThrough">Its depth is the whole wall, or more than the tool can size.</param>
internal sealed record ListedFeature(
    Row Row,
    string? Id,
    DateOnly Date,
    FeaturePlace Place,
    Flaw Flaw,
    double? SdMm,
    bool MayBeThrough
)
{
    public string Name => Id ?? Place.Name();

    /// <summary>How a table of matches names it.</summary>
    public string Key => $"{Date:O} {Name}";

    /// <summary>The listing gives its depth in per cent of a wall that it does not give.</summary>
    public bool IsWallBorrowed { get; init; }
}
