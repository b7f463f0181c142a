namespace RbiPlatform.Assessment.Threats;

/// <summary>Adds threats up. Of those in one family, only the greatest counts.</summary>
/// <param name="threats">Each has a factor.</param>
internal sealed class LeakSum(IReadOnlyList<ScreenedThreat> threats, double genericFrequency, double managementFactor)
{
    private readonly ScreenedThreat[][] families =
    [
        .. threats.GroupBy(one => one.Threat.Family).Select(family => family.ToArray()),
    ];

    public IReadOnlyList<ScreenedThreat> Threats => threats;

    public double Of(ScreenedThreat threat, DateOnly day, PlannedInspection? planned = null) =>
        managementFactor
        * (threat.Threat.IsRatedInLeaks ? 1 : genericFrequency)
        * threat.Forecast!.Factor!(day, planned?.Date <= day ? planned : null);

    /// <param name="plan">By the id of the threat.</param>
    public double On(DateOnly day, IReadOnlyDictionary<string, PlannedInspection>? plan = null) =>
        families.Sum(family => family.Max(one => Of(one, day, plan?.GetValueOrDefault(one.Threat.Id))));

    public double FactorOn(DateOnly day) => WithFactors().On(day) / (genericFrequency * managementFactor);

    public LeakSum Without(ScreenedThreat threat) => Only(one => one.Threat != threat.Threat);

    /// <summary>Without the threat of a kind, which is rated in leaks and dates its own task.</summary>
    public LeakSum WithFactors() => Only(one => !one.Threat.IsRatedInLeaks);

    private LeakSum Only(Func<ScreenedThreat, bool> isKept) =>
        new([.. threats.Where(isKept)], genericFrequency, managementFactor);
}
