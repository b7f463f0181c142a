using RbiPlatform.Assessment.Histories;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Models.Correlated;
using RbiPlatform.Models.Correlated.Kernels;

namespace RbiPlatform.Assessment.Updating.DlmModel;

/// <summary>A circuit's evidence as the correlated model's locations and readings.</summary>
internal sealed class DlmEvidence
{
    private static readonly DateOnly Epoch = new(2000, 1, 1);

    private readonly DateOnly? usualInstallation;
    private readonly DateOnly firstReading;

    public DlmEvidence(CircuitEvidence evidence)
    {
        Circuit = evidence;
        var installed = evidence.Components.Select(life => life.Walls[0].Installed).OfType<DateOnly>().Order().ToList();
        usualInstallation = installed.Count > 0 ? installed[installed.Count / 2] : null;
        Members =
        [
            .. evidence.Components.Where(life =>
                life.Wall.Readings.Count > 0
                || (life.Wall.NominalMm is not null && (life.Wall.Installed ?? usualInstallation) is not null)
            ),
        ];
        WallModel.RefuseIfTooLarge(Members.Count);
        Layout = new Layout([.. Members.Select(life => life.Details.Id)], (index, column) =>
            Cell(Members[index].Details, column)
        );
        var all = Members
            .SelectMany(
                (life, location) =>
                    life
                        .Walls.SelectMany(wall => wall.Readings)
                        .Select(recorded => (recorded.Reading, recorded.Status, Location: location))
            )
            .ToList();
        Recorded = [.. all.Select(one => one.Reading)];
        Readings =
        [
            .. all.Select(one => new Observation(
                one.Location,
                Time(one.Reading.Date),
                one.Reading.ThicknessMm,
                one.Reading.SdMm,
                one.Status == ReadingStatus.Confirmed
            )),
        ];
        firstReading = Recorded.Select(reading => reading.Date).Append(evidence.AsOf).Min();

        Locations = [.. Members.Select(ToLocation)];
    }

    public CircuitEvidence Circuit { get; }

    /// <summary>The components of whose present wall anything is known. Each is the location with its index.</summary>
    public IReadOnlyList<ComponentLife> Members { get; }

    public Layout Layout { get; }

    public IReadOnlyList<Location> Locations { get; }

    public IReadOnlyList<Observation> Readings { get; }

    /// <summary>The record behind each of <see cref="Readings"/>.</summary>
    public IReadOnlyList<Reading> Recorded { get; }

    public static double Time(DateOnly date) => Years.Between(Epoch, date);

    public static DateOnly Date(double time) => Epoch.AddDays((int)Math.Round(time * Years.Days));

    /// <summary>A register column by name. Those that the register understands are not among the attributes, but can group locations too.</summary>
    public static string? Cell(ComponentDetails details, string column) =>
        details.Attributes?.GetValueOrDefault(column.Trim().ToLowerInvariant())
        ?? column.ToLowerInvariant() switch
        {
            Layout.OwnColumn => details.Id,
            "circuit" => details.Circuit,
            "installed" => details.Installed?.Iso(),
            "nominal_mm" => $"{details.NominalMm}",
            "diameter_mm" => $"{details.DiameterMm}",
            "piping_class" => $"{details.PipingClass}",
            "shape" => $"{details.Shape}",
            _ => null,
        };

    private Location ToLocation(ComponentLife life)
    {
        var rate = life.Details.RateEstimateMmPerYear ?? Circuit.UsualRate;
        Life ToLife(WallLife wall)
        {
            if (wall.StandIn is { } standIn)
            {
                return new Life(
                    Time(wall.Installed!.Value),
                    wall.NominalMm!.Value,
                    standIn.WallVariance,
                    standIn.RateVariance,
                    IsRestart: true
                )
                {
                    RateChangeMmPerYear = standIn.RateRise,
                };
            }

            if (wall.Readings is [{ Reading: var first }, ..] && !wall.HasStart)
            {
                var start = wall.Installed <= first.Date ? wall.Installed.Value : firstReading;
                return new Life(
                    Time(start),
                    first.ThicknessMm + (rate * Years.Between(start, first.Date)),
                    Life.UnknownLevelVariance
                );
            }

            return new Life(Time(wall.Installed ?? usualInstallation!.Value), wall.NominalMm!.Value);
        }

        // An earlier wall that was never read and has no known start says nothing.
        Life[] lives =
        [
            .. life
                .Walls.Where(wall => wall.HasStart || wall.Readings.Count > 0 || ReferenceEquals(wall, life.Wall))
                .Select(ToLife),
        ];
        for (var i = lives.Length - 2; i >= 0; i--)
        {
            // Lives must start in turn, even where a wall was replaced on the day of its first reading.
            lives[i] = lives[i] with { Start = Math.Min(lives[i].Start, lives[i + 1].Start - 1e-8) };
        }

        return new Location(rate, lives);
    }
}
