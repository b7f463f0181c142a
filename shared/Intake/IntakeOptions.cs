using System.Collections.ObjectModel;
using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Intake;

/// <summary>What the files cannot say for themselves.</summary>
/// <param name="Today">Readings after this day are refused.</param>
internal sealed record IntakeOptions(DateOnly Today)
{
    /// <summary>The unit of lengths for which neither the cell nor the header gives one.</summary>
    public LengthUnit? Unit { get; init; }

    public DateOrder? DateOrder { get; init; }

    /// <summary>The day of readings that have no date of their own.</summary>
    public DateOnly? SurveyDate { get; init; }

    /// <summary>The component of a scan grid, or of a table without a component column.</summary>
    public string? Location { get; init; }

    /// <summary>Default: <see cref="PositionHandling.Separate"/> for a scan grid, otherwise the thinnest.</summary>
    public PositionHandling? Positions { get; init; }

    /// <summary>The one sheet to take readings from. Default: every visible sheet that has them.</summary>
    public string? Sheet { get; init; }

    /// <summary>The code page of text that is not Unicode, such as <c>windows-1251</c>.</summary>
    public string? Encoding { get; init; }

    public ColumnMapping Mapping { get; init; } = ColumnMapping.Empty;

    /// <summary>The stored register. Dates and units are checked against it, and the files' values are laid over it.</summary>
    public IReadOnlyDictionary<string, ComponentDetails> Known { get; init; } =
        ReadOnlyDictionary<string, ComponentDetails>.Empty;

    public static IntakeOptions From(ImportOptions chosen, DateOnly today) =>
        new IntakeOptions(today)
        {
            Unit = chosen.Unit,
            DateOrder = chosen.DateOrder,
            SurveyDate = chosen.SurveyDate,
            Location = chosen.Location,
            Positions = chosen.Positions,
            Sheet = chosen.Sheet,
            Encoding = chosen.Encoding,
            Mapping = chosen.Mapping is null ? ColumnMapping.Empty : new ColumnMapping(chosen.Mapping),
        };
}
