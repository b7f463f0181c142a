using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Inspections;
using RbiPlatform.Assessment.Threats;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.History;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.Reporting.Equipment;

/// <summary>What screening still asks, and the inspections on record.</summary>
internal sealed class ThreatQueries(HistoryReader history, EquipmentQueries equipment, TimeProvider clock)
{
    /// <summary>The questions that are open in a part or a loop, and the rows that they are about.</summary>
    public async Task<(ScreeningQuestions Open, EquipmentList List)> ScreeningAsync(
        PlantPart? part,
        string? loop,
        CancellationToken cancellation
    )
    {
        var position = await history.PositionAsync(cancellation);
        var list = (await history.EquipmentAsync(position, cancellation)).List;
        var pieces = (await equipment.AllAsync(cancellation)).Where(piece =>
            part.Holds(piece.Place) && (loop is null || piece.CorrosionLoop == loop)
        );

        // The results may lag behind the list, and an answer must never replace one that has just been given.
        var questions = ScreeningQueue
            .Of(pieces)
            .Select(question =>
                question with
                {
                    Equipment =
                    [
                        .. question.Equipment.Where(id => list.RowOf(id)?.Values.ContainsKey(question.Column) == false),
                    ],
                }
            )
            .Where(question => question.Equipment.Count > 0);
        return (new ScreeningQuestions(position, [.. questions]), list);
    }

    /// <summary>By equipment, and then newest first.</summary>
    public async Task<List<StandingInspection>> InspectionsAsync(PlantPart? part, CancellationToken cancellation)
    {
        var plant = await history.EquipmentAsync(HistoryReader.Now, cancellation);
        var rows = plant.List.Rows.Where(row => part.Holds(EquipmentColumns.PlaceOf(row)));
        return
        [
            .. rows.SelectMany(row =>
                InspectionWording.Standing(new PieceFacts(plant.List.HistoryOf(row.Id)!, plant, [], clock.Today()))
            ),
        ];
    }
}
