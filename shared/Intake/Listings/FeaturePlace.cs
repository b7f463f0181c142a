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
    public const string Inside = "internal";
    public const string Outside = "external";

    /// <summary><see cref="Inside"/> or <see cref="Outside"/>, if the run says which.</summary>
    public string? Side { get; init; }

    /// <summary>The distance of the joint's weld. A stored one is by the odometer of the line's first run.</summary>
    public double? WeldM { get; init; } = DistanceM - AlongJointM;

    /// <summary>The day of the run that first listed it.</summary>
    public DateOnly? FirstRun { get; init; }

    public JointLengths Lengths { get; init; } = JointLengths.Unknown;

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
        )
        {
            Side = attributes.GetValueOrDefault("side"),
            FirstRun = DateOnly.TryParseExact(attributes.GetValueOrDefault("first_run"), "O", out var day) ? day : null,
            WeldM = Number("weld_m") ?? Number("distance_m") - Number("joint_distance_m"),
            Lengths = JointLengths.Parse(attributes.GetValueOrDefault("joint_lengths_m")),
        };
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
            ["first_run"] = $"{FirstRun:O}",
            ["side"] = Side ?? "",
            ["weld_m"] = $"{WeldM:0.###}",
            ["joint_lengths_m"] = $"{Lengths}",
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

    /// <summary>The same for each import of one listing.</summary>
    public string AsListed() => $"{Joint} {AlongJointM:0.###} {DistanceM:0.###} {Clock:0.##}";

    /// <summary>The shorter way around the pipe from another place, clockwise. 0 if it cannot be told.</summary>
    public double HoursFrom(FeaturePlace other) => Math.IEEERemainder((Clock - other.Clock) ?? 0, 12);
}
