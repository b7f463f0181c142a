using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Contracts.Handovers;

/// <summary>How a wall has been run since it was last known, and how it will be.</summary>
/// <param name="Changes">The applied changes that bear on it, in order of day.</param>
internal sealed record WallOperation(WallExposure? Exposure, IReadOnlyList<ChangeOfWall> Changes);

/// <summary>What an applied change does to one wall.</summary>
internal sealed record ChangeOfWall(string Reference, DateOnly From)
{
    /// <summary>Null if the change states none.</summary>
    public double? RateFactor { get; init; }

    /// <summary>It changes what the wall meets, so the old readings may no longer give the rate.</summary>
    public bool IsNewService { get; init; }

    /// <summary>The wall's row from that day on. Null once the day has come, or if the row stays as it is.</summary>
    public ComponentDetails? ComingRow { get; init; }
}

/// <summary>The years of corrosion that a wall gains on the calendar after its last evidence.</summary>
internal sealed record ExposureHandover(
    AccrualHandover Dose,
    IReadOnlyList<ResponseHandover> Responses,
    double UsualShare,
    AccrualHandover Stated
);

/// <summary>Years that add up in straight lines between days, and after the last at a slope in years a year.</summary>
internal sealed record AccrualHandover(IReadOnlyList<int> Days, IReadOnlyList<double> Totals, double LastSlope);

internal sealed record ResponseHandover(double Chance, double Factor);
