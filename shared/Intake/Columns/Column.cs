using RbiPlatform.Intake.Register;
using RbiPlatform.Intake.Values;

namespace RbiPlatform.Intake.Columns;

internal enum Role
{
    Component,
    Date,
    Thickness,
    Sd,
    Id,
    Method,
    Inspector,
    Note,
    Unit,
    Position,
    Register,
    Attribute,

    /// <summary>When an inspection is due. It marks the sheet as a work list.</summary>
    Due,
    Ignore,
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

    public RegisterField? Field { get; init; }

    /// <summary>The date in the header of a thickness column.</summary>
    public string? Date { get; init; }

    /// <summary>The position in the header of a thickness column.</summary>
    public string? Position { get; init; }

    public Quantity Quantity =>
        Field?.Quantity
        ?? Role switch
        {
            Role.Thickness or Role.Sd => Quantity.Length,
            Role.Date => Quantity.Date,
            _ => Quantity.Text,
        };

    public bool IsWall => Role is Role.Thickness or Role.Sd || Field is { IsWall: true };

    public string AttributeName => Header.ToLowerInvariant();

    public string Meaning =>
        (Field?.Name ?? (Role == Role.Due ? Role.Ignore : Role).ToString().ToLowerInvariant())
        + (Unit is null ? "" : $"_{Unit.Name}")
        + (Date is null ? "" : $" on {Date}")
        + (Position is null ? "" : $" at {Position}");

    public Column As(Role role) => new(role) { Index = Index, Header = Header };
}
