using RbiPlatform.Assessment.Consequences;
using RbiPlatform.Contracts.Fields;

namespace RbiPlatform.Assessment.Threats;

/// <summary>One thing that must hold for a threat to be credible.</summary>
/// <param name="Holds">Null while the data do not say.</param>
/// <param name="Otherwise">Why the threat is ruled out, if it does not hold.</param>
/// <param name="Asked">The cells that would say.</param>
internal sealed record Condition(bool? Holds, string Otherwise, params Field[] Asked)
{
    public static Condition Yes(PieceFacts piece, Field field, string otherwise) =>
        new(piece.Row.IsYes(field), otherwise, field);

    public static Condition Above(PieceFacts piece, Field field, double bound, string otherwise) =>
        new(piece.Row.Number(field) is { } value ? value > bound : null, otherwise, field);

    public static Condition Hotter(PieceFacts piece, double celsius) =>
        Above(piece, ConsequenceColumns.OperatingTemperature, celsius, $"It runs no hotter than {celsius:0} °C.");

    public static Condition Between(PieceFacts piece, double leastC, double mostC) =>
        new(
            piece.TemperatureC is { } celsius ? celsius >= leastC && celsius <= mostC : null,
            $"It runs outside {leastC:0} to {mostC:0} °C.",
            ConsequenceColumns.OperatingTemperature
        );

    public static Condition Steel(PieceFacts piece) =>
        new(
            piece.Material is { } material ? Materials.IsSteel(material) : null,
            "It is not carbon or low-alloy steel.",
            Materials.Class
        );

    public static Condition Austenitic(PieceFacts piece) =>
        new(
            piece.Material is { } material ? Materials.IsAustenitic(material) : null,
            "It is not austenitic steel.",
            Materials.Class
        );
}
