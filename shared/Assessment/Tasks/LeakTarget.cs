using RbiPlatform.Assessment.Settings;
using RbiPlatform.Contracts.Equipment;

namespace RbiPlatform.Assessment.Tasks;

/// <summary>The leaks a year at which a piece passes the first of its targets.</summary>
/// <param name="Name">That target, for a sentence.</param>
internal sealed record LeakTarget(double LeaksPerYear, string Name)
{
    public static LeakTarget Of(RiskTargets targets, EquipmentConsequence? consequence)
    {
        (double? Leaks, string Name)[] all =
        [
            (targets.LeaksPerYear, $"{Format.Leaks(targets.LeaksPerYear)} leaks a year"),
            (targets.AreaM2PerYear / consequence?.AreaM2, $"{Format.Figure(targets.AreaM2PerYear)} m² a year"),
            (targets.CostPerYear / consequence?.Cost.Total, $"a risk of {Format.Money(targets.CostPerYear)} a year"),
        ];
        var first = all.Where(one => one.Leaks is not null).MinBy(one => one.Leaks);
        return new LeakTarget(first.Leaks!.Value, first.Name);
    }
}
