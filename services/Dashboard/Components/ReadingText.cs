using RbiPlatform.Assessment.Histories;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Dashboard.Parts;
using RbiPlatform.Intake.Readings;

namespace RbiPlatform.Dashboard.Components;

/// <summary>What a reading records besides its wall.</summary>
internal static class ReadingText
{
    /// <summary>Null for a plain reading.</summary>
    public static string? Details(Reading? reading, Units units)
    {
        string?[] parts = [Heat(reading, units), Size(reading?.Flaw, units)];
        return parts.Any(part => part is not null) ? string.Join(" ", parts.OfType<string>()) : null;
    }

    /// <summary>Each detail that it has. Free text stands without its label.</summary>
    public static string Remarks(ReadingDetails reading, Units units)
    {
        string? Remark(ReadingField field) =>
            field.Get(reading) switch
            {
                null or false => null,
                true => field.Label,
                var value when field.Choices is { } choices => $"{field.Label}: {choices.TextOf(value)}",
                double number => $"{field.Label}: {units.Shown(field, number)} {units.Symbol(field)}".TrimEnd(),
                DateOnly date => $"{field.Label}: {date:O}",
                var text => $"{text}",
            };

        return string.Join(" · ", ReadingColumns.Details.Select(Remark).OfType<string>());
    }

    private static string? Heat(Reading? reading, Units units)
    {
        if (reading?.TemperatureC is not { } celsius)
        {
            return null;
        }

        if (reading.NeedsCorrection())
        {
            return $"Read {units.Wall(reading.ThicknessMm)} at {celsius:0} °C, and corrected here.";
        }

        return reading.IsHot() && reading.TemperatureCorrected == true
            ? $"At {celsius:0} °C, corrected in the field."
            : $"At {celsius:0} °C.";
    }

    private static string? Size(Flaw? flaw, Units units)
    {
        if (flaw is null)
        {
            return null;
        }

        string?[] parts =
        [
            $"{flaw.DepthMm / flaw.WallMm:0%} deep in a wall of {units.Wall(flaw.WallMm)}",
            flaw.LengthMm is null ? null : $"{units.Wall(flaw.LengthMm)} long",
            flaw.WidthMm is null ? null : $"{units.Wall(flaw.WidthMm)} wide",
            flaw.DistanceM is null ? null : $"at {flaw.DistanceM:N2} m",
            flaw.Clock is null ? null : $"{flaw.Clock:0.#} o'clock",
        ];
        return string.Join(", ", parts.OfType<string>()) + ".";
    }
}
