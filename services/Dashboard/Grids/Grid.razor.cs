using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.QuickGrid;
using Microsoft.JSInterop;
using RbiPlatform.Reporting;

namespace RbiPlatform.Dashboard.Grids;

/// <summary>
/// A list of records, on QuickGrid, with sorting, a search, a choice of columns and pages. Give it all the rows. If
/// they are too many to load, give it one page and the <see cref="Total"/>, and load what <see cref="ViewChanged"/>
/// asks for. In a printed report it is a plain table of all rows.
/// </summary>
public partial class Grid<TRow>
{
    private readonly PaginationState pages = new();
    private readonly List<Column<TRow>> columns = [];
    private readonly Dictionary<object, string> groupHeadings = new(ReferenceEqualityComparer.Instance);

    /// <summary>Views that the page has been told of and has not yet handed back. It lags behind fast typing.</summary>
    private readonly List<GridView> announced = [];

    private QuickGrid<TRow>? table;
    private IReadOnlyList<TRow> rows = [];
    private IReadOnlyList<TRow>? arranged;
    private Dictionary<string, bool> chosenColumns = [];
    private GridView view = new();
    private GridView? given;
    private bool isChoosing;

    /// <summary>Names the table for those who cannot see it. The browser keeps the choice of columns under it.</summary>
    [Parameter, EditorRequired]
    public string Label { get; set; } = "";

    /// <summary>In the order in which they are first shown.</summary>
    [Parameter, EditorRequired]
    public IEnumerable<TRow> Rows { get; set; } = [];

    /// <summary>The columns. The first names the row, and cannot be hidden.</summary>
    [Parameter]
    public RenderFragment? ChildContent { get; set; }

    /// <summary>The page's own fields that narrow the rows.</summary>
    [Parameter]
    public RenderFragment? Filters { get; set; }

    /// <summary>Shown under the table. It gets all the rows that match the search.</summary>
    [Parameter]
    public RenderFragment<IReadOnlyList<TRow>>? Below { get; set; }

    [Parameter]
    public string Empty { get; set; } = "There are none.";

    /// <summary>For a list that is given whole. A <see cref="View"/> has its own.</summary>
    [Parameter]
    public int PageSize { get; set; } = GridView.PageSize;

    /// <summary>What tells one row from another. Rows that hold a form need it.</summary>
    [Parameter]
    public Func<TRow, object>? Key { get; set; }

    /// <summary>Rows with the same heading stand together under it.</summary>
    [Parameter]
    public Func<TRow, string>? GroupBy { get; set; }

    /// <summary>How many rows match, if <see cref="Rows"/> is only the page that <see cref="View"/> asks for.</summary>
    [Parameter]
    public int? Total { get; set; }

    [Parameter]
    public GridView? View { get; set; }

    [Parameter]
    public EventCallback<GridView> ViewChanged { get; set; }

    internal GridView Shown => view;

    [Inject]
    private IJSRuntime Browser { get; set; } = null!;

    private bool IsFiltered => Filters is not null || view.Search.Length > 0;

    private Column<TRow>? SortedBy => columns.Find(column => column.IsSorted);

    private IReadOnlyList<TRow> Arranged => arranged ??= Total is null ? Arrange() : rows;

    private string ChooserTitle =>
        columns.Count(column => !column.Optional && !IsShown(column)) is > 0 and var hidden
            ? $"Columns ({hidden} hidden)"
            : "Columns";

    private string? Summary
    {
        get
        {
            var total = pages.TotalItemCount ?? 0;
            var size = pages.ItemsPerPage;
            var before = pages.CurrentPageIndex * size;
            return total switch
            {
                0 when Total is null && rows.Count > 0 => $"None of these {rows.Count:N0} matches.",
                0 => "Nothing matches.",
                _ when total <= size && !IsFiltered => null,
                _ => $"{before + 1:N0} to {Math.Min(total, before + size):N0} of {total:N0}",
            };
        }
    }

    internal void Add(Column<TRow> column) => columns.Add(column);

    internal void Remove(Column<TRow> column) => columns.Remove(column);

    internal bool IsShown(Column<TRow> column) => chosenColumns.GetValueOrDefault(column.Title ?? "", !column.Optional);

    internal bool CanSortBy(Column<TRow> column) =>
        RendererInfo.IsInteractive && (Total is null ? column.Value is not null : column.Order is not null);

    internal string? GroupHeading(Column<TRow> column, TRow row) =>
        GroupBy is not null && column == columns[0] ? groupHeadings.GetValueOrDefault(row!) : null;

    internal Task SortAsync(Column<TRow> column)
    {
        var descending = column.IsSorted ? !view.Descending : column.LargestFirst;
        return ChangeAsync(view with { Order = column.SortName, Descending = descending, Page = 1 });
    }

    protected override Task OnParametersSetAsync()
    {
        rows = Rows as IReadOnlyList<TRow> ?? [.. Rows];
        arranged = null;
        pages.ItemsPerPage = View?.Size ?? PageSize;
        if (View is null || View == given)
        {
            return Task.CompletedTask;
        }

        given = View;
        var echoed = announced.IndexOf(View) + 1;
        announced.RemoveRange(0, echoed > 0 ? echoed : announced.Count);
        return echoed > 0 ? Task.CompletedTask : ShowAsync(View);
    }

    protected override async Task OnAfterRenderAsync(bool firstRender)
    {
        if (firstRender && await ColumnChoices.LoadAsync(Browser, Label) is { Count: > 0 } kept)
        {
            chosenColumns = kept;
            StateHasChanged();
        }
    }

    /// <summary>QuickGrid asks for its rows again only when it is given another provider.</summary>
    private GridItemsProvider<TRow> NewProvider()
    {
        var total = Total;
        return request => PageAsync(request, total);
    }

    private async ValueTask<GridItemsProviderResult<TRow>> PageAsync(GridItemsProviderRequest<TRow> request, int? total)
    {
        if (pages.CurrentPageIndex + 1 != view.Page)
        {
            view = view with { Page = pages.CurrentPageIndex + 1 };
            await AnnounceAsync();
        }

        var page = total is null ? Arranged.Skip(request.StartIndex).Take(request.Count ?? int.MaxValue) : rows;
        groupHeadings.Clear();
        foreach (var group in GroupBy is null ? [] : page.GroupBy(GroupBy))
        {
            groupHeadings[group.First()!] = group.Key;
        }

        return GridItemsProviderResult.From<TRow>([.. page], total ?? Arranged.Count);
    }

    /// <summary>Without a key, rows are told apart by their place. Equal records must not share one.</summary>
    private object KeyOf(TRow row) => Key?.Invoke(row)!;

    private List<TRow> Arrange()
    {
        var matching =
            view.Search.Length == 0
                ? rows
                : rows.Where(row => SearchWords.AreIn(view.Search, [.. columns.Select(column => column.Words(row))]));
        var sorted = SortedBy?.Value is { } value ? ValueOrder.Sort(matching, value, view.Descending) : matching;
        return [.. GroupBy is null ? sorted : sorted.GroupBy(GroupBy).SelectMany(group => group)];
    }

    private Task SearchAsync(string? search) => ChangeAsync(view with { Search = search ?? "", Page = 1 });

    private async Task ChangeAsync(GridView wanted)
    {
        await ShowAsync(wanted);
        StateHasChanged();
        await AnnounceAsync();
    }

    private async Task ShowAsync(GridView wanted)
    {
        view = wanted;
        arranged = null;
        await pages.SetCurrentPageIndexAsync(view.Page - 1);
        if (table is not null && SortedBy is { } column)
        {
            await table.SortByColumnAsync(column, column.Direction);
        }
    }

    private Task AnnounceAsync()
    {
        if (!ViewChanged.HasDelegate || view == (announced.LastOrDefault() ?? given))
        {
            return Task.CompletedTask;
        }

        announced.Add(view);
        return ViewChanged.InvokeAsync(view);
    }

    private Task ToggleAsync(Column<TRow> column)
    {
        chosenColumns[column.Title ?? ""] = !IsShown(column);
        return ColumnChoices.SaveAsync(Browser, Label, chosenColumns);
    }
}
