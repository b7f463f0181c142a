using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Assessment.Updating.RobustModel;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Models.Robust;

namespace RbiPlatform.Assessment.Updating;

/// <summary>
/// Stands between real records and a paper's model, which knows only ordinary corrosion and good readings. The
/// robust model judges the readings first. The paper's model gets those that count, of the walls that kept their
/// course. A wall that left its course keeps the robust belief.
/// </summary>
internal sealed class Screening
{
    /// <summary>
    /// A thin surprise warns its neighbours as if it lay only this many standard deviations below its forecast.
    /// </summary>
    private const double BoundSds = 3.5;

    /// <summary>A smaller correction of a survey's calibration is left to the paper's reading error.</summary>
    private const double SlightMm = 0.1;

    private const string DepartedNote =
        "This wall's readings do not follow the circuit's model, so the robust model forecasts it.";

    private readonly RobustFit? robust;
    private readonly bool isGivenInFull;
    private readonly bool holdsSurprises;

    public Screening(CircuitEvidence evidence)
    {
        isGivenInFull = evidence.Settings.IsGivenInFull();
        holdsSurprises = evidence.Settings.HoldSurprises;
        Original = evidence;
        Ordinary = evidence with { UsualRate = UsualRate(evidence) };
        if (isGivenInFull && !holdsSurprises)
        {
            return;
        }

        robust = RobustFit.Of(evidence);
        Ordinary = Ordinary with
        {
            Components = [.. robust.Components.Select(ForPaper)],
            OffsetSurveys = RobustSummary.OffsetSurveys(evidence, robust.Model),
        };
        Ordinary = Ordinary with
        {
            UsualRate = UsualRate(evidence with { Components = [.. robust.Components.Select(Counted)] }),
        };
    }

    public CircuitEvidence Original { get; }

    /// <summary>What the paper's model is given.</summary>
    public CircuitEvidence Ordinary { get; }

    /// <summary>Whether the paper's model runs on the readings as they are.</summary>
    public bool IsOff => robust is null;

    /// <summary>A change in the whole circuit's rate, if the readings show one.</summary>
    public CircuitChange? RateChange => robust?.Model.Effects.LikelyChange;

    /// <summary>Completes the paper's result with the readings and walls that were kept from it.</summary>
    public CircuitFit Merge(CircuitFit paper) =>
        robust is null
            ? paper
            : new CircuitFit(
                paper.Summary with
                {
                    OffsetSurveys = Ordinary.OffsetSurveys,
                },
                [.. robust.Components.Zip(paper.Components, (own, fit) => WithFastPositions(Merge(own, fit), own))]
            );

    /// <summary>Walls without an estimate never inherit another's.</summary>
    private static double UsualRate(CircuitEvidence evidence)
    {
        var estimates = evidence
            .Components.Select(life => life.Details.RateEstimateMmPerYear)
            .OfType<double>()
            .Order()
            .ToList();
        if (estimates.Count > 0 && estimates.Count == evidence.Components.Count)
        {
            return estimates[estimates.Count / 2];
        }

        // The gamma model scales this rate, so it needs the observed one only to keep it apart from the estimates.
        var isScaleOfDefault =
            evidence.Settings.Model != ModelNames.Dlm
            && (estimates.Count == 0 || evidence.Settings.Gamma.PriorScale is not null);
        return isScaleOfDefault ? CircuitEvidence.DefaultRateMmPerYear : evidence.MedianObservedRate();
    }

    /// <summary>
    /// The robust belief as a fresh start. It gives the wall its true place in designs and the system risk.</summary>
    private static WallLife StandInFor(RobustBelief belief)
    {
        var (wallMm, wallSd) = belief.Mixture.Wall(0).Moments();
        var (rate, rateSd) = belief.Mixture.Rate(0).Moments();
        return new WallLife(belief.Since, wallMm, [])
        {
            StandIn = new StandIn(wallSd * wallSd, rate - belief.Prior.Median, rateSd * rateSd),
        };
    }

    /// <summary>
    /// The readings before the first surprise. A thin surprise follows as the thinnest reading that would have been
    /// none, so that it warns the neighbours by a bounded amount.
    /// </summary>
    private static List<RecordedReading> UpToSurprise(WallLife counted, JudgedWall wall)
    {
        var surprise = wall.Readings.FirstOrDefault(reading => reading is { Surprise: not null, Use: ReadingUse.Used });
        var before = counted.Readings.TakeWhile(recorded => recorded.Reading.Id != surprise?.Id).ToList();
        if (surprise?.Surprise == Surprise.Thin)
        {
            var thin = counted.Readings[before.Count];
            var boundMm = Math.Max(
                thin.Reading.ThicknessMm,
                surprise.ExpectedMm!.Value - BoundSds * surprise.ExpectedSdMm!.Value
            );
            before.Add(thin with { Reading = thin.Reading with { ThicknessMm = boundMm } });
        }

        return before;
    }

    private static ComponentFit WithFastPositions(ComponentFit fit, RobustComponent component) =>
        component.Belief?.FastPositions is { } fast && fit.Belief is { } belief
            ? fit with
            {
                Belief = belief with { FastPositions = fast },
                Notes = [.. fit.Notes.Union(component.PositionNotes)],
            }
            : fit;

    private static bool EndsThin(JudgedWall wall) =>
        wall.Governing(wall.Surveys.Surveys.Count - 1).Surprise == Surprise.Thin;

    private ComponentLife ForPaper(RobustComponent component)
    {
        var life = Counted(component);
        if (!HasDeparted(component))
        {
            return life;
        }

        List<WallLife> walls =
        [
            .. life.Walls.SkipLast(1),
            life.Wall with
            {
                Readings = [.. UpToSurprise(life.Wall, component.Current!)],
            },
        ];
        if (Original.Settings.Model == ModelNames.Dlm)
        {
            walls.Add(StandInFor(component.Belief!));
        }

        return life with
        {
            Walls = walls,
        };
    }

    private bool HasDeparted(RobustComponent component)
    {
        if (!holdsSurprises || component.Current is not { Readings.Length: > 0 } wall)
        {
            return false;
        }

        var isSurprising = wall.Readings.Any(reading => reading is { Surprise: not null, Use: ReadingUse.Used });

        var hasChanged = wall.Posterior.UnchangedChance < 0.5 && (isSurprising || !isGivenInFull);
        var isNewFeature = wall.Surveys.Wall.Runs?.NewSince is not null;
        return hasChanged || EndsThin(wall) || wall.HasSensor || isNewFeature || robust!.Model.SpeedsUp;
    }

    private ComponentLife Counted(RobustComponent component)
    {
        WallLife CountedOf(WallLife wall) =>
            component.Walls.FirstOrDefault(judged => ReferenceEquals(judged.Surveys.Wall, wall)) is { } known
                ? wall with
                {
                    Readings = [.. CountedReadings(known)],
                }
                : wall;

        return component.Life with
        {
            Walls = [.. component.Life.Walls.Select(CountedOf)],
        };
    }

    private IEnumerable<RecordedReading> CountedReadings(JudgedWall wall)
    {
        var recorded = wall.Surveys.Wall.Readings;
        if (isGivenInFull)
        {
            return recorded.Where((_, index) => wall.Readings[index].Use == ReadingUse.Used);
        }

        RecordedReading AsOneReading(int index)
        {
            var survey = wall.Posterior.Surveys[index];
            var governing = recorded[wall.Surveys.Surveys[index].Governing];
            var readMm = wall.Surveys.Surveys[index].Survey.ThicknessMm;
            var method = robust!.Model.Learning.Likeliest.Given.Methods[survey.Method];
            var sdMm =
                method.Name == MeasuringMethods.Hand && method.GivenSdMm == Original.Settings.MeasurementSdMm
                    ? survey.SdMm
                    : wall.Posterior.ErrorsMm[index];
            return governing with
            {
                Reading = governing.Reading with
                {
                    Date = DateOnly.FromDayNumber(survey.Day),
                    ThicknessMm = Math.Abs(survey.ThicknessMm - readMm) < SlightMm ? readMm : survey.ThicknessMm,
                    SdMm = sdMm,
                },
            };
        }

        var surveys = Enumerable.Range(0, wall.Posterior.Surveys.Length);
        return surveys
            .Where(index => !holdsSurprises || wall.Governing(index).Use == ReadingUse.Used)
            .Select(AsOneReading);
    }

    private ComponentFit Merge(RobustComponent component, ComponentFit paper)
    {
        if (HasDeparted(component))
        {
            // A reading that is thin enough to be a surprise must not look safer than one that is not quite.
            var keepsBoth = EndsThin(component.Current!) && !component.Current!.HasSensor && paper.Belief is not null;
            WallBelief own = keepsBoth
                ? new ThinnerBelief(component.Belief!, paper.Belief! with { InferredOn = null })
                : component.Belief!;
            return component.Fit with { Belief = own, Notes = [.. component.Fit.Notes, DepartedNote] };
        }

        var scores = paper.Readings.ToDictionary(reading => reading.Id, StringComparer.Ordinal);
        var merged = paper with
        {
            Readings =
            [
                .. component.Fit.Readings.Select(reading => Merge(reading, scores.GetValueOrDefault(reading.Id))),
            ],
        };
        if (!holdsSurprises)
        {
            return merged;
        }

        // The paper's model can neither doubt a reading that surprises it nor speed up, so the robust belief keeps
        // watch beside it.
        var isSurprised = paper.Readings.Any(reading => reading is { Surprise: not null, Use: ReadingUse.Used });
        var belief =
            (isSurprised || robust!.Model.SpeedsUp) && component.Belief is { } watch && paper.Belief is { } other
                ? new ThinnerBelief(watch, other)
                : paper.Belief;
        return merged with { Belief = belief ?? component.Belief, Explanations = component.Fit.Explanations };
    }

    private ScoredReading Merge(ScoredReading judged, ScoredReading? scored)
    {
        if (!holdsSurprises && judged.Use == ReadingUse.Held)
        {
            judged = judged with { Use = ReadingUse.Used, Suspect = false };
        }

        if (scored is null)
        {
            return judged;
        }

        return judged with
        {
            SdMm = scored.SdMm,
            ExpectedMm = scored.ExpectedMm,
            ExpectedSdMm = scored.ExpectedSdMm,
            Tail = scored.Tail,
            Surprise = scored.Surprise ?? (holdsSurprises ? judged.Surprise : null),
        };
    }
}
