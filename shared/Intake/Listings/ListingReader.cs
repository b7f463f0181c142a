using System.Collections.ObjectModel;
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
    private const double UsualMatchM = 0.3;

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

        foreach (
            var run in features.GroupBy(feature => (feature.Date, feature.Place.Pipeline)).OrderBy(run => run.Key.Date)
        )
        {
            ReadRun([.. run]);
        }

        components.Finish();
    }

    private void ReadRun(List<ListedFeature> run)
    {
        var matcher = new FeatureMatcher(run, study.Book, study.Options.MatchWithinM ?? UsualMatchM);
        foreach (var (index, feature) in run.Index())
        {
            if (Add(feature, matcher.IdOf(index)) is { } problem)
            {
                log.Error(feature.Row.Number, problem);
            }
        }

        const string Remedy = "If the runs are out of step, widen the search with --match-within.";
        foreach (var indexes in matcher.New.Chunk(Problem.MostListed))
        {
            log.Warn(
                run[indexes[0]].Row.Number,
                $"No earlier run matches {Problem.List(indexes.Select(matcher.IdOf))}. Each is a new feature.",
                Remedy
            );
        }

        foreach (var ids in matcher.Missing.Chunk(Problem.MostListed))
        {
            log.Warn(
                null,
                $"The run of {run[0].Date:O} does not report {Problem.List(ids)}. Each stays in the plan with its last reading.",
                Remedy
            );
        }
    }

    private Problem? Add(ListedFeature feature, string id)
    {
        var row = feature.Row;
        if ((components.Find(id, row, out var entry) ?? Describe(entry!, feature)) is { } refused)
        {
            return refused;
        }

        if (feature.MayBeThrough)
        {
            study.Holes.Add(
                entry!,
                feature.Date,
                position: null,
                $"The depth is given as {Problem.Quote(row[layout.First(Role.Depth)!.Index].Text)}",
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

    /// <summary>A new feature starts with its pipeline's register data, its joint's wall and its place.</summary>
    private Problem? Describe(ComponentBook.Entry entry, ListedFeature feature)
    {
        entry.IsListed = true;
        if (entry.IsStored || FeaturePlace.Of(entry.Details) is not null)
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
