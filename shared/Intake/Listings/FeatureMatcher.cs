using RbiPlatform.Contracts.Fields;
using RbiPlatform.Intake.Register;

namespace RbiPlatform.Intake.Listings;

/// <summary>
/// Finds the components of one run's features among those of earlier runs. Vendors often number each run's features
/// afresh, so an id counts only where the place does not contradict it.
/// </summary>
internal sealed class FeatureMatcher
{
    /// <summary>Over long distances, an odometer is out by this share.</summary>
    private const double OdometerDrift = 0.005;

    /// <summary>Features with the same id may lie this many times the tolerance apart.</summary>
    private const double SameIdAllowance = 3;

    /// <summary>A pairing whose misfit is less than this much greater is a rival: it is at least a seventh as likely.</summary>
    private const double RivalWithin = 4;

    /// <summary>One true pairing in a thousand fits worse. Such a one is taken only if nothing competes, and is doubtful.</summary>
    private const double LargestMisfit = 14;

    private const double LeastWorth = 0.1;

    private const double UsualMatchM = 0.3;

    private readonly ComponentBook book;
    private readonly double toleranceM;
    private readonly IReadOnlyList<ListedFeature> run;
    private readonly RunPlaces places;
    private readonly Dictionary<string, FeaturePlace> earlier = [];
    private readonly HashSet<string> taken = new(StringComparer.OrdinalIgnoreCase);
    private readonly FeatureMatch?[] matches;
    private readonly List<Pairing>[] pairings;
    private readonly string?[] ownComponents;

    /// <param name="run">The features of one pipeline on one day.</param>
    public FeatureMatcher(IReadOnlyList<ListedFeature> run, JointTally tally, Study study)
    {
        this.run = run;
        book = study.Book;
        toleranceM = study.Options.MatchWithinM ?? UsualMatchM;
        matches = new FeatureMatch?[run.Count];
        var ofThisRun = new List<(string, FeaturePlace)>();
        foreach (var details in book.All)
        {
            if (FeaturePlace.Of(details) is not { } place || place.Pipeline != run[0].Place.Pipeline)
            {
                continue;
            }

            if (place.FirstRun == run[0].Date)
            {
                ofThisRun.Add((details.Id, place));
            }
            else
            {
                earlier[details.Id] = place;
            }
        }

        ownComponents = OwnComponents(ofThisRun);

        places = new RunPlaces(earlier.Values, tally);
        Places = [.. run.Select(feature => places.Aligned(feature.Place) with { FirstRun = feature.Date })];
        pairings = Pairings();
        MatchStated(study);
        MatchIds(_ => toleranceM);
        MatchPlaces();
        MatchIds(place =>
            SameIdAllowance * toleranceM + (place.IsOnJoint ? 0 : OdometerDrift * Math.Abs(place.DistanceM ?? 0))
        );
        Missing = [.. earlier.Keys.Where(id => !taken.Contains(id))];
        foreach (var index in Unmatched())
        {
            Assign(index, ownComponents[index] ?? FreshId(run[index]), MatchKinds.New);
        }
    }

    public bool HasEarlierRun => earlier.Count > 0;

    /// <summary>The components of earlier runs that this one did not report.</summary>
    public IReadOnlyList<string> Missing { get; }

    /// <summary>In the order of the run, as a new feature's place is stored.</summary>
    public IReadOnlyList<FeaturePlace> Places { get; }

    /// <summary>In the order of the run.</summary>
    public IReadOnlyList<FeatureMatch> Matches => matches!;

    private List<int> Unmatched() => [.. Enumerable.Range(0, run.Count).Where(index => matches[index] is null)];

    private void MatchStated(Study study)
    {
        foreach (var (index, feature) in run.Index())
        {
            if (
                (
                    study.Options.GivenMatches.GetValueOrDefault(feature.Key)
                    ?? study.Options.EarlierMatches.GetValueOrDefault(feature.Key)
                )
                is not { } id
            )
            {
                continue;
            }

            study.StatedMatches.Add(feature.Key);
            if (id == MatchKinds.New)
            {
                Assign(index, ownComponents[index] ?? FreshId(feature), MatchKinds.Stated);
            }
            else if (book.Known(id) is { } known && earlier.ContainsKey(known.Id) && !taken.Contains(known.Id))
            {
                Assign(index, known.Id, MatchKinds.Stated);
            }
            else
            {
                var problem = new Problem(
                    $"{Problem.Quote(feature.Key)} is matched with {Problem.Quote(id)}, which is no earlier feature of that pipeline, or is matched twice.",
                    "Give another, or new, with --matches."
                );
                study.Log.Error(feature.Row.Number, problem);
            }
        }
    }

    private void MatchIds(Func<FeaturePlace, double> allowedM)
    {
        foreach (var index in Unmatched())
        {
            if (run[index].Id is not { } id || book.Known(id) is not { } known)
            {
                continue;
            }

            var isElsewhere =
                FeaturePlace.Of(known) is { } place
                && (
                    place.Pipeline != Places[index].Pipeline
                    || places.GapM(Places[index], place) > allowedM(Places[index])
                );
            if (!isElsewhere)
            {
                Assign(index, known.Id, MatchKinds.Matched);
            }
        }
    }

    private void MatchPlaces()
    {
        var all = Unmatched()
            .SelectMany(index => pairings[index])
            .Where(pairing => !taken.Contains(pairing.Id))
            .ToList();
        var byId = all.ToLookup(pairing => pairing.Id);
        var scatter = RunScatter.Of(all, toleranceM);
        foreach (
            var pairing in Auction.Best(all, pairing => Math.Max(LeastWorth, LargestMisfit - scatter.Misfit(pairing)))
        )
        {
            var misfit = scatter.Misfit(pairing);
            var hasRival = pairings[pairing.Index]
                .Concat(byId[pairing.Id])
                .Any(other => other != pairing && scatter.Misfit(other) < misfit + RivalWithin);
            var isDoubtful = hasRival || misfit > LargestMisfit || places.IsJointDoubtful(run[pairing.Index].Place);
            Assign(pairing.Index, pairing.Id, isDoubtful ? MatchKinds.Doubtful : MatchKinds.Matched);
        }
    }

    /// <summary>The component that an earlier import of this very run made of each feature, if it made one.</summary>
    private string?[] OwnComponents(List<(string Id, FeaturePlace Place)> ofThisRun)
    {
        var waiting = ofThisRun
            .GroupBy(own => own.Place.AsListed(), own => own.Id)
            .ToDictionary(ids => ids.Key, ids => ids.Order(StringComparer.Ordinal).ToList());
        string? Claim(ListedFeature feature)
        {
            var ids = waiting.GetValueOrDefault(feature.Place.AsListed(), []);
            var id = ids.Find(own =>
                own == feature.Name || own.StartsWith($"{feature.Name}@", StringComparison.Ordinal)
            );
            ids.Remove(id!);
            return id;
        }

        return [.. run.Select(Claim)];
    }

    /// <summary>For each feature, the earlier ones within the tolerances, nearest first.</summary>
    private List<Pairing>[] Pairings()
    {
        var byJoint = earlier.Where(one => one.Value.IsOnJoint).ToLookup(one => one.Value.Joint);
        var byStretch = earlier
            .SelectMany(one => Stretches(one.Value), (one, stretch) => (one, stretch))
            .ToLookup(found => found.stretch, found => found.one);
        List<Pairing> Of(FeaturePlace place, int index)
        {
            var near = Stretches(place)
                .SelectMany(stretch =>
                    byStretch[stretch - 1].Concat(byStretch[stretch]).Concat(byStretch[stretch + 1])
                );
            var found = new List<Pairing>();
            foreach (var (id, other) in byJoint[place.Joint].Concat(near).DistinctBy(one => one.Key))
            {
                if (places.GapM(place, other) is { } gap && gap <= toleranceM)
                {
                    found.Add(new Pairing(index, id, Math.Round(gap, 3), place.HoursFrom(other)));
                }
            }

            return [.. found.OrderBy(pairing => pairing.GapM).ThenBy(pairing => pairing.Id, StringComparer.Ordinal)];
        }

        return [.. Places.Select(Of)];
    }

    /// <summary>Where to look for a place's neighbours: by its aligned weld, and by its own odometer.</summary>
    private IEnumerable<long> Stretches(FeaturePlace place) =>
        new[] { place.WeldM + place.AlongJointM, place.DistanceM }
            .OfType<double>()
            .Select(metres => (long)Math.Floor(metres / (toleranceM + JointTally.SameWeldM)))
            .Distinct();

    private string FreshId(ListedFeature feature)
    {
        var name = feature.Name;
        var id = name;
        for (var number = 1; book.Known(id) is not null || (taken.Contains(id) && feature.Place.IsGiven); number++)
        {
            id = number == 1 ? $"{name}@{feature.Date:O}" : $"{name}@{feature.Date:O}-{number}";
        }

        return id;
    }

    private void Assign(int index, string id, string kind)
    {
        // A run that comes again keeps its own components, whatever later runs have added near them.
        (id, kind) = ownComponents[index] is { } own && kind != MatchKinds.Stated ? (own, MatchKinds.New) : (id, kind);
        var feature = run[index];
        matches[index] = new FeatureMatch(feature.Key, id, kind)
        {
            Day = feature.Date,
            Row = feature.Row.Number,
            DepthShare = Math.Round(feature.Flaw.DepthMm / feature.Flaw.WallMm, 4),
            GapM = pairings[index].Find(pairing => pairing.Id == id)?.GapM,
            Others = [.. pairings[index].Select(pairing => pairing.Id).Where(other => other != id)],
        };
        taken.Add(id);
    }
}
