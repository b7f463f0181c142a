using RbiPlatform.Assessment.Judgements;
using RbiPlatform.Assessment.Operating;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Operating;

namespace RbiPlatform.Assessment.Threats;

/// <summary>Conditions that a piece has met, other than those of its row: an excursion, or its service before a change.</summary>
/// <param name="Until">The last day on which it met them.</param>
/// <param name="Cause">What they were, in a sentence.</param>
/// <param name="WasLasting">It ran under them for years, and not for the days of an excursion.</param>
internal sealed record OtherService(EquipmentRow Row, DateOnly Until, string Cause, bool WasLasting)
{
    private const string ColdestHeader = "coldest_temperature_c";

    /// <summary>When the platform had the last of it. No judgement can have seen the end of one that is running.</summary>
    private DateTimeOffset KnownAt { get; init; }

    public string Question => $"{Cause} That does not rule this threat out. Judge it, or inspect for it.";

    public bool WasSeenBy(Judged? judged) => judged?.Date >= Until && judged.Entry.Fact.Recorded.At >= KnownAt;

    /// <summary>The latest first. What an earlier piece in its place met is left out.</summary>
    public static List<OtherService> Of(PieceFacts piece)
    {
        var process = piece.Plant.List.Process;
        var earlier = piece.History.Changes.Select(
            (applied, index) =>
                new OtherService(
                    piece.History.RowUnder(piece.History.Changes.Take(index))!,
                    applied.Change.From.AddDays(-1),
                    $"Until {applied.Change.Reference} took hold on {applied.Change.From.Iso()}, its service was another.",
                    WasLasting: true
                )
        );
        var excursions =
            from window in process.CountedWindows
            where
                window.Measures is not null
                && (
                    window.Equipment.Contains(piece.Row.Id)
                    || piece.Walls.Any(wall => window.Circuits.Contains(wall.Circuit))
                )
            from excursion in Excursions.Of(process, window, piece.AsOf)
            where excursion.Outlasts
            select new OtherService(
                RowDuring(excursion, window, piece.Row),
                excursion.To,
                excursion.Text,
                WasLasting: false
            )
            {
                KnownAt = excursion.IsRunning
                    ? DateTimeOffset.MaxValue
                    : process.TrackOf(window, piece.AsOf).SentAt(excursion),
            };
        return
        [
            .. earlier
                .Concat(excursions)
                .Where(other => !(other.Until < piece.Log.InService))
                .OrderByDescending(other => other.Until),
        ];
    }

    private static EquipmentRow RowDuring(Excursion excursion, OperatingWindow window, EquipmentRow row)
    {
        var measured = Measured.By(window)!;
        var value = ProcessUnits.Conversion(window.Unit, measured.Unit)!(excursion.Worst);
        var cells = new Dictionary<string, CellValue?> { [measured.Header] = new(value) };
        if (measured == Measured.Temperature && value < row.Values.GetValueOrDefault(ColdestHeader)?.Number)
        {
            cells[ColdestHeader] = new CellValue(value);
        }

        return row.With(cells);
    }
}
