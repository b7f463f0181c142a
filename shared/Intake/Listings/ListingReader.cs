using System.Collections.ObjectModel;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Intake.Columns;
using RbiPlatform.Intake.Readings;
using RbiPlatform.Intake.Register;

namespace RbiPlatform.Intake.Listings;

/// <summary>
/// Reads an in-line inspection's listing. Each patch of metal loss is a component, and its reading is the joint's
/// wall less its depth.
/// </summary>
internal sealed class ListingReader(Layout layout, FileValues values, Study study)
{
    /// <summary>Two runs round a joint's wall differently, by up to this share.</summary>
    private const double SameWallShare = 0.02;

    private readonly FindingLog log = study.Log;
    private readonly RowComponents components = new(layout, values, study);
    private readonly RowFacts facts = new(layout, values, study);

    public void Read()
    {
        var pipeline = study.Options.Location ?? TitleFacts.Of(layout).Component;
        var rows = new ListingRows(layout, values, study, facts, pipeline);
        var features = rows.Read().ToList();
        log.Warn(
            null,
            "The sheet is read as an in-line inspection: each reading is the joint's wall less the feature's depth.",
            "If the wall column was measured at the flaw, ignore the depth with --mapping."
        );
        if (pipeline is null && !layout.Has(Role.Pipeline) && features.Exists(feature => feature.Place.IsGiven))
        {
            log.Warn(
                null,
                "The pipeline has no name, so its features are matched with those of every other unnamed one.",
                "Name it with --location."
            );
        }

        if (rows.Skipped.Count > 0)
        {
            log.Warn(
                null,
                $"Rows that give no metal loss: {Problem.List(rows.Skipped.Select(kind => $"{kind.Value:N0} × {kind.Key}"))}."
            );
        }

        var joints = rows.Joints();
        foreach (
            var run in features.GroupBy(feature => (feature.Date, feature.Place.Pipeline)).OrderBy(run => run.Key.Date)
        )
        {
            ReadRun([.. run], new JointTally(joints[run.Key].Concat(joints[(null, run.Key.Pipeline)])));
        }

        components.Finish();
    }

    private void ReadRun(List<ListedFeature> run, JointTally tally)
    {
        var matcher = new FeatureMatcher(run, tally, study);
        foreach (var (index, feature) in run.Index())
        {
            if (Add(feature with { Place = matcher.Places[index] }, matcher.Matches[index].Component) is { } problem)
            {
                log.Error(feature.Row.Number, problem);
            }
        }

        if (matcher.HasEarlierRun)
        {
            Report(matcher, run[0].Date);
        }
    }

    private void Report(FeatureMatcher matcher, DateOnly day)
    {
        const string Remedy =
            "Mend a match with --matches. If the runs are out of step, widen the search with --match-within.";
        study.Matches.AddRange(matcher.Matches);
        study.Matches.AddRange(
            matcher.Missing.Select(id => new FeatureMatch($"{day:O}", id, MatchKinds.NotReported) { Day = day })
        );
        foreach (var match in matcher.Matches.Where(match => match.Kind == MatchKinds.Doubtful))
        {
            var doubt = match.Others is [var other, ..] ? $"it could be {Problem.Quote(other)}" : "that is in doubt";
            log.Warn(
                match.Row,
                $"{Problem.Quote(match.Feature)} is matched with {Problem.Quote(match.Component)}, but {doubt}.",
                "Mend a match with --matches."
            );
        }

        foreach (var fresh in matcher.Matches.Where(match => match.Kind == MatchKinds.New).Chunk(Problem.MostListed))
        {
            log.Warn(
                fresh[0].Row,
                $"No earlier run matches {Problem.List(fresh.Select(match => match.Component))}. Each is a new feature.",
                Remedy
            );
        }

        foreach (var ids in matcher.Missing.Chunk(Problem.MostListed))
        {
            log.Warn(
                null,
                $"The run of {day:O} does not report {Problem.List(ids)}. Each stays in the plan with its last reading.",
                Remedy
            );
        }
    }

    private Problem? Add(ListedFeature feature, string id)
    {
        var row = feature.Row;
        var earlier = study.Book.Known(id) is { } known && FeaturePlace.Of(known) is not null ? known : null;
        feature = feature.IsWallBorrowed && earlier?.NominalMm is { } jointMm ? OnWall(feature, jointMm) : feature;
        if (
            (
                components.Find(id, row, out var entry)
                ?? (earlier is null ? Describe(entry!, feature) : Revise(entry!, feature))
            ) is
            { } refused
        )
        {
            return refused;
        }

        if (feature.MayBeThrough)
        {
            study.Holes.Add(
                entry!,
                feature.Date,
                position: null,
                $"The depth is given as {Problem.Quote(ListingRows.DepthCell(layout, row).Text)}",
                row.Number
            );
        }

        var remainingMm = Math.Round(feature.Flaw.WallMm - feature.Flaw.DepthMm, 6);
        if (remainingMm <= 0)
        {
            return null;
        }

        var reading = new Reading("", entry!.Id, feature.Date, remainingMm);
        if (facts.Details.AddTo(ref reading, row, facts.JointWallUnit) is { } unreadable)
        {
            return unreadable;
        }

        reading = reading with { SdMm = feature.SdMm, Method = reading.Method ?? "ILI", Flaw = feature.Flaw };
        if (ReadingRules.CheckContent(reading, entry.Details, study.Options.Today) is { } problem)
        {
            return problem;
        }

        if (ReadingRules.CheckUnit(feature.Flaw.WallMm, entry.Details) is { } doubt)
        {
            return new Problem(doubt, "Correct the wall, its header or --unit.");
        }

        entry.HasReadings = true;
        study.Readings.Add(reading, row.Number);
        return null;
    }

    private static ListedFeature OnWall(ListedFeature feature, double wallMm)
    {
        var scale = wallMm / feature.Flaw.WallMm;
        return feature with
        {
            Flaw = feature.Flaw with { WallMm = wallMm, DepthMm = Math.Round(scale * feature.Flaw.DepthMm, 6) },
            SdMm = scale * feature.SdMm,
        };
    }

    /// <summary>The wall belongs to the joint, and a later run may be the first to give it. The thinner one counts.</summary>
    private Problem? Revise(ComponentBook.Entry entry, ListedFeature feature)
    {
        entry.IsListed = true;
        var (listedMm, knownMm) = (feature.Flaw.WallMm, entry.Details.NominalMm);
        if (!(Math.Abs(listedMm - (knownMm ?? listedMm)) > SameWallShare * listedMm))
        {
            return null;
        }

        log.Warn(
            feature.Row.Number,
            $"The joint of {Problem.Quote(entry.Id)} has a wall of {listedMm:0.0#} mm here, and of {knownMm:0.0#} mm on record. The thinner stands as its nominal wall.",
            "If the match is right, correct the register and the earlier reading."
        );
        return listedMm < knownMm
            ? entry.Describe(
                entry.FromRegister,
                (entry.BesideReadings ?? new ComponentDetails(entry.Id)) with
                {
                    NominalMm = listedMm,
                }
            )
            : null;
    }

    /// <summary>A new feature starts with its pipeline's register data, its joint's wall and its place.</summary>
    private Problem? Describe(ComponentBook.Entry entry, ListedFeature feature)
    {
        entry.IsListed = true;
        if (entry.IsStored)
        {
            return null;
        }

        var place = feature.Place;
        var line = study.Book.Known(place.Pipeline) is null
            ? null
            : study.Book.Find(place.Pipeline, feature.Row.Number, anyCase: true);
        line?.HasPositions = true;
        var inherited = line?.Details ?? new ComponentDetails(entry.Id);
        var own = inherited with
        {
            Id = entry.Id,
            Circuit = inherited.Circuit == ComponentDetails.DefaultCircuit ? place.Pipeline : inherited.Circuit,
            NominalMm = feature.Flaw.WallMm,
            Attributes = place
                .Attributes()
                .UnionBy(inherited.Attributes ?? ReadOnlyDictionary<string, string>.Empty, attribute => attribute.Key)
                .ToDictionary(),
        };
        return entry.Describe(
            entry.FromRegister,
            RegisterRows.Overlay(own, entry.BesideReadings ?? new ComponentDetails(entry.Id))
        );
    }
}
