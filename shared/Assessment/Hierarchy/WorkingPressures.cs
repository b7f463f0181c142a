using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Models.Codes;

namespace RbiPlatform.Assessment.Hierarchy;

internal static class WorkingPressures
{
    /// <summary>Null unless the register gives the diameter and the allowable stress. A tank's course has a safe head instead.</summary>
    public static double? At(ComponentDetails details, double wallMm)
    {
        if (details is not { LiquidHeadMm: null, DiameterMm: { } diameter, AllowableStressMpa: { } stress })
        {
            return null;
        }

        var wall = Math.Max(0, wallMm);
        var efficiency = details.JointEfficiency ?? 1;
        return details.Shape switch
        {
            ComponentShape.Shell => AllowablePressure.Shell(wall, diameter, stress, efficiency),
            ComponentShape.EllipsoidalHead => AllowablePressure.EllipsoidalHead(wall, diameter, stress, efficiency),
            ComponentShape.HemisphericalHead or ComponentShape.Sphere => AllowablePressure.Sphere(
                wall,
                diameter,
                stress,
                efficiency
            ),
            _ => AllowablePressure.Pipe(
                wall,
                diameter,
                stress,
                efficiency,
                details.WeldStrengthFactor ?? 1,
                details.YCoefficient ?? PressureMinimum.DefaultYCoefficient
            ),
        };
    }

    /// <summary>
    /// From the last reading, at the greatest of the code's rates and the model's. For the next inspection, API 510
    /// and 570 take twice the loss. A wall that is cracked or may be through has none.
    /// </summary>
    public static WorkingPressure? Of(ComponentDetails details, ComponentAssessment figures)
    {
        if (figures is not { NextInspection: { } due, ThicknessMm: { } forecast } || At(details, 0) is null)
        {
            return null;
        }

        if (figures.Concerns?.Any(concern => concern.Kind != FindingKinds.BelowMinimum) == true)
        {
            return new WorkingPressure(0, 0);
        }

        var last = figures.LastReading ?? new LastReading(figures.AsOf, forecast.Mean);
        var rate = new[]
        {
            0,
            figures.Code.LongTermRateMmPerYear,
            figures.Code.ShortTermRateMmPerYear,
            figures.RateMmPerYear?.Mean,
        }
            .Max()!
            .Value;
        var next = due.Date > figures.AsOf ? due.Date : figures.AsOf;
        var nowMm = last.ThicknessMm - rate * Years.Between(last.Date, figures.AsOf);
        var thenMm = last.ThicknessMm - 2 * rate * Years.Between(last.Date, next);
        return new WorkingPressure(At(details, nowMm)!.Value, At(details, thenMm)!.Value);
    }
}
