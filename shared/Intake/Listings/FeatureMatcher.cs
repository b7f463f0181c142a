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

    /// <summary>Small, so that the clock position only settles ties in distance.</summary>
    private const double MetresPerHour = 0.01;

    private readonly ComponentBook book;
    private readonly double toleranceM;
    private readonly IReadOnlyList<ListedFeature> run;
    private readonly Dictionary<string, FeaturePlace> earlier = [];
    private readonly HashSet<string> taken = new(StringComparer.OrdinalIgnoreCase);
    private readonly string?[] ids;

    /// <param name="run">The features of one pipeline on one day.</param>
    public FeatureMatcher(IReadOnlyList<ListedFeature> run, ComponentBook book, double toleranceM)
    {
        this.run = run;
        this.book = book;
        this.toleranceM = toleranceM;
        ids = new string?[run.Count];
        foreach (var details in book.All)
        {
            if (FeaturePlace.Of(details) is { } place && place.Pipeline == run[0].Place.Pipeline)
            {
                earlier[details.Id] = place;
            }
        }

        MatchIds(_ => toleranceM);
        MatchPlaces();
        MatchIds(place =>
            place.IsOnJoint
                ? SameIdAllowance * toleranceM
                : SameIdAllowance * toleranceM + OdometerDrift * Math.Abs(place.DistanceM ?? 0)
        );
        Missing = [.. earlier.Keys.Where(id => !taken.Contains(id))];
        var fresh = Enumerable.Range(0, run.Count).Where(index => ids[index] is null).ToList();
        fresh.ForEach(index => Assign(index, FreshId(run[index])));
        New = earlier.Count == 0 ? [] : fresh;
    }

    /// <summary>The components of earlier runs that this one did not report.</summary>
    public IReadOnlyList<string> Missing { get; }

    /// <summary>The places in the run of features that no earlier run had. Empty for a first run.</summary>
    public IReadOnlyList<int> New { get; }

    public string IdOf(int index) => ids[index]!;

    private void MatchIds(Func<FeaturePlace, double> allowedM)
    {
        foreach (var (index, feature) in run.Index())
        {
            if (ids[index] is not null || feature.Id is not { } id || book.Known(id) is not { } known)
            {
                continue;
            }

            var place = FeaturePlace.Of(known);
            var isElsewhere =
                place is not null
                && (place.Pipeline != feature.Place.Pipeline || place.GapM(feature.Place) > allowedM(feature.Place));
            if (!isElsewhere)
            {
                Assign(index, known.Id);
            }
        }
    }

    /// <summary>The nearest pairs go first, and each feature is matched once.</summary>
    private void MatchPlaces()
    {
        var byJoint = earlier.Where(one => one.Value.IsOnJoint).ToLookup(one => one.Value.Joint);
        var byStretch = earlier.Where(one => one.Value.DistanceM is not null).ToLookup(one => Stretch(one.Value));
        var pairs = new List<(int Index, string Id, double Gap)>();
        foreach (var (index, feature) in run.Index().Where(one => ids[one.Index] is null))
        {
            var place = feature.Place;
            var stretch = Stretch(place);
            foreach (
                var (id, other) in byJoint[place.Joint]
                    .Concat(byStretch[stretch - 1])
                    .Concat(byStretch[stretch])
                    .Concat(byStretch[stretch + 1])
            )
            {
                if (place.GapM(other) is { } gap && gap <= toleranceM)
                {
                    // Of two that lie equally near, the one on the same side of the pipe goes first.
                    pairs.Add((index, id, gap + MetresPerHour * Math.Abs((place.Clock - other.Clock) ?? 0)));
                }
            }
        }

        foreach (var (index, id, _) in pairs.OrderBy(pair => pair.Gap).ThenBy(pair => pair.Id, StringComparer.Ordinal))
        {
            if (ids[index] is null && !taken.Contains(id))
            {
                Assign(index, id);
            }
        }
    }

    private string FreshId(ListedFeature feature)
    {
        var name = feature.Id ?? feature.Place.Name();
        var id = name;
        for (var number = 1; book.Known(id) is not null || (taken.Contains(id) && feature.Place.IsGiven); number++)
        {
            id = number == 1 ? $"{name}@{feature.Date:O}" : $"{name}@{feature.Date:O}-{number}";
        }

        return id;
    }

    private long Stretch(FeaturePlace place) => (long)Math.Floor((place.DistanceM ?? -1e9) / toleranceM);

    private void Assign(int index, string id)
    {
        ids[index] = id;
        taken.Add(id);
    }
}
