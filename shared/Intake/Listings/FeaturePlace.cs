using System.Globalization;
using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Intake.Listings;

/// <summary>Where on a pipeline a feature lies. It is kept among the component's attributes.</summary>
/// <param name="AlongJointM">From the girth weld upstream. Unlike the distance, it does not drift from run to run.</param>
/// <param name="Clock">In hours from the top.</param>
internal sealed record FeaturePlace(
    string Pipeline,
    string? Joint,
    double? AlongJointM,
    double? DistanceM,
    double? Clock
)
{
    /// <summary>Two runs give the place around the pipe to within this many hours.</summary>
    private const double SameClock = 1;

    public bool IsGiven => DistanceM is not null || IsOnJoint;

    public bool IsOnJoint => Joint is not null && AlongJointM is not null;

    /// <summary>Null for a component that did not come from a listing.</summary>
    public static FeaturePlace? Of(ComponentDetails details)
    {
        if (details.Attributes is not { } attributes || !attributes.TryGetValue("pipeline", out var pipeline))
        {
            return null;
        }

        double? Number(string name) =>
            double.TryParse(attributes.GetValueOrDefault(name), CultureInfo.InvariantCulture, out var value)
            && double.IsFinite(value)
                ? value
                : null;
        return new FeaturePlace(
            pipeline,
            attributes.GetValueOrDefault("joint"),
            Number("joint_distance_m"),
            Number("distance_m"),
            Number("clock")
        );
    }

    public IEnumerable<KeyValuePair<string, string>> Attributes()
    {
        var all = new Dictionary<string, string>
        {
            ["pipeline"] = Pipeline,
            ["joint"] = Joint ?? "",
            ["joint_distance_m"] = $"{AlongJointM:0.###}",
            ["distance_m"] = $"{DistanceM:0.###}",
            ["clock"] = $"{Clock:0.##}",
        };
        return all.Where(attribute => attribute.Value.Length > 0);
    }

    /// <summary>An id for a feature that the listing gives none.</summary>
    public string Name()
    {
        var along = IsOnJoint ? $"J{Joint}+{AlongJointM:0.00}m" : $"{DistanceM:0.00}m";
        return Clock is { } hours
            ? $"{Pipeline}/{along}/{TimeSpan.FromMinutes(Math.Round(60 * hours)):h\\:mm}"
            : $"{Pipeline}/{along}";
    }

    /// <summary>
    /// How far along the pipe two places lie apart. Infinite on another joint or side, and null if it cannot be
    /// told.
    /// </summary>
    public double? GapM(FeaturePlace other)
    {
        var hours = Math.Abs((Clock - other.Clock) ?? 0);
        if (
            Math.Min(hours, 12 - hours) > SameClock
            || (Joint is not null && other.Joint is not null && Joint != other.Joint)
        )
        {
            return double.PositiveInfinity;
        }

        var gap = IsOnJoint && other.IsOnJoint ? AlongJointM - other.AlongJointM : DistanceM - other.DistanceM;
        return gap is { } metres ? Math.Abs(metres) : null;
    }
}
