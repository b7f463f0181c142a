using System.Globalization;
using Microsoft.AspNetCore.Components;
using RbiPlatform.Assessment;

namespace RbiPlatform.Dashboard.Grids;

/// <summary>A column of figures, set to the right. A search passes over it.</summary>
public sealed class NumberColumn<TRow> : Column<TRow>
{
    public NumberColumn() => Class = "number";

    /// <summary>Writes a figure, as <c>Units.Wall</c> or <c>Format.Percent</c> do.</summary>
    [Parameter]
    public Func<double?, string>? As { get; set; }

    /// <summary>The number format, where <see cref="As"/> is not given.</summary>
    [Parameter]
    public string Pattern { get; set; } = "N0";

    internal override string? Words(TRow row) => null;

    protected override string Write(object? value)
    {
        double? figure = value is null ? null : Convert.ToDouble(value, CultureInfo.InvariantCulture);
        return As is null ? Format.Number(figure, Pattern) : As(figure);
    }
}
