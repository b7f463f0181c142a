using System.Collections.ObjectModel;
using RbiPlatform.Contracts;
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

    /// <summary>Hot readings were corrected for their temperature already.</summary>
    public bool TemperatureCorrected { get; init; }

    /// <summary>A 0 stands for a place that was not read, and not for a hole.</summary>
    public bool ZeroIsUnread { get; init; }

    /// <summary>An in-line tool's tolerance on depth, in per cent of the wall, where the listing gives none.</summary>
    public double? ToolTolerancePercent { get; init; }

    /// <summary>How far along the pipe a feature may lie from its place in an earlier run.</summary>
    public double? MatchWithinM { get; init; }

    /// <summary>From a run's feature to the earlier component that it is, or to "new".</summary>
    public IReadOnlyDictionary<string, string> GivenMatches { get; init; } = ReadOnlyDictionary<string, string>.Empty;

    /// <summary>Those that earlier imports were given. They keep a second import of a run the same as the first.</summary>
    public IReadOnlyDictionary<string, string> EarlierMatches { get; init; } = ReadOnlyDictionary<string, string>.Empty;

    /// <summary>The stored readings of the components that <see cref="IntakeResult.NeedsHistory"/> named.</summary>
    public ILookup<string, Reading>? Stored { get; init; }

    public ColumnMapping Mapping { get; init; } = ColumnMapping.Empty;

    /// <summary>The headers, as <see cref="Words.Key"/> gives them, of which earlier imports said that they are no reading.</summary>
    public IReadOnlySet<string> NotReadings { get; init; } = new HashSet<string>();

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
            TemperatureCorrected = chosen.TemperatureCorrected,
            ZeroIsUnread = chosen.ZeroIsUnread,
            ToolTolerancePercent = chosen.ToolTolerancePercent is null or (> 0 and <= 100)
                ? chosen.ToolTolerancePercent
                : throw new RefusedException(
                    "Give the tool's tolerance in per cent of the wall, above 0 and at most 100."
                ),
            MatchWithinM = chosen.MatchWithinM is null or (>= 0.001 and <= 100)
                ? chosen.MatchWithinM
                : throw new RefusedException(
                    "Give the distance within which features match in metres, from 0.001 to 100."
                ),
            GivenMatches = chosen.Matches ?? ReadOnlyDictionary<string, string>.Empty,
            Mapping = chosen.Mapping is null ? ColumnMapping.Empty : new ColumnMapping(chosen.Mapping),
        };
}
