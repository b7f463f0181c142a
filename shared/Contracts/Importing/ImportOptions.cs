namespace RbiPlatform.Contracts.Importing;

/// <summary>How to read an import's files, and what to do with them. The import route's form has a field for each.</summary>
internal sealed record ImportOptions
{
    /// <summary>Chosen by the sender, who can then follow the progress, and send again without importing twice.</summary>
    public Guid? Id { get; init; }

    public bool DryRun { get; init; }

    public bool KeepGoodRows { get; init; }

    /// <summary>Later readings are left out.</summary>
    public DateOnly? AsOf { get; init; }

    public LengthUnit? Unit { get; init; }

    public DateOrder? DateOrder { get; init; }

    public DateOnly? SurveyDate { get; init; }

    public string? Location { get; init; }

    public PositionHandling? Positions { get; init; }

    public string? Sheet { get; init; }

    public string? Encoding { get; init; }

    /// <summary>Of the times of process data that name none.</summary>
    public string? TimeZone { get; init; }

    /// <summary>Hot readings were corrected for their temperature already.</summary>
    public bool TemperatureCorrected { get; init; }

    /// <summary>A 0 stands for a place that was not read, and not for a hole.</summary>
    public bool ZeroIsUnread { get; init; }

    /// <summary>An in-line tool's tolerance on depth, in per cent of the wall, where the listing gives none.</summary>
    public double? ToolTolerancePercent { get; init; }

    /// <summary>How far along the pipe a feature may lie from its place in an earlier run.</summary>
    public double? MatchWithinM { get; init; }

    /// <summary>From a run's feature to the earlier component that it is, or to "new".</summary>
    public IReadOnlyDictionary<string, string>? Matches { get; init; }

    /// <summary>A saved mapping, which <see cref="Mapping"/> is laid over.</summary>
    public string? MappingName { get; init; }

    public IReadOnlyDictionary<string, string>? Mapping { get; init; }

    /// <summary>The plant's new settings, as JSON.</summary>
    public string? Settings { get; init; }
}

internal enum LengthUnit
{
    Mm,
    In,
    Mil,
}

internal enum DateOrder
{
    Dmy,
    Mdy,
}

/// <summary>What becomes of a location that is read at several positions.</summary>
internal enum PositionHandling
{
    /// <summary>The location's reading is that of its thinnest position.</summary>
    Thinnest,

    /// <summary>Each position is a component, <c>location/position</c>, with the location's register data.</summary>
    Separate,
}
