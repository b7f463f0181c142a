using RbiPlatform.Assessment.Constants;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Fields;

namespace RbiPlatform.Assessment.Threats.External;

/// <summary>The times in which a coat keeps a threat off a piece: its first, and each later one.</summary>
internal sealed class Coating
{
    public static readonly Field Quality = new("coating", "Coating", Quantity.Text)
    {
        Pattern = "(external)?(coating|paint)(quality)?",
        OtherHeaders = ["coating quality"],
        Help = "The quality of the coat that it got then: none, medium or high. Record a later coat as work.",
        Choices = Choices.Spelt("none: no, poor, low, primer, uncoated", "medium: average, standard", "high: TSA"),
        Section = ExternalColumns.Section,
        InTemplate = true,
    };

    public static readonly MethodTable<Dictionary<string, double>> Lives = new(
        "coating-lives",
        "The years for which a coating prevents loss",
        cells =>
            cells.By(
                row => row.Text("coating"),
                row => row.Number("years", 0, 100),
                Quality.Choices!.All.Select(choice => choice.Text)
            )
    );

    /// <summary>In order, and none overlaps the next.</summary>
    private readonly List<(DateOnly From, DateOnly To)> lives = [];

    /// <summary>Those of them in which no damage was found.</summary>
    private readonly List<(DateOnly From, DateOnly To)> sound = [];

    public Coating(ThreatCase threat, DateOnly inService)
    {
        var first = threat.Piece.Log.Replacement?.Cell(Quality)?.Text ?? threat.Text(Quality, worst: "none");
        var later = threat
            .Piece.Log.Work(EquipmentWork.Recoated)
            .Select(entry => (entry.Date, Quality: entry.Inspection.Cell(Quality)!.Text!));
        List<(DateOnly Date, string Quality)> coats = [(inService, first), .. later];
        foreach (var (index, (from, quality)) in coats.Index())
        {
            var lifeEnds = Years.After(from, threat.Table(Lives)[quality]);
            var to = index + 1 < coats.Count && coats[index + 1].Date < lifeEnds ? coats[index + 1].Date : lifeEnds;
            lives.Add((from, to));
            if (threat.Damage.Find(found => found.Date > from && found.Date <= to) is { } failure)
            {
                threat.Notes.Add(
                    $"The coat of {from.Iso()} gets no credit, since damage was found on {failure.Date.Iso()}."
                );
            }
            else
            {
                sound.Add((from, to));
            }

            if (index > 0)
            {
                threat.Show($"Recoated on {from.Iso()}", quality);
            }
        }
    }

    /// <summary>The years between two days in which no coat protects it.</summary>
    public double ExposedYears(DateOnly from, DateOnly to) => YearsOutside(sound, from, to);

    /// <summary>The same, if every coat has held for its whole life.</summary>
    public double LeastExposedYears(DateOnly from, DateOnly to) => YearsOutside(lives, from, to);

    private static double YearsOutside(List<(DateOnly From, DateOnly To)> coats, DateOnly from, DateOnly to)
    {
        var days = to.DayNumber - from.DayNumber;
        foreach (var coat in coats)
        {
            days -= Math.Max(
                0,
                Math.Min(to.DayNumber, coat.To.DayNumber) - Math.Max(from.DayNumber, coat.From.DayNumber)
            );
        }

        return Math.Max(0, days) / Years.Days;
    }
}
