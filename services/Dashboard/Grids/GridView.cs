using RbiPlatform.Reporting;

namespace RbiPlatform.Dashboard.Grids;

/// <summary>Which rows of a list the user has asked to see.</summary>
/// <param name="Order">The <see cref="Column{TRow}.Order"/> of a column. Null for the list's own order.</param>
/// <param name="Page">From 1.</param>
public sealed record GridView(string Search = "", string? Order = null, bool Descending = false, int Page = 1)
{
    public const int PageSize = 50;

    /// <summary>The rows on a page.</summary>
    public int Size { get; init; } = PageSize;

    /// <summary>The rows before the page.</summary>
    public int Skip => (Page - 1) * Size;

    /// <summary>The order as the API takes it, with a minus sign if it is reversed.</summary>
    public string? Sort => Descending ? $"-{Order}" : Order;

    internal ListQuery ToQuery() => new(Search, Order, Descending, Skip, Size);
}
