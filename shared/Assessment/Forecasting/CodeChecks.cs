using RbiPlatform.Assessment.Settings;
using RbiPlatform.Assessment.Updating;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Models.Codes;

namespace RbiPlatform.Assessment.Forecasting;

/// <summary>The figures of API 570, 510 and 581, which stand beside the model's.</summary>
internal static class CodeChecks
{
    /// <summary>The damage factors between the categories 1 to 5.</summary>
    private static readonly double[] DamageBounds = [1, 10, 100, 1_000];

    /// <summary>A piping class's limit cannot be lengthened. Without a class, a given limit replaces the usual ten years.</summary>
    public static MaximumInterval Maximum(ComponentDetails details, CircuitSettings settings)
    {
        var code = details.LiquidHeadMm is null
            ? new MaximumInterval(CodeRates.MaximumIntervalYears(details.PipingClass), CodeSource(details))
            : new MaximumInterval(TankShell.UltrasonicYears, "for a tank's shell");
        var stated = details.MaximumIntervalYears ?? settings.Inspection.MaximumIntervalYears;
        if (stated is { } years && (details is { PipingClass: null, LiquidHeadMm: null } || years < code.Years))
        {
            var source = details.MaximumIntervalYears is null ? "by the settings" : "by the register";
            return new MaximumInterval(years, source);
        }

        return code;
    }

    private static string CodeSource(ComponentDetails details)
    {
        if (details.PipingClass is { } number)
        {
            return $"for class {number} piping";
        }

        return details.Shape is null or ComponentShape.Pipe ? "by default" : "for vessels";
    }

    public static CodeFigures Figures(
        ComponentPosterior component,
        IReadOnlyList<ScoredReading> used,
        CodeRates? rates,
        WallLimits limits,
        CircuitSettings settings,
        DateOnly horizon
    )
    {
        var damage = DamageFactor(component, used, rates, settings, horizon);
        double? lastMm = used.Count > 0 ? used[^1].ThicknessMm : null;
        var figures = new CodeFigures
        {
            LongTermRateMmPerYear = rates?.LongTerm,
            ShortTermRateMmPerYear = rates?.ShortTerm,
            RequiredWallMm = limits.RequiredMm,
            DamageFactor = damage,
            DamageCategory = damage is null ? null : 1 + DamageBounds.Count(bound => damage > bound),
            FailuresPerYear = damage * ThinningDamageFactor.GenericFrequency,
            Course = TankCourses.Figures(component.Details, lastMm <= limits.CodeMm ? 0 : null, lastMm, null),
        };
        if (rates is null || limits.CodeMm is not { } minimum)
        {
            var isRateUnknown = figures.Course is not null && lastMm is not null && rates is null;
            return figures with
            {
                IntervalYears = isRateUnknown ? TankShell.UnknownRateYears : null,
                DueDate = isRateUnknown ? Years.After(used[^1].Date, TankShell.UnknownRateYears) : null,
                Note = rates is null
                    ? "A rate needs readings that lie at least 180 days apart."
                    : "A remaining life needs a minimum wall.",
            };
        }

        var life = rates.RemainingLifeYears(minimum);
        var interval = figures.Course is null
            ? CodeRates.IntervalYears(life, CodeRates.MaximumIntervalYears(component.Details.PipingClass))
            : TankShell.UltrasonicIntervalYears(life);
        var atHorizon = rates.LastWallMm - Math.Max(0, rates.Governing) * Years.Between(used[^1].Date, horizon);
        return figures with
        {
            Course = TankCourses.Figures(component.Details, life, rates.LastWallMm, atHorizon),
            RemainingLifeYears = life,
            IntervalYears = interval,
            DueDate = Years.After(used[^1].Date, interval),
            Note = life is null ? "The readings show no loss, so there is no finite remaining life." : null,
        };
    }

    /// <summary>From the last reading (or the new wall) to the horizon, at the larger of the measured and the estimated rate.</summary>
    private static double? DamageFactor(
        ComponentPosterior component,
        IReadOnlyList<ScoredReading> used,
        CodeRates? rates,
        CircuitSettings settings,
        DateOnly horizon
    )
    {
        var details = component.Details;
        var (lastWall, lastDate) =
            used.Count > 0 ? (used[^1].ThicknessMm, used[^1].Date) : (component.NominalMm, component.Installed);
        if (
            details
                is not {
                    PressureMpa: { } pressure,
                    DiameterMm: { } diameter,
                    YieldStrengthMpa: { } yield,
                    TensileStrengthMpa: { } tensile
                }
            || lastWall is not { } wall
            || lastDate is not { } since
            || new[] { rates?.LongTerm, details.RateEstimateMmPerYear }.Max() is not { } rate
        )
        {
            return null;
        }

        var shapeFactor = details.Shape switch
        {
            ComponentShape.Sphere => ThinningDamageFactor.SphereShape,
            ComponentShape.EllipsoidalHead or ComponentShape.HemisphericalHead => ThinningDamageFactor.HeadShape,
            _ => ThinningDamageFactor.CylinderShape,
        };
        return ThinningDamageFactor.Compute(
            Math.Max(0, rate * Years.Between(since, horizon)) / wall,
            ThinningDamageFactor.StrengthRatio(
                pressure,
                diameter,
                wall,
                yield,
                tensile,
                details.JointEfficiency ?? 1,
                shapeFactor
            ),
            settings.Api581.Confidence,
            char.ToUpperInvariant((details.InspectionGrade ?? settings.Api581.Grade)[0]),
            used.DistinctBy(reading => reading.Date).Count()
        );
    }
}
