using RbiPlatform.Assessment.Consequences;
using RbiPlatform.Assessment.Forecasting;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Assessment.Equipment;

/// <summary>The consequence that a piece is judged by: its row's, or else the worst of its walls'.</summary>
/// <param name="Figures">Null if neither gives one.</param>
internal sealed record PieceConsequence(
    EquipmentConsequence? Figures,
    ConsequenceWorking? Working,
    OutsideMethod? Outside
)
{
    /// <summary>Where it comes from, for a kind of equipment that the method does not cover.</summary>
    public string? Note { get; private init; }

    public static PieceConsequence Of(EquipmentPiece piece, PlantEquipment plant)
    {
        var listed = piece.Row is null ? null : plant.ConsequenceOf(piece.Row);
        if (listed?.Figures is not { } figures)
        {
            return new PieceConsequence(OfWalls(piece, plant), null, listed?.Outside);
        }

        var working = listed.Working();
        figures = working?.Explain(figures)
            ?? figures with
            {
                Notes = figures.Notes is [] ? ["The equipment list gives it. It was not computed."] : figures.Notes,
            };
        if (piece.Walls.FirstOrDefault(wall => wall.Risk?.Consequence > figures.Cost.Total) is { } dearer)
        {
            figures = figures with
            {
                Notes =
                [
                    .. figures.Notes,
                    $"The register gives the wall {dearer.Id} a greater consequence, which counts for that wall's date only.",
                ],
            };
        }

        return new PieceConsequence(figures, working, null) { Note = listed.Figures.Notes is [var note] ? note : null };
    }

    /// <summary>Beside computed consequences a default would be a guess, so only a typed consequence of a wall counts there.</summary>
    private static EquipmentConsequence? OfWalls(EquipmentPiece piece, PlantEquipment plant)
    {
        var risks = piece.Walls.Select(wall => wall.Risk).OfType<Risk>().ToList();
        var isDefault = risks.TrueForAll(risk => risk.ConsequenceIsDefault == true);
        if (risks.Count == 0 || (isDefault && plant.List.Rows.Count > 0))
        {
            return null;
        }

        var cost = risks.Max(risk => risk.Consequence);
        var category = risks.Select(risk => risk.ConsequenceCategory).Max(StringComparer.Ordinal)!;
        return new EquipmentConsequence(
            isDefault ? ConsequenceSources.Default : ConsequenceSources.Walls,
            category,
            new LeakCost(cost)
        )
        {
            CostCategory = RiskMatrix.Letter(RiskMatrix.CategoryOf(cost, plant.Settings.Plant.Risk.ConsequenceBounds)),
            Notes =
            [
                isDefault
                    ? "No consequence is given, so the settings' default is taken."
                    : "It is the worst of its walls' in the register, counted once.",
            ],
        };
    }
}
