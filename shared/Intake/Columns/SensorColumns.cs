using RbiPlatform.Contracts.Fields;

namespace RbiPlatform.Intake.Columns;

/// <summary>Recognises an export with a column of timestamps, and a column for each sensor.</summary>
internal static class SensorColumns
{
    /// <summary>Null unless the table is one.</summary>
    public static Layout? Across(Layout layout)
    {
        if (!layout.Has(Role.Date) || layout.Has(Role.Component) || layout.HasReadings)
        {
            return null;
        }

        // Sensors' names hold a number, unlike "Battery" or "Signal".
        bool IsSensor(Column column) =>
            column.Header.Any(char.IsAsciiDigit)
            && !column.Header.Contains("temp", StringComparison.OrdinalIgnoreCase)
            && layout.Sample(column).Exists(cell => ThicknessColumns.Roughly(cell) is not null);
        var sensors = layout.All(Role.Attribute).Where(IsSensor).ToList();
        if (sensors.Count == 0)
        {
            return null;
        }

        return sensors
            .Aggregate(layout, (across, column) => across.With(AsSensor(column)))
            .Change(column => column.Role == Role.Attribute, Role.Ignore);
    }

    private static Column AsSensor(Column column)
    {
        var cut = column.Header.LastIndexOfAny([' ', '_', '(', '[']);
        var unit = cut > 0 && Unit.Parse(column.Header[cut..]) is { Quantity: Quantity.Length } named ? named : null;
        return column.As(Role.Thickness) with
        {
            Unit = unit,
            Component = unit is null ? column.Header : column.Header[..cut].Trim(),
        };
    }
}
