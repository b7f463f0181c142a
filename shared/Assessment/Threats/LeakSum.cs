namespace RbiPlatform.Assessment.Threats;

/// <summary>Adds threats up. Of those in one family, only the greatest counts.</summary>
/// <param name="threats">Each has a factor.</param>
/// <param name="leaksAtFactorOne">The generic frequency, times the management factor.</param>
internal sealed class LeakSum(IReadOnlyList<ScreenedThreat> threats, double leaksAtFactorOne)
{
    private readonly ScreenedThreat[][] families =
    [
        .. threats.GroupBy(one => one.Threat.Family).Select(family => family.ToArray()),
    ];

    public IReadOnlyList<ScreenedThreat> Threats => threats;

    public double Of(ScreenedThreat threat, DateOnly day, PlannedInspection? planned = null) =>
        leaksAtFactorOne * threat.Forecast!.Factor!(day, planned?.Date <= day ? planned : null);

    /// <param name="plan">By the id of the threat.</param>
    public double On(DateOnly day, IReadOnlyDictionary<string, PlannedInspection>? plan = null) =>
        families.Sum(family => family.Max(one => Of(one, day, plan?.GetValueOrDefault(one.Threat.Id))));

    public double FactorOn(DateOnly day) => On(day) / leaksAtFactorOne;

    public LeakSum Without(ScreenedThreat threat) =>
        new([.. threats.Where(one => one.Threat != threat.Threat)], leaksAtFactorOne);
}
