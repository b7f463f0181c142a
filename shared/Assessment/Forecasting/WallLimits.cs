using RbiPlatform.Assessment.Settings;
using RbiPlatform.Assessment.Updating;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Models;
using RbiPlatform.Models.Codes;
using RbiPlatform.Models.Numerics;

namespace RbiPlatform.Assessment.Forecasting;

/// <summary>The walls against which a component is judged.</summary>
/// <param name="Failure">For failure probabilities. Null if there is no minimum.</param>
/// <param name="CodeMm">For the code's remaining life.</param>
/// <param name="RequiredMm">By B31.3 or ASME VIII, or the structural minimum if that is more.</param>
internal sealed record WallLimits(MinimumWall? Failure, double? CodeMm, double? RequiredMm, string? Note)
{
    /// <summary>Registers round their minimums, so one that is short of the code's by less than this passes.</summary>
    private const double RoundingMm = 0.05;

    /// <summary>Of its nominal wall. No code gives a figure, so this one is stated as an assumption.</summary>
    private const double AlloyShare = 0.5;

    /// <summary>One of <see cref="MinimumSources"/>.</summary>
    public string? Source { get; private init; }

    /// <summary>
    /// The wall at which the component bursts, where the register gives the pressure and the strengths.
    /// </summary>
    public MinimumWall? Burst { get; private init; }

    public bool IsBelowCode { get; private init; }

    public static WallLimits For(ComponentPosterior component, CircuitSettings settings) =>
        For(component.Details, component.NominalMm, settings);

    public static WallLimits For(ComponentDetails details, double? nominalMm, CircuitSettings settings)
    {
        var structural = settings.LimitState.CarbonSteelMinimums ? CarbonSteelWall(details) : StructuralWall(details);
        double? required = PressureWall(details) is { } byPressure ? Math.Max(byPressure, structural ?? 0) : null;
        var burst = BurstWall(details, settings);
        var limits = details.MinimumMm is { } given
            ? Given(given, details, required ?? structural)
            : Derived(details, nominalMm, structural, burst);
        return limits with { RequiredMm = required, Burst = burst };
    }

    /// <summary>Null if there is none, or the design data allow none.</summary>
    public static double? MinimumOrNull(ComponentDetails details, double? nominalMm, CircuitSettings settings)
    {
        try
        {
            return For(details, nominalMm, settings).CodeMm;
        }
        catch (ModelRefusedException)
        {
            return null;
        }
    }

    /// <summary>Null unless the register gives the diameter, with a liquid head or with the pressure and the allowable stress.</summary>
    public static double? PressureWall(ComponentDetails details) =>
        details.LiquidHeadMm is null
            ? VesselOrPipeWall(details)
            : new[]
            {
                TankCourses.MinimumMm(details),
                details.PressureMpa is null
                    ? null
                    : VesselOrPipeWall(details with { PressureMpa = TankCourses.PressureMpa(details) }),
            }.Max();

    private static double? VesselOrPipeWall(ComponentDetails details)
    {
        if (details is not { PressureMpa: { } pressure, DiameterMm: { } diameter, AllowableStressMpa: { } stress })
        {
            return null;
        }

        var efficiency = details.JointEfficiency ?? 1;
        return details.Shape switch
        {
            ComponentShape.Shell => PressureMinimum.Shell(pressure, diameter, stress, efficiency),
            ComponentShape.EllipsoidalHead => PressureMinimum.EllipsoidalHead(pressure, diameter, stress, efficiency),
            ComponentShape.HemisphericalHead or ComponentShape.Sphere => PressureMinimum.Sphere(
                pressure,
                diameter,
                stress,
                efficiency
            ),
            _ => PressureMinimum.Pipe(
                pressure,
                diameter,
                stress,
                efficiency,
                details.WeldStrengthFactor ?? 1,
                details.YCoefficient ?? PressureMinimum.DefaultYCoefficient
            ),
        };
    }

    private static WallLimits Given(double givenMm, ComponentDetails details, double? codeMm)
    {
        var limits =
            givenMm < details.StructuralMinimumMm
                ? Exactly(details.StructuralMinimumMm.Value, MinimumSources.Structural, null)
                : Exactly(givenMm, MinimumSources.Register, null);
        if (!(codeMm > limits.CodeMm + RoundingMm))
        {
            return limits;
        }

        if (TankCourses.IsFullyKnown(details))
        {
            return Exactly(
                codeMm.Value,
                MinimumSources.LiquidHead,
                $"The register's minimum of {givenMm:0.00} mm is less than API 653 requires for the liquid head, so the code's counts."
            );
        }

        return limits with
        {
            IsBelowCode = true,
            Note =
                $"The register's minimum of {givenMm:0.00} mm is below the {codeMm:0.00} mm that the design code requires. Check it.",
        };
    }

    /// <summary>
    /// The greatest of what is known. The allowance and the burst limit stand in only for an unknown pressure wall.
    /// </summary>
    private static WallLimits Derived(
        ComponentDetails details,
        double? nominalMm,
        double? structuralMm,
        MinimumWall? burst
    )
    {
        var pressureMm = PressureWall(details);
        var allowanceMm = nominalMm - details.CorrosionAllowanceMm;
        var candidates = new List<WallLimits>();
        if (pressureMm is not null)
        {
            candidates.Add(
                details.LiquidHeadMm is null
                    ? Exactly(
                        pressureMm.Value,
                        MinimumSources.Pressure,
                        "The minimum is the wall that the design code requires for the pressure."
                    )
                    : Exactly(
                        pressureMm.Value,
                        MinimumSources.LiquidHead,
                        "The minimum is the wall that API 653 requires for the liquid head."
                    )
            );
        }
        else if (allowanceMm > 0)
        {
            candidates.Add(
                Exactly(
                    allowanceMm.Value,
                    MinimumSources.Allowance,
                    "No minimum is given, so the nominal wall less the corrosion allowance stands for it."
                )
            );
        }

        if (structuralMm is not null)
        {
            var note = pressureMm is null
                ? "The minimum is only the structural one. Pressure may require more."
                : "The minimum is the structural one, which is more than the pressure requires.";
            candidates.Add(Exactly(structuralMm.Value, MinimumSources.Structural, note));
        }

        var greatest = candidates.MaxBy(candidate => candidate.CodeMm);
        if (pressureMm is null && burst is { } limit && !(greatest?.CodeMm >= limit.MedianMm))
        {
            const string Note =
                "The minimum is the burst limit, which has no safety factor. Give the allowable stress, so that the code's wall can be worked out.";
            return new WallLimits(limit with { FloorMm = limit.MedianMm }, limit.MedianMm, null, Note)
            {
                Source = MinimumSources.Burst,
            };
        }

        return greatest
            ?? new WallLimits(
                null,
                null,
                null,
                "There is no minimum wall, so there is no failure probability, life or risk, and a hole is the only limit. Give minimum_mm or design data."
            );
    }

    private static WallLimits Exactly(double mm, string source, string? note) =>
        new(new MinimumWall(mm, 0, 0), mm, null, note) { Source = source };

    /// <summary>The table is for carbon steel. Light alloy pipe is made thinner than it, and is held to a share of its own wall.</summary>
    public static double? StructuralWall(ComponentDetails details) =>
        IsLightAlloy(details) ? AlloyShare * details.NominalMm : CarbonSteelWall(details);

    public static bool IsLightAlloy(ComponentDetails details) =>
        details.StructuralMinimumMm is null
        && AlloyShare * details.NominalMm < CarbonSteelWall(details)
        && PipeColumns.IsAlloy(details);

    /// <summary>The register's, or else the table's for a pipe of known size.</summary>
    private static double? CarbonSteelWall(ComponentDetails details)
    {
        if (details is not { StructuralMinimumMm: null, LiquidHeadMm: null, Shape: null or ComponentShape.Pipe })
        {
            return details.StructuralMinimumMm;
        }

        return details.DiameterMm is { } diameter ? StructuralMinimum.ForDiameter(diameter) : null;
    }

    private static MinimumWall? BurstWall(ComponentDetails details, CircuitSettings settings)
    {
        if (
            TankCourses.PressureMpa(details) is not (> 0 and { } pressure)
            || details is not { DiameterMm: { } diameter, YieldStrengthMpa: { } yield, TensileStrengthMpa: { } tensile }
        )
        {
            return null;
        }

        var strength = PressureMinimum.BurstStrength(yield, tensile);
        return PressureMinimum.Burst(
            pressure,
            diameter,
            strength,
            settings.LimitState.PressureCov,
            settings.LimitState.StrengthCov
        );
    }
}
