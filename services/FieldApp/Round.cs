using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Hierarchy;
using RbiPlatform.Assessment.Tasks;
using RbiPlatform.Assessment.Threats.Atmospheric;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;
using RbiPlatform.History.Rounds;

namespace RbiPlatform.FieldApp;

/// <summary>All that a device needs to walk a round without the network.</summary>
/// <param name="Walls">In walking order.</param>
internal sealed record Round(
    string Title,
    DateOnly AsOf,
    IReadOnlyList<RoundWall> Walls,
    IReadOnlyList<Drawing> Drawings
)
{
    /// <summary>The listed equipment on the way. Each piece has a checklist for its external visual inspection.</summary>
    public IReadOnlyList<RoundPiece> Equipment { get; init; } = [];
}

/// <param name="Due">The day of its next external visual inspection.</param>
/// <param name="IsBare">Whether it can corrode in the open, so that the checklist covers that threat too.</param>
internal sealed record RoundPiece(string Id, Place Place, DateOnly Due, bool IsBare)
{
    /// <summary>Null for one that needs no such inspection.</summary>
    public static RoundPiece? Of(EquipmentAssessment piece) =>
        piece.Tasks.FirstOrDefault(task => task.Id == ExternalVisualInspection.Name) is { } visual
            ? new RoundPiece(
                piece.Id,
                piece.Place,
                visual.Date,
                piece.Threats.Any(threat => threat.Id == AtmosphericCorrosion.Name)
            )
            : null;
}

/// <param name="Risk">"high", "medium-high", "medium", "low" or "unknown".</param>
/// <param name="Expected">Null where the wall has no forecast.</param>
/// <param name="Positions">The names of those at which it was read before.</param>
internal sealed record RoundWall(
    string Id,
    string Circuit,
    Place? Place,
    string? Description,
    string Risk,
    LastReading? LastReading,
    double? MinimumMm,
    ExpectedRange? Expected,
    IReadOnlyList<string> Positions
)
{
    public static RoundWall Of(ComponentAssessment wall, double? readingSdMm) =>
        new(
            wall.Id,
            wall.Circuit,
            wall.Place,
            wall.Description,
            Format.Level(wall.Risk?.Level).ToLowerInvariant(),
            wall.LastReading,
            wall.MinimumMm,
            ExpectedRange.Of(wall.ThicknessMm, readingSdMm),
            [.. (wall.Positions ?? []).Select(position => position.Name).Order(NaturalOrder.Instance)]
        );
}

/// <summary>About one true reading in a thousand lies beyond each end.</summary>
internal sealed record ExpectedRange(double LeastMm, double MostMm)
{
    private const double Deviations = 3.1;
    private const double DeviationsInBand = 3.29;
    private const double UsualReadingSdMm = 0.2;

    public static ExpectedRange? Of(Band? wall, double? readingSdMm)
    {
        if (wall is null)
        {
            return null;
        }

        var forecastSd = (wall.P95 - wall.P05) / DeviationsInBand;
        var reach = Deviations * double.Hypot(forecastSd, readingSdMm ?? UsualReadingSdMm);
        return new ExpectedRange(Math.Max(0, wall.Mean - reach), Math.Max(0, wall.Mean) + reach);
    }
}

/// <summary>Which walls to walk: those of an assignment, of a plan, or of a part of the plant.</summary>
internal sealed record RoundChoice(
    string? Assignment = null,
    string? Plan = null,
    string? Site = null,
    string? ProcessUnit = null,
    string? Equipment = null,
    string? Circuit = null
);

/// <summary>What an inspector can choose from.</summary>
/// <param name="User">The name of who asks.</param>
/// <param name="Work">Assigned to that name.</param>
/// <param name="Parts">The equipment and circuits that match the search.</param>
internal sealed record RoundMenu(string User, IReadOnlyList<RoundLink> Work, IReadOnlyList<RoundLink> Parts);

internal sealed record RoundLink(string Title, string Address);
