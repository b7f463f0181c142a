using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Intake.Register;

namespace RbiPlatform.Intake;

/// <summary>What a component's details must satisfy, whether they come from a file, a route or a form.</summary>
internal static class RegisterRules
{
    private const int MostAttributes = 200;

    /// <returns>The first problem, or null.</returns>
    public static Problem? Check(ComponentDetails details) =>
        TextRules.CheckName(details.Id, "component")
        ?? TextRules.CheckName(details.Circuit, "circuit")
        ?? RegisterColumns.Properties.Check(details)
        ?? WithinNominal(details.MinimumMm, "minimum", details)
        ?? WithinNominal(details.CorrosionAllowanceMm, "corrosion allowance", details)
        ?? Others(details);

    private static Problem? Others(ComponentDetails details) =>
        details switch
        {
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

    private static Problem? WithinNominal(double? value, string name, ComponentDetails details) =>
        value > details.NominalMm
            ? new Problem(
                $"The {name}, {value:G6} mm, exceeds the nominal wall of {details.NominalMm:G6} mm.",
                "Check both values and their units."
            )
            : null;
}
