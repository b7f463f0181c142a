namespace RbiPlatform.Contracts.Futures;

/// <param name="Years">From 1 to 30.</param>
public sealed record OutlookRequest(int Years)
{
    public int Seed { get; init; } = 1;

    /// <summary>A year, as a share.</summary>
    public double DiscountRate { get; init; } = 0.05;
}

/// <summary>What the coming years bring to the walls, under each policy.</summary>
/// <param name="Years">Of the whole plant, if nothing is done.</param>
/// <param name="Parts">The whole plant first, and then each site and each of its units.</param>
/// <param name="Notes">What is assumed, and what is left out.</param>
public sealed record PlantOutlook(
    DateOnly AsOf,
    OutlookRequest Request,
    IReadOnlyList<OutlookYear> Years,
    IReadOnlyList<PartOutlook> Parts,
    IReadOnlyList<string> Notes
);

/// <param name="Site">Null for the whole plant. It is "-" for walls that name none, as is the unit.</param>
/// <param name="ProcessUnit">Null for a whole site.</param>
/// <param name="WallsLeftOut">They have no forecast or no minimum, and are in no figure.</param>
public sealed record PartOutlook(
    string? Site,
    string? ProcessUnit,
    int Walls,
    int WallsLeftOut,
    IReadOnlyList<PolicyOutlook> Policies
);

/// <param name="Id">One of <see cref="OutlookPolicies"/>.</param>
public sealed record PolicyOutlook(string Id, IReadOnlyList<OutlookYear> Years);

/// <summary>Every figure adds up from the as-of date to this anniversary of it.</summary>
/// <param name="WallsBelowMinimum">Those that have been, whether or not they were renewed since.</param>
/// <param name="Cost">Of the readings, the renewals and the leaks, discounted to the as-of date.</param>
public sealed record OutlookYear(
    DateOnly Date,
    OutlookFigure WallsBelowMinimum,
    OutlookFigure Leaks,
    OutlookFigure Renewals,
    OutlookFigure Inspections,
    OutlookFigure Cost
);

public sealed record OutlookFigure(double Mean, double P05, double P95);

public static class OutlookPolicies
{
    public const string Nothing = "nothing";
    public const string Codes = "codes";
    public const string Plan = "plan";
}
