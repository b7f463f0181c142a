using RbiPlatform.Assessment.Consequences;
using RbiPlatform.Assessment.Constants;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Inspections;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Models.Codes;

namespace RbiPlatform.Assessment.Threats.External;

/// <summary>Corrosion of steel from outside. Its factor is that of thinning, at a rate from the tables or from what was measured.</summary>
internal abstract class ExternalCorrosion(string id, string title) : Threat(id, title)
{
    protected const double FromC = -12;

    private const double WhereWaterCollects = 2;
    private const double LeastNewWall = 0.875;

    public override string Family => ExternalColumns.Family;

    public abstract override MethodTable<GradeTable> Grades { get; }

    public override IReadOnlyList<MethodTable> Tables => [Rates, Coating.Lives, Grades];

    public override IReadOnlyList<Field> Fields =>
        [
            .. Materials.Fields,
            ConsequenceColumns.OperatingTemperature,
            ExternalColumns.Insulation,
            ExternalColumns.Climate,
            ExternalColumns.WaterCollects,
            Coating.Quality,
            SuspectPlaces.Count,
            EquipmentColumns.Installed,
        ];

    public override IReadOnlyList<Field> InspectionFields =>
        [OuterWall.Thinnest, SuspectPlaces.Stripped, SuspectPlaces.Found];

    /// <summary>By climate, the rate at each temperature.</summary>
    protected abstract MethodTable<Dictionary<string, Polyline>> Rates { get; }

    public override bool IsSuspected(PieceFacts piece) => ExternalColumns.AreDescribed(piece.Row);

    /// <summary>So does a wall that was measured thinner than a mill may make it.</summary>
    public override bool IsShownBy(EquipmentInspection inspection, EquipmentRow row) =>
        inspection.FoundDamage
        || (inspection.Number(OuterWall.Thinnest) is { } mm && !(mm >= LeastNewWall * EquipmentColumns.NominalOf(row)));

    public override Problem? Check(EquipmentInspection inspection, EquipmentRow row) =>
        SuspectPlaces.Check(inspection) ?? OuterWall.Check(inspection, row);

    public override ThreatForecast Forecast(ThreatCase threat)
    {
        var basic =
            BaseRate(threat) * (threat.IsYes(ExternalColumns.WaterCollects, worst: true) ? WhereWaterCollects : 1);
        var wall = new OuterWall(threat, this, RatesOf(threat, basic));
        var belief = BeliefOf(threat);
        var present = belief(null);
        return new ThreatForecast
        {
            RateMmPerYear = wall.RateOn(threat.Piece.AsOf),
            Factor = (day, planned) => wall.Factor(day, planned is null ? present : belief(planned)),
            LifeEnds = wall.LifeEnds(),
            Task = MoreToInspect(threat),
        };
    }

    protected static MethodTable<Dictionary<string, Polyline>> RateTable(string name, string title) =>
        new(name, title, cells =>
            ExternalColumns.Climate.Choices!.All.ToDictionary(
                climate => climate.Text,
                climate => Polyline.Of(cells.Rows, "temperature_c", $"{climate.Text}_mm_per_year")
            )
        );

    /// <summary>The tables' rate from each day on. The first day is the earliest that there is.</summary>
    protected virtual List<(DateOnly From, double MmPerYear)> RatesOf(ThreatCase threat, double basic) =>
        [(DateOnly.MinValue, basic)];

    /// <summary>Whether it passes through other temperatures than its own.</summary>
    protected virtual bool Cycles(ThreatCase threat) => false;

    /// <summary>From 0 to 1, how far the findings on other equipment put the tables' rate in doubt.</summary>
    protected virtual double DoubtFromOthers(ThreatCase threat) => 0;

    private double BaseRate(ThreatCase threat)
    {
        var rates = threat.Table(Rates)[threat.Text(ExternalColumns.Climate, worst: ExternalColumns.Severe)];
        var worstC = rates.Xs.MaxBy(rates.At);
        var own = rates.At(threat.Number(ConsequenceColumns.OperatingTemperature, worstC));
        var isInRange =
            threat.Piece.TemperatureC is not { } celsius || (celsius >= rates.Xs[0] && celsius <= rates.Xs[^1]);

        // Damage, or an engineer's word, shows that the temperature does not protect it.
        if (!isInRange || Cycles(threat) || threat.Damage.Count > 0 || (own == 0 && threat.Least > Susceptibility.None))
        {
            threat.Show("Temperature taken", $"{worstC:0} °C, at which it corrodes fastest");
            return rates.At(worstC);
        }

        return own;
    }

    /// <summary>Damage shows that the earlier inspections are out of date, and that more of it may be about.</summary>
    private Func<PlannedInspection?, double[]> BeliefOf(ThreatCase threat)
    {
        if (threat.IsUnrepaired)
        {
            threat.Notes.Add("Its damage is not repaired, so the fastest of the method's three rates is taken.");
            return _ => [0, 0, 1];
        }

        // A repair that is no inspection of its own belongs to the one that found the damage.
        var found = threat.Damage.FindLast(entry =>
            entry.Inspection is { Finding: InspectionFindings.Damage } or not { Grade: null, CoveragePercent: null }
        ) ?? threat.Damage.LastOrDefault();
        var done = threat
            .Piece.Credits(this)
            .FindAll(credit => found?.IsAfter(credit.Entry) != true)
            .ConvertAll(credit => (credit.Entry.Date, Grade: credit.Grade!.Value));
        threat.Show(done);
        var own =
            found is null || done.Exists(credit => credit.Grade == GradeTable.Grades[0])
                ? 0
                : PlacesOf(threat)?.ChanceOfAnother ?? 1;
        if (own > 0)
        {
            threat.Notes.Add(
                $"Damage was found on {found!.Date.Iso()}, and there may be more, so a faster rate is likelier than the method assumes."
            );
        }

        var others = DoubtFromOthers(threat);
        return planned => Belief(planned is null ? done : [.. done, (planned.Date, planned.Grade)], own, others);
    }

    /// <summary>The best grade has seen every suspect place, so it ends the doubt that the piece's own damage left.</summary>
    private static double[] Belief(
        List<(DateOnly Date, char Grade)> inspections,
        double ownDoubt,
        double doubtFromOthers
    )
    {
        var counts = PieceFacts.Counts(inspections);
        var grades = counts.SelectMany(
            (count, index) =>
                Enumerable.Repeat(GradeTable.Grades[index], Math.Max(0, count - (index == 0 ? 0 : counts[index - 1])))
        );
        return ExternalDamageFactor.Belief(Math.Max(counts[0] > 0 ? 0 : ownDoubt, doubtFromOthers), grades);
    }

    /// <summary>Counted from the inspection that first found the present damage, or else in the latest one.</summary>
    private SuspectPlaces? PlacesOf(ThreatCase threat)
    {
        var seen = threat
            .Piece.Log.Of(Id)
            .FindAll(entry =>
                entry.Inspection.FoundDamage || CreditFor(entry.Inspection, 100, threat.Piece.Tables).Counts
            );
        var first = threat.Damage.FirstOrDefault() ?? seen.LastOrDefault();
        return SuspectPlaces.Of(
            seen.Where(entry => !first!.IsAfter(entry)).Select(entry => entry.Inspection),
            threat.Row
        );
    }

    private EquipmentTask? MoreToInspect(ThreatCase threat)
    {
        if (PlacesOf(threat) is not { } places)
        {
            return null;
        }

        threat.Notes.Add(places.Describe());
        return places is { Corroded: > 0, MoreToStrip: > 0 and var more }
            ? new EquipmentTask(Id, Title, threat.Piece.Log.Of(Id)[^1].Date, places.Describe())
            {
                Technique = TechniquesIn(threat.Piece.Tables).First(),
                CoveragePercent = Math.Ceiling(100.0 * more / places.All),
            }
            : null;
    }
}
