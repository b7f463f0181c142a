using System.Text.Json;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Intake.Register;

namespace RbiPlatform.Intake.Columns;

internal enum Role
{
    Component,
    Date,
    Thickness,
    Id,

    /// <summary>One of <see cref="Readings.ReadingColumns.Details"/>.</summary>
    Detail,
    Unit,
    Position,
    Register,
    Attribute,

    /// <summary>When an inspection is due. It marks the sheet as a work list.</summary>
    Due,
    Ignore,

    /// <summary>Says whether the row's readings stand.</summary>
    Status,

    /// <summary>Text beside the note that may report a finding.</summary>
    Remark,

    /// <summary>A reading from before, in the same row.</summary>
    EarlierThickness,
    EarlierDate,

    // The rest belong to flaws. See ListingColumns.
    Depth,
    JointWall,
    FlawLength,
    FlawWidth,
    Distance,
    JointDistance,
    Joint,
    JointLength,
    Side,
    Clock,
    FeatureType,
    Tolerance,
    Pipeline,
}

/// <summary>What a header means.</summary>
/// <param name="Rank">Of two columns that claim one role, the lower rank has it.</param>
internal sealed record Column(Role Role, int Rank = 0)
{
    /// <summary>The rank of what the user mapped.</summary>
    public const int Mapped = -1;

    /// <summary>The rank of headers such as "A" or "North", which are positions only in a table without another thickness.</summary>
    public const int Doubtful = 9;

    public int Index { get; init; }

    public string Header { get; init; } = "";

    public Unit? Unit { get; init; }

    public Field? Field { get; init; }

    /// <summary>The date in the header of a thickness column.</summary>
    public string? Date { get; init; }

    /// <summary>The position in the header of a thickness column.</summary>
    public string? Position { get; init; }

    /// <summary>The component in the header of a thickness column, where each sensor has a column of its own.</summary>
    public string? Component { get; init; }

    /// <summary>Which earlier reading the column belongs to, such as "previous".</summary>
    public string? Series { get; init; }

    /// <summary>Why the file cannot be read until the user says what the column is.</summary>
    public string? Doubt { get; init; }

    /// <summary>For the start of a sentence.</summary>
    public string Title =>
        Header.Length == 0 ? $"Column {Index + 1}, which has no header," : $"The column {Problem.Quote(Header)}";

    public Quantity Quantity =>
        Field?.Quantity
        ?? Role switch
        {
            Role.Thickness or Role.EarlierThickness or Role.JointWall => Quantity.Length,
            Role.Depth
            or Role.Tolerance
            or Role.FlawLength
            or Role.FlawWidth
            or Role.Distance
            or Role.JointDistance
            or Role.JointLength => Unit?.Quantity ?? Quantity.Length,
            Role.Date or Role.EarlierDate => Quantity.Date,
            _ => Quantity.Text,
        };

    /// <summary>Its cells are names, even where they look like numbers.</summary>
    public bool IsName =>
        Role is Role.Component or Role.Id or Role.Joint or Role.Pipeline
        || Field == RegisterColumns.Circuit
        || (
            Role == Role.Attribute
            && (Vocabulary.Find(Header)?.Role == Role.Component || HeaderWords.NamesPlace(Header))
        );

    public bool IsWall =>
        Role is Role.Thickness or Role.EarlierThickness or Role.JointWall || Field is { IsWall: true };

    /// <summary>The attribute that the user has mapped the column to.</summary>
    public NamedAttribute? Attribute { get; init; }

    public string AttributeName => Attribute?.Name ?? Header.ToLowerInvariant();

    public string Meaning =>
        (
            Field?.Name
            ?? (Role == Role.Attribute ? NamedAttribute.Meaning(AttributeName)?.Name : null)
            ?? JsonNamingPolicy.SnakeCaseLower.ConvertName($"{(Role == Role.Due ? Role.Ignore : Role)}")
        )
        + (Unit is null ? "" : $"_{Unit.Name}")
        + (Date is null ? "" : $" on {Date}")
        + (Position is null ? "" : $" at {Position}");

    public Column As(Role role) => new(role, Rank == Mapped ? Mapped : 0) { Index = Index, Header = Header };
}
