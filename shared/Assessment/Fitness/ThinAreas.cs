using RbiPlatform.Contracts.Fitness;
using RbiPlatform.Models.ThinAreas;

namespace RbiPlatform.Assessment.Fitness;

/// <summary>Assesses a thin area by every method, as it is on a day and as it will grow.</summary>
internal static class ThinAreas
{
    /// <summary>How far ahead the last fit day is sought.</summary>
    private const int FurthestYears = 50;

    /// <exception cref="RefusedException">The area is not possible.</exception>
    public static ThinAreaResult Assess(ThinArea area, DateOnly asOf)
    {
        Check(area, asOf);
        var today = GrownTo(area, asOf);
        var notes = new List<string>();
        if (MustRepair(today))
        {
            notes.Add("The patch is deeper than 80% of the wall. Repair it, whatever pressure a method gives.");
        }

        if (today.DepthMm > area.DepthMm)
        {
            notes.Add(
                $"At {area.RateMmPerYear:0.###} mm a year since {area.Measured?.Iso()}, the patch is taken to be {today.DepthMm:0.00} mm deep by now."
            );
        }

        MethodResult? By(ThinAreaMethod method)
        {
            var (result, objection) = method.Assess(today);
            if (result is null)
            {
                notes.Add($"{method.Title} {objection}.");
                return null;
            }

            if (result.SafePressureMpa is null || area.OperatingPressureMpa is null)
            {
                return result;
            }

            var isFit = IsFit(method, today);
            return result with
            {
                Fit = isFit,
                FitUntil = isFit && area.RateMmPerYear is not null ? LastFitDay(method, area, asOf) : null,
            };
        }

        var results = new ThinAreaResult(area.Id, area)
        {
            B31G = By(ThinAreaMethod.OriginalB31G),
            ModifiedB31G = By(ThinAreaMethod.ModifiedB31G),
            DnvRpF101 = By(ThinAreaMethod.Dnv),
            Api579 = By(ThinAreaMethod.Api579),
            DesignCode = By(ThinAreaMethod.DesignCode),
            MustRepair = MustRepair(today),
        };
        if (results.Api579 is not null)
        {
            notes.Add("API 579's circumferential check, and its distances to welds and nozzles, are not covered.");
        }

        return results with
        {
            Notes = notes,
        };
    }

    /// <summary>The patch on a later day. It deepens, and keeps its length.</summary>
    public static ThinArea GrownTo(ThinArea area, DateOnly day)
    {
        var years = Math.Max(0, Years.Between(area.Measured ?? day, day));
        return area with { DepthMm = Math.Min(area.WallMm, area.DepthMm + years * (area.RateMmPerYear ?? 0)) };
    }

    /// <summary>A depth of exactly that share passes, whatever its units have rounded.</summary>
    public static bool IsDeeperThan(ThinArea area, double share) => area.DepthMm / area.WallMm > share + 1e-9;

    private static bool MustRepair(ThinArea area) => IsDeeperThan(area, B31G.DeepestShare);

    private static bool IsFit(ThinAreaMethod method, ThinArea area) =>
        !MustRepair(area) && method.Assess(area).Result?.SafePressureMpa >= area.OperatingPressureMpa;

    /// <summary>A deeper patch is never stronger, so the day can be found by halving.</summary>
    private static DateOnly LastFitDay(ThinAreaMethod method, ThinArea area, DateOnly asOf)
    {
        var dated = area with { Measured = area.Measured ?? asOf };
        var fit = asOf.DayNumber;
        var unfit = asOf.AddYears(FurthestYears).DayNumber + 1;
        while (unfit - fit > 1)
        {
            var middle = (fit + unfit) / 2;
            if (IsFit(method, GrownTo(dated, DateOnly.FromDayNumber(middle))))
            {
                fit = middle;
            }
            else
            {
                unfit = middle;
            }
        }

        return DateOnly.FromDayNumber(fit);
    }

    private static void Check(ThinArea area, DateOnly asOf)
    {
        Require.Within("The outside diameter in mm", area.DiameterMm, 5, 200_000);
        Require.Within("The sound wall in mm", area.WallMm, 0.1, Math.Min(1_000, 0.49 * area.DiameterMm));
        Require.Within("The depth in mm", area.DepthMm, 0, area.WallMm);
        Require.Within("The length in mm", area.LengthMm, 0.01, 1e6);
        Require.Within("The yield strength in MPa", area.YieldStrengthMpa, 50, 2_000);
        Require.Within("The tensile strength in MPa", area.TensileStrengthMpa, area.YieldStrengthMpa ?? 50, 2_500);
        Require.Within("The design factor", area.DesignFactor, 0.01, 1);
        Require.Within("The allowable stress in MPa", area.AllowableStressMpa, 1, area.YieldStrengthMpa ?? 2_000);
        Require.Within("The coefficient Y", area.YCoefficient, 0, 0.7);
        Require.Within("The structural minimum in mm", area.StructuralMinimumMm, 0, 1_000);
        Require.Within("The future allowance in mm", area.FutureAllowanceMm, 0, 0.99 * area.WallMm);
        Require.Within("The operating pressure in MPa", area.OperatingPressureMpa, 0, 1_000);
        Require.Within("The rate in mm a year", area.RateMmPerYear, 0, 1_000);
        Require.Past("The day of the measurement", area.Measured ?? asOf, 1800, asOf);
    }
}
