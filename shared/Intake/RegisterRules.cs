using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Intake;

/// <summary>What a component's details must satisfy, whether they come from a file, a route or a form.</summary>
internal static class RegisterRules
{
    private const int MostAttributes = 200;

    /// <returns>The first problem, or null.</returns>
    public static Problem? Check(ComponentDetails details) =>
        TextRules.CheckName(details.Id, "component")
        ?? TextRules.CheckName(details.Circuit, "circuit")
        ?? Positive(details.NominalMm, "nominal_mm", ReadingRules.ThickestMm)
        ?? Between(details.MinimumMm, "minimum_mm", 0, ReadingRules.ThickestMm)
        ?? Between(details.StructuralMinimumMm, "structural_minimum_mm", 0, ReadingRules.ThickestMm)
        ?? Between(details.CorrosionAllowanceMm, "corrosion_allowance_mm", 0, ReadingRules.ThickestMm)
        ?? Between(details.RateEstimateMmPerYear, "rate_estimate_mm_per_year", 0, 100)
        ?? Between(details.PipingClass, "piping_class", 1, 4)
        ?? Positive(details.MaximumIntervalYears, "maximum_interval_years", 100)
        ?? Positive(details.DiameterMm, "diameter_mm", 200_000)
        ?? Positive(details.PressureMpa, "pressure_mpa", 1_000)
        ?? Positive(details.AllowableStressMpa, "allowable_stress_mpa", 3_000)
        ?? Positive(details.YieldStrengthMpa, "yield_strength_mpa", 3_000)
        ?? Positive(details.TensileStrengthMpa, "tensile_strength_mpa", 3_000)
        ?? Positive(details.JointEfficiency, "joint_efficiency", 1)
        ?? Positive(details.WeldStrengthFactor, "weld_strength_factor", 1)
        ?? Between(details.YCoefficient, "y_coefficient", 0, 0.7)
        ?? Between(details.FailureCost, "failure_cost", 0, 1e15)
        ?? Between(details.InspectionCost, "inspection_cost", 0, 1e15)
        ?? Between(details.ReplacementCost, "replacement_cost", 0, 1e15)
        ?? Letter(details.InspectionGrade, "inspection_grade")
        ?? Letter(details.ConsequenceCategory, "consequence_category")
        ?? WithinNominal(details.MinimumMm, "minimum", details)
        ?? WithinNominal(details.CorrosionAllowanceMm, "corrosion allowance", details)
        ?? Others(details);

    private static Problem? Others(ComponentDetails details) =>
        details switch
        {
            { Installed.Year: < 1900 } => new Problem(
                $"The installation date {details.Installed:O} is before 1900.",
                "Correct it, or leave it out."
            ),
            { Shape: { } shape } when !Enum.IsDefined(shape) => new Problem(
                "The shape is unknown.",
                "Use pipe, shell, ellipsoidal-head, hemispherical-head or sphere."
            ),
            _ when details.YieldStrengthMpa > details.TensileStrengthMpa => new Problem(
                "The yield strength exceeds the tensile strength.",
                "Check whether they are swapped."
            ),
            { Attributes.Count: > MostAttributes } => new Problem(
                $"There are more than {MostAttributes} other columns.",
                "Leave out those that are not needed."
            ),
            _ => details
                .Attributes?.Select(entry =>
                    TextRules.CheckName(entry.Key, "column name") ?? TextRules.CheckText(entry.Value ?? "\0", entry.Key)
                )
                .FirstOrDefault(problem => problem is not null),
        };

    private static Problem? Positive(double? value, string name, double most) =>
        value is null || (value > 0 && value <= most)
            ? null
            : new Problem(
                $"{name} is {value:G6}, but must be above 0 and at most {most:G6}.",
                "Check the value and its unit, or leave it out."
            );

    private static Problem? Between(double? value, string name, double least, double most) =>
        value is null || (value >= least && value <= most)
            ? null
            : new Problem(
                $"{name} is {value:G6}, but must be from {least:G6} to {most:G6}.",
                "Check the value and its unit, or leave it out."
            );

    private static Problem? Letter(string? value, string name) =>
        value is null or [>= 'A' and <= 'E']
            ? null
            : new Problem($"{name} is {Problem.Quote(value)}.", "Use A, B, C, D or E.");

    private static Problem? WithinNominal(double? value, string name, ComponentDetails details) =>
        value > details.NominalMm
            ? new Problem(
                $"The {name}, {value:G6} mm, exceeds the nominal wall of {details.NominalMm:G6} mm.",
                "Check both values and their units."
            )
            : null;
}
