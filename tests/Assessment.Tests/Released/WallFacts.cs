using RbiPlatform.Contracts.Fitness;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Rounds;

namespace RbiPlatform.Assessment.Tests.Released;

/// <summary>One simulated wall's stream: untidy readings, and every decision that can be made about them.</summary>
internal sealed class WallFacts
{
    private const string Reason = "Simulated.";

    private readonly Dice dice;
    private readonly CircuitConditions circuit;
    private readonly ComponentDetails details;
    private readonly List<ComponentFact> facts = [];
    private readonly List<Reading> readings = [];
    private readonly double nominalMm;
    private readonly double startMm;
    private readonly double rateFactor;
    private readonly DateOnly? renewed;
    private readonly bool hasPositions;

    private WallFacts(Dice dice, CircuitConditions circuit, int number)
    {
        this.dice = dice;
        this.circuit = circuit;
        nominalMm = dice.Pick(6.02, 7.11, 9.53, 12.7, 22);
        details = RegisterRows.Draw(dice, circuit, number, nominalMm);
        startMm = nominalMm * (Blemish(0.08) ? 1.35 : 1 + dice.Noise(0.02));
        rateFactor = Math.Exp(dice.Noise(0.3)) * (Blemish(0.05) ? 3 : 1);
        renewed = Blemish(0.12) ? circuit.AsOf.AddDays(-dice.Whole(20, 850)) : null;
        hasPositions = Blemish(0.1);
    }

    private DateOnly Lately => circuit.AsOf.AddDays(-dice.Whole(0, 120));

    public static IEnumerable<CaseFact> Draw(Dice dice, CircuitConditions circuit, int number)
    {
        var wall = new WallFacts(dice, circuit, number);
        wall.facts.Add(new ComponentRegistered(wall.details, Dice.Stamp));
        wall.Measure();
        wall.ReviewReadings();
        wall.ChangeItsLife();
        wall.MoveItsDate();
        wall.RaiseDoubts();
        return wall.facts.Select(fact => CaseFact.Of(wall.details.Id, fact));
    }

    private bool Blemish(double probability) => dice.Chance(probability * circuit.Untidiness);

    private void Measure()
    {
        var share = Blemish(0.05) ? 0 : 0.9;
        foreach (var (day, offsetMm) in circuit.Surveys.Where(_ => dice.Chance(share)))
        {
            var isSlip = Blemish(0.06);
            Read(day, offsetMm, isSlip ? dice.Pick(0.1, 0.4, 0.7, 0.85, 1.2, 1.6, 10) : 1);
            if (dice.Chance(isSlip ? 0.5 : 0.04))
            {
                Read(day.AddDays(dice.Pick(0, 1, 20)), 0, 1);
            }
        }

        var sensorDays = Blemish(0.015) ? dice.Whole(40, 160) : 0;
        var everyDays = dice.Pick(1, 5);
        for (var day = sensorDays; day > 0; day--)
        {
            Read(circuit.AsOf.AddDays(-day * everyDays), 0, dice.Chance(0.02) ? 0.6 : 1);
        }
    }

    private void Read(DateOnly day, double offsetMm, double slip)
    {
        var since = renewed < day ? renewed.GetValueOrDefault() : circuit.Installed;
        var trueMm = startMm - rateFactor * circuit.LossMm(since, day);
        var mm = Math.Max(0.3, Math.Round(slip * (trueMm + offsetMm + dice.Noise(circuit.ErrorSdMm)), 2));
        var isHot = Blemish(0.04);
        var reading = new Reading($"{details.Id}/{readings.Count}", details.Id, day, mm)
        {
            SdMm = dice.Maybe(0.08, dice.Pick(0.05, 0.3)),
            Method = circuit.NamesMethods ? dice.Pick("UT", "ut", "RT", "scan", "pit gauge") : null,
            Positions = hasPositions ? Positions(mm) : null,
            TemperatureC = isHot ? dice.Between(40, 400) : null,
            TemperatureCorrected = isHot ? dice.Maybe(0.3, true) : null,
            Flaw =
                Blemish(0.02) && mm < nominalMm
                    ? new Flaw(nominalMm, Math.Round(nominalMm - mm, 2)) { WallIsAssumed = dice.Chance(0.5) }
                    : null,
            Note = Blemish(0.03)
                ? dice.Pick("crack at the seam", "no cracks or leaks", "no access, leak at weld", "paint cracked")
                : null,
        };
        readings.Add(reading);
        facts.Add(new WallMeasured(reading, Dice.Stamp));
    }

    private Dictionary<string, double> Positions(double thinnestMm) =>
        new()
        {
            [dice.Chance(0.8) ? "bottom" : "side"] = thinnestMm,
            ["top"] = Math.Round(thinnestMm + dice.Between(0, 1.5), 2),
        };

    private void ReviewReadings()
    {
        foreach (var reading in readings.Where(_ => Blemish(0.08)))
        {
            var corrected = reading with { ThicknessMm = Math.Round(reading.ThicknessMm + 0.4, 2), Positions = null };
            ComponentFact[] reviews =
            [
                new ReadingCorrected(corrected, Reason, Dice.Stamp),
                new ReadingExcluded(reading.Id, Reason, Dice.Stamp),
                new ReadingReinstated(reading.Id, Reason, Dice.Stamp),
                new ReadingConfirmed(reading.Id, Reason, Dice.Stamp),
                new ReadingWithdrawn(reading.Id, Reason, Dice.Stamp),
            ];
            facts.AddRange(Enumerable.Range(0, dice.Whole(1, 3)).Select(_ => dice.Pick(reviews)));
            Add(0.1, new ReadingRepeated(reading.Id, Dice.Stamp));
        }

        if (readings.Count > 1 && Blemish(0.1))
        {
            facts.Add(new ReadingConfirmed(readings.MinBy(reading => reading.ThicknessMm)!.Id, Reason, Dice.Stamp));
        }
    }

    private void ChangeItsLife()
    {
        if (renewed is { } day && dice.Chance(0.6))
        {
            facts.Add(new ComponentReplaced(day, dice.Maybe(0.3, 14.27), Reason, Dice.Stamp));
            Add(0.2, new RecordWithdrawn("component_replaced", 1, Reason, Dice.Stamp));
        }

        Add(
            0.06,
            new ComponentRevised(
                details with
                {
                    MinimumMm = Math.Round(nominalMm * 0.8, 2),
                },
                Lately,
                Reason,
                Dice.Stamp
            )
        );
        Add(0.04, new ComponentRetired(Lately, Reason, Dice.Stamp));
        if (Add(0.02, new ComponentWithdrawn(Reason, Dice.Stamp)))
        {
            facts.Add(new ComponentRegistered(details, Dice.Stamp));
        }
    }

    private void MoveItsDate()
    {
        Add(0.06, new InspectionAdvanced(Lately, circuit.AsOf.AddDays(dice.Whole(-10, 700)), 0, Reason, Dice.Stamp));
        Add(0.12, new InspectionDeferred(Lately, circuit.AsOf.AddDays(dice.Whole(30, 5000)), Reason, Dice.Stamp));
        Add(0.03, new DeferralCancelled(Reason, Dice.Stamp) { KeepsAdvance = dice.Chance(0.5) });

        var lastMm = readings.LastOrDefault()?.ThicknessMm ?? nominalMm;
        var area = new ThinArea(details.Id, 168.3, nominalMm, Math.Round(nominalMm - lastMm, 2), dice.Between(20, 300))
        {
            YieldStrengthMpa = 241,
            TensileStrengthMpa = 414,
            AllowableStressMpa = 138,
            DesignFactor = 0.72,
            OperatingPressureMpa = dice.Between(0.5, 4),
            RateMmPerYear = 0.2,
            Measured = readings.LastOrDefault()?.Date ?? Lately,
        };
        var method = dice.Pick("b31g", "modified-b31g", "dnv-rp-f101", "api-579", "design-code");
        var until = circuit.AsOf.AddDays(dice.Whole(-30, 900));
        var accepted = new FitnessAccepted(Lately, until, method, area, dice.Chance(0.3), Reason, Dice.Stamp);
        if (lastMm < nominalMm && Add(lastMm < details.MinimumMm ? 0.5 : 0.02, accepted))
        {
            Add(0.15, new FitnessWithdrawn(Reason, Dice.Stamp));
        }
    }

    private void RaiseDoubts()
    {
        var day = circuit.AsOf.AddDays(-dice.Whole(0, 800));
        var concern = new WallConcern($"{details.Id}/hole", details.Id, day, "The entry says \"holed\".")
        {
            Position = dice.Maybe(0.3, "bottom"),
            ThicknessMm = dice.Maybe(0.3, 0.25),
            InQuarantine = dice.Chance(0.3),
        };
        if (Add(0.05, new ConcernRaised(concern, Dice.Stamp)))
        {
            Add(0.3, new ConcernClosed(concern.Id, Reason, Dice.Stamp) { Withdrawn = dice.Chance(0.5) });
        }

        var note = new FieldNoteRecorded($"{details.Id}/note", 1, Lately, Dice.Stamp);
        Add(0.05, note with { Text = "Rust.", NoAccess = dice.Maybe(0.7, "No scaffold.") });
    }

    private bool Add(double probability, ComponentFact fact)
    {
        var happens = Blemish(probability);
        if (happens)
        {
            facts.Add(fact);
        }

        return happens;
    }
}
