using RbiPlatform.Assessment.Consequences;
using RbiPlatform.Assessment.Constants;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Inspections;
using RbiPlatform.Assessment.Threats.External;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Fields;

namespace RbiPlatform.Assessment.Threats.Cui;

internal sealed class CorrosionUnderInsulation() : ExternalCorrosion("cui", "Corrosion under insulation")
{
    private const double ToC = 176;

    /// <summary>Equipment whose temperature lies this near is its like.</summary>
    private const double LikeK = 50;

    /// <summary>Damage on this many like pieces puts the tables' rate half in doubt.</summary>
    private const double HalfDoubtAt = 2;

    private static readonly Field State = new("insulation_condition", "Condition of the insulation", Quantity.Text)
    {
        Pattern = "(insulation|cladding|jacketing)condition",
        Help = "Good, average or poor, before any renewal that is recorded as work. Without it, poor is taken.",
        Choices = Choices.Spelt("good: above average", "average: fair", "poor: bad, damaged, below average"),
        Section = ExternalColumns.Section,
        InTemplate = true,
    };

    private static readonly Field Complexity = new("complexity", "Complexity", Quantity.Text)
    {
        Help = "How many branches, supports and nozzles pierce the insulation. Without it, high is taken.",
        Choices = Choices.Spelt("low: below average", "average: medium", "high: above average"),
        Section = ExternalColumns.Section,
        InTemplate = true,
    };

    private static readonly Field Cycling = new("cycles", "Cycles or stands idle", Quantity.Text)
    {
        Pattern = "cycles|(cyclic|intermittent)(service)?|(temperature|thermal)cycling",
        OtherHeaders = ["cyclic service"],
        Question = "Does it cycle through −12 to 176 °C, or stand idle there?",
        Help =
            "Whether its temperature often passes through −12 to 176 °C. If so, the worst rate in that range is taken.",
        Choices = ServiceColumns.YesOrNo,
        Section = ExternalColumns.Section,
    };

    private static readonly MethodTable<Dictionary<string, double>> Factors = new(
        "insulation-factors",
        "What multiplies the rate under insulation",
        cells =>
            cells.By(
                row => row.Text("case"),
                row => row.Number("factor", 0, 100),
                new[] { State, Complexity }
                    .SelectMany(field => field.Choices!.All, (field, choice) => $"{field.Name} {choice.Text}")
                    .Append("insulation other")
            )
    );

    public override IReadOnlyList<string> OtherNames => ["under insulation"];

    public override string Remedy =>
        "Strip it, measure the wall, repair what is thin, and recoat it under new insulation.";

    public override IReadOnlyList<Field> Fields => [.. base.Fields, State, Complexity, Cycling];

    public override IReadOnlyList<MethodTable> Tables => [.. base.Tables, Factors];

    public override MethodTable<GradeTable> Grades { get; } =
        GradeTable.Named("cui-grades", "Grades of inspection for corrosion under insulation");

    protected override MethodTable<Dictionary<string, Polyline>> Rates { get; } =
        RateTable("cui-rates", "Rates of corrosion under insulation");

    public override IEnumerable<Condition> Screen(PieceFacts piece)
    {
        var steady = Condition.Between(piece, FromC, ToC);
        yield return Condition.Steel(piece);
        yield return new Condition(
            ExternalColumns.IsInsulated(piece.Row),
            "It is not insulated.",
            ExternalColumns.Insulation
        );
        yield return steady.Holds == false || piece.Row.IsYes(Cycling) == true
            ? Condition.Yes(piece, Cycling, $"It runs outside {FromC} to {ToC} °C, and does not cycle through them.")
            : steady;
    }

    /// <summary>Most equipment that runs outside the range stays there.</summary>
    public override bool IsSuspected(PieceFacts piece) =>
        base.IsSuspected(piece) && (Condition.Between(piece, FromC, ToC).Holds != false || piece.Row.Has(Cycling));

    protected override bool Cycles(ThreatCase threat) => threat.IsKnownToBe(Cycling);

    protected override List<(DateOnly From, double MmPerYear)> RatesOf(ThreatCase threat, double basic)
    {
        var factors = threat.Table(Factors);
        double FactorOf(Field field, string value) =>
            factors.TryGetValue($"{field.Name} {value}", out var factor) ? factor : factors["insulation other"];
        double Read(Field field, string worst) => FactorOf(field, threat.Text(field, worst));

        var rate = basic * Read(ExternalColumns.Insulation, ExternalColumns.OtherInsulation) * Read(Complexity, "high");
        var renewals = threat.Piece.Log.Work(EquipmentWork.Reinsulated);
        renewals.ForEach(renewal => threat.Show($"Reinsulated on {renewal.Date.Iso()}", "good from then on"));
        return
        [
            (DateOnly.MinValue, rate * Read(State, "poor")),
            .. renewals.Select(renewal => (renewal.Date, rate * FactorOf(State, "good"))),
        ];
    }

    protected override double DoubtFromOthers(ThreatCase threat)
    {
        var piece = threat.Piece;
        var place = EquipmentColumns.PlaceOf(piece.Row);
        var like = piece
            .Plant.List.Damaged.Where(other =>
                other != piece.History && WallBasis.Agree(place, EquipmentColumns.PlaceOf(other.Row!))
            )
            .Where(other =>
                !(
                    Math.Abs(other.Row!.Number(ConsequenceColumns.OperatingTemperature) - piece.TemperatureC ?? 0)
                    > LikeK
                )
            )
            .Select(other =>
                (
                    other.Id,
                    Found: other.Inspections.LastOrDefault(entry =>
                        entry is { Exclusion: null, Inspection.FoundDamage: true }
                        && entry.IsOf(Id)
                        && entry.Date <= piece.AsOf
                    )
                )
            )
            .Where(other => other.Found is not null)
            .ToList();
        if (like.Count > 0)
        {
            var named = string.Join(", ", like.Take(3).Select(other => $"{other.Id} on {other.Found!.Date.Iso()}"));
            threat.Notes.Add(
                $"Damage was found under the insulation of like equipment in its unit ({named}{(like.Count > 3 ? $", and {like.Count - 3} more" : "")}), so a faster rate is likelier than the method assumes."
            );
        }

        return like.Count / (like.Count + HalfDoubtAt);
    }
}
