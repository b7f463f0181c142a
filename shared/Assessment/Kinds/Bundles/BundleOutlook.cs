using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Extremes;
using RbiPlatform.Assessment.Threats;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Models.Extremes;

namespace RbiPlatform.Assessment.Kinds.Bundles;

/// <summary>One bundle's chance of a leak: the greater of what like bundles say and what its own sample of tubes does.</summary>
internal sealed class BundleOutlook
{
    /// <summary>An inspection finds this share of what would leak in the run after it.</summary>
    public const double Detection = 0.5;

    /// <summary>Of the thickest reading, for a bundle whose list gives no wall.</summary>
    private const double UnknownWall = 1.1;

    private readonly LifeBelief belief;
    private readonly DateOnly born;
    private readonly DateOnly? clearUntil;
    private readonly ThinnestBlock? thinnest;
    private readonly double nominalMm;

    /// <param name="inspected">The last inspection that counts.</param>
    public BundleOutlook(ThreatCase threat, LifeBelief belief, EquipmentInspection? inspected)
    {
        var records = threat.Piece.Log.Of(TubeLeak.Name).ConvertAll(entry => entry.Inspection);
        (this.belief, InService) = (belief, threat.InService());
        RunYears = threat.Row.Number(BundleColumns.RunYears) ?? BundleColumns.UsualRunYears;

        // Plugging a leak leaves the other tubes as worn as they were, so the bundle counts as at least at the end of its life.
        var failed = records.Find(record => BundleGroup.EndsLife(record, threat.Row))?.Date;
        born =
            failed is { } day && Years.Between(InService, day) < belief.ScaleYears
                ? Years.After(day, -belief.ScaleYears)
                : InService;
        clearUntil = inspected is { FoundDamage: false } ? Years.After(inspected.Date, RunYears) : null;
        var samples = records.FindAll(record => record.Cell(WallSample.Walls) is not null);
        if (samples is [.., var latest])
        {
            var (sampled, estimate) = samples
                .Where(record => record.Date >= latest.Date.AddDays(-KindThreat.DaysOfOutage))
                .Select(record =>
                    (record, Estimate: WallSample.Estimate(record, threat.Row.Number(BundleColumns.Tubes))!)
                )
                .MinBy(one => (one.Estimate.ThinnestMm.P05, one.Estimate.ThinnestMm.Median));
            Sample = (sampled.Date, estimate);
            thinnest = new ThinnestBlock(WallSample.Of(sampled)!, estimate.Blocks);
            nominalMm = Math.Max(
                thinnest.Readings[^1],
                threat.Number(EquipmentColumns.Nominal, UnknownWall * thinnest.Readings[^1])
            );
        }
    }

    public DateOnly InService { get; }
    public double RunYears { get; }

    /// <summary>The worst of the latest opening. Null if none was taken of these tubes.</summary>
    public (DateOnly Date, ExtremeEstimate Estimate)? Sample { get; }

    /// <summary>Given no leak before the first day.</summary>
    public double ChanceBetween(DateOnly from, DateOnly until)
    {
        var (start, end) = (AgeOn(from), AgeOn(until));
        var clear = Math.Clamp(AgeOn(clearUntil ?? from), start, end);
        var sound = (1 - belief.ChanceBetween(start, clear, 1 - Detection)) * (1 - belief.ChanceBetween(clear, end));
        return Math.Max(
            1 - sound,
            HoledBy(until) - HoledBy(from) is var rise && HoledBy(from) < 0.5
                ? rise / (1 - HoledBy(from))
                : HoledBy(until)
        );
    }

    public double ChanceWhenNew(double years) => belief.ChanceBetween(0, years);

    /// <summary>Of a new bundle's life, what retubing on a day throws away.</summary>
    public double ShareLeftOn(DateOnly day) =>
        Math.Min(1, belief.MedianYearsLeft(AgeOn(day)) / belief.MedianYearsLeft(0));

    /// <summary>The day on which the sample's bound reaches a wall, if pits go on as they have. Null without a sample.</summary>
    public DateOnly? BoundReaches(double wallMm) =>
        Sample is var (day, estimate)
            ? Years.After(
                day,
                SampledAge * Math.Max(0, estimate.ThinnestMm.P05 - wallMm) / (nominalMm - estimate.ThinnestMm.P05)
            )
            : null;

    private double SampledAge => Math.Max(1, Years.Between(InService, Sample!.Value.Date));

    private double AgeOn(DateOnly day) => Math.Max(0, Years.Between(born, day));

    /// <summary>A pit is through by a day if it was deep enough when the sample was taken.</summary>
    private double HoledBy(DateOnly day) =>
        thinnest?.ChanceBelow(
            nominalMm * (1 - SampledAge / (SampledAge + Math.Max(0, Years.Between(Sample!.Value.Date, day))))
        )
        ?? 0;
}
