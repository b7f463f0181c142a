using System.Runtime.InteropServices;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Intake.Register;

namespace RbiPlatform.Intake.Readings;

/// <summary>A place within a location: a named position, or the cell of a scan.</summary>
internal readonly record struct Spot(string X, string? Y = null)
{
    public override string ToString() => Y is null ? X : $"{X}/{Y}";
}

/// <summary>Turns the readings at a location's positions into readings of components.</summary>
internal sealed class Positions(ComponentBook book, ReadingList readings, IntakeCounts counts, FindingLog log)
{
    private const int MostRemarks = 3;

    private readonly Dictionary<(string, DateOnly), Survey> surveys = [];
    private int held;

    /// <summary>The component that stands for one position of a location. It starts with the location's details.</summary>
    public Problem? Separate(ComponentBook.Entry location, Spot spot, int row, out ComponentBook.Entry entry)
    {
        location.HasPositions = true;
        entry = book.Find($"{location.Id}/{spot}", row, anyCase: false);
        if (entry.BesideReadings is not null || entry.IsStored)
        {
            return null;
        }

        var attributes = location.Details.Attributes?.ToDictionary() ?? [];
        attributes["location"] = location.Id;
        attributes[spot.Y is null ? "position" : "x"] = spot.X;
        if (spot.Y is not null)
        {
            attributes["y"] = spot.Y;
        }

        var circuit =
            location.Details.Circuit == ComponentDetails.DefaultCircuit && spot.Y is not null
                ? location.Id
                : location.Details.Circuit;
        return entry.Describe(
            entry.FromRegister,
            location.Details with
            {
                Id = entry.Id,
                Circuit = circuit,
                Attributes = attributes,
            }
        );
    }

    /// <summary>
    /// A reading at a position is held until <see cref="KeepThinnest"/>, since a thinner position may follow.
    /// </summary>
    public void Add(Reading reading, Spot? position, int row)
    {
        if (position is not { } spot)
        {
            readings.Add(reading, row);
            return;
        }

        var survey = CollectionsMarshal.GetValueRefOrAddDefault(
            surveys,
            (reading.Component, reading.Date),
            out _
        ) ??= [];
        IntakeLimits.Check(log.File, ++held, IntakeLimits.Readings, "readings");
        survey.Add((reading, spot, row));
    }

    /// <summary>Keeps every reading of each survey's thinnest position, so that repeats there still count.</summary>
    public void KeepThinnest()
    {
        foreach (var survey in surveys.Values)
        {
            var thinnest = survey.MinBy(entry => entry.Reading.ThicknessMm).Spot;
            var kept = survey.FindAll(entry => entry.Spot == thinnest);
            var others = survey.Count - kept.Count;
            counts.ThickerPositions += others;
            var walls = WallsByPosition(survey);
            // A finding at a thicker position must not go with its reading.
            var remarks = string.Concat(
                survey
                    .Where(entry =>
                        entry.Spot != thinnest
                        && Remarks.FindingIn(entry.Reading.Note) is not null
                        && kept.TrueForAll(own => own.Reading.Note != entry.Reading.Note)
                    )
                    .Select(entry => $"At {entry.Spot}: {entry.Reading.Note}. ")
                    .Distinct()
                    .Take(MostRemarks)
            );
            foreach (var (reading, _, row) in kept)
            {
                var note =
                    others == 0
                        ? reading.Note
                        : $"Thinnest of {survey.Count} readings, at {thinnest}. {remarks}{reading.Note}".TrimEnd();
                var isThinnest = walls?.Values.Min() == reading.ThicknessMm;
                readings.Add(reading with { Note = note, Positions = isThinnest ? walls : null }, row);
            }

            if (others > 0 && log.IsFirst("positions"))
            {
                log.Warn(
                    kept[0].Row,
                    "Where a location has several positions, its thinnest is taken, and the others are kept with it.",
                    "To plan each position on its own, use --positions separate."
                );
            }
        }

        surveys.Clear();
        held = 0;
    }

    /// <summary>Null for a scan with too many cells to keep.</summary>
    private static Dictionary<string, double>? WallsByPosition(Survey survey)
    {
        var walls = survey
            .GroupBy(entry => $"{entry.Spot}", entry => entry.Reading.ThicknessMm, StringComparer.OrdinalIgnoreCase)
            .ToDictionary(position => position.Key, position => position.Min());
        return ReadingRules.CheckPositions(walls) is null ? walls : null;
    }

    private sealed class Survey : List<(Reading Reading, Spot Spot, int Row)>;
}
