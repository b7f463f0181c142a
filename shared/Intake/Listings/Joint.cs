using System.Globalization;

namespace RbiPlatform.Intake.Listings;

/// <summary>A length of pipe between two girth welds, as one run saw it.</summary>
/// <param name="WeldM">The distance of its upstream weld.</param>
internal sealed record Joint(string? Name, double WeldM, JointLengths Lengths);

/// <summary>
/// The lengths of a joint and of its neighbours, in metres. Vendors renumber joints and odometers drift, but these stay.
/// </summary>
/// <param name="Metres">From upstream to downstream, with the joint's own in the middle. Null where it is unknown.</param>
internal sealed record JointLengths(IReadOnlyList<double?> Metres)
{
    public const int Neighbours = 2;

    public static JointLengths Unknown { get; } = new([]);

    public static JointLengths Parse(string? text) =>
        new([
            .. (text?.Split(' ') ?? []).Select(part =>
                double.TryParse(part, CultureInfo.InvariantCulture, out var metres) && double.IsFinite(metres)
                    ? metres
                    : (double?)null
            ),
        ]);

    /// <summary>Empty if none is known.</summary>
    public override string ToString() =>
        Metres.All(metres => metres is null)
            ? ""
            : string.Join(' ', Metres.Select(metres => metres?.ToString("0.##", CultureInfo.InvariantCulture) ?? "?"));
}
