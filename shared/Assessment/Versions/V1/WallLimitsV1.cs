using RbiPlatform.Assessment.Forecasting;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Assessment.Updating;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Models.Codes;
using RbiPlatform.Models.Numerics;

namespace RbiPlatform.Assessment.Versions.V1;

/// <summary>The register's minimum, else the burst limit, else the code's.</summary>
internal static class WallLimitsV1
{
    public static WallLimits For(ComponentPosterior component, CircuitSettings settings) =>
        For(component.Details, component.NominalMm, settings);

    public static WallLimits For(ComponentDetails details, double? nominalMm, CircuitSettings settings)
    {
        var floor = details.StructuralMinimumMm ?? 0;
        double? required = WallLimits.PressureWall(details) is { } byPressure ? Math.Max(byPressure, floor) : null;
        WallLimits Exactly(double mm, string? note) =>
            new(new MinimumWall(mm, 0, floor), Math.Max(mm, floor), required, note);
        if (details.MinimumMm is { } given)
        {
            return Exactly(
                given,
                required > given
                    ? $"The register's minimum is below the {required:0.00} mm that the design code requires."
                    : null
            );
        }

        if (
            details is
            {
                PressureMpa: > 0 and { } pressure,
                DiameterMm: { } diameter,
                YieldStrengthMpa: { } yield,
                TensileStrengthMpa: { } tensile
            }
        )
        {
            var strength = PressureMinimum.BurstStrength(yield, tensile);
            var burst = PressureMinimum.Burst(
                pressure,
                diameter,
                strength,
                settings.LimitState.PressureCov,
                settings.LimitState.StrengthCov
            ) with
            {
                FloorMm = floor,
            };
            return new WallLimits(
                burst,
                required ?? burst.StatedMm,
                required,
                "The minimum is the burst limit, with uncertain strength and pressure."
            );
        }

        if (required is { } requiredMm)
        {
            return Exactly(requiredMm, "The minimum is the one that the design code requires.");
        }

        var nominalLessAllowance = nominalMm - details.CorrosionAllowanceMm;
        if (nominalLessAllowance > 0)
        {
            return Exactly(
                nominalLessAllowance.Value,
                "No minimum is given, so the nominal wall less the corrosion allowance stands for it."
            );
        }

        if (details.StructuralMinimumMm is { } structuralMm)
        {
            return Exactly(structuralMm, "Only the structural minimum is known. Pressure may require more.");
        }

        return new WallLimits(
            null,
            null,
            null,
            "There is no minimum wall, so there is no failure probability, life or risk. Give minimum_mm or design data."
        );
    }
}
