using Microsoft.AspNetCore.Components;
using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Scheduling;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Dashboard.Parts;

namespace RbiPlatform.Dashboard.Grids;

/// <summary>Sorts as the plan ranks: the highest first, and an unknown risk before a medium one.</summary>
public sealed class RiskColumn<TRow> : Column<TRow>
{
    public RiskColumn()
    {
        Title = "Risk";
        Value = row => Retired(row) ? null : Ranking.TiersOf(Level(row)).Max();
        Text = row => Retired(row) ? "Retired" : Format.Level(Level(row));
        BadgeKind = row => Retired(row) ? null : RiskBadge.ClassOf(Level(row));
    }

    /// <summary>Null is an unknown risk.</summary>
    [Parameter, EditorRequired]
    public Func<TRow, RiskLevel?> Level { get; set; } = _ => null;

    [Parameter]
    public Func<TRow, bool> Retired { get; set; } = _ => false;
}
