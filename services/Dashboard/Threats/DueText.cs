using RbiPlatform.Assessment;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Reporting;

namespace RbiPlatform.Dashboard.Threats;

internal static class DueText
{
    public static string Name(DueItem item) => item.Component ?? item.Place!.Equipment!;

    public static string Address(DueItem item) =>
        item.Component is { } wall ? Links.Component(wall) : Links.Equipment(item.Place!);

    /// <summary>Such as "2 walls and 1 task".</summary>
    public static string Count(DueSoonerReport report) =>
        string.Join(
            " and ",
            new[] { (report.Items.Count, Noun: "wall"), (report.Tasks.Count, Noun: "task") }
                .Where(kind => kind.Count > 0)
                .Select(kind => Format.Count(kind.Count, kind.Noun))
        );

    /// <summary>Walls and tasks together, the earliest first.</summary>
    public static List<(string Name, string Address, DateOnly? Planned, DateOnly Due)> Lines(DueSoonerReport report) =>
        [
            .. report
                .Items.Select(item =>
                    (Name: item.Component, Address: Links.Component(item.Component), item.Planned, item.Due)
                )
                .Concat(
                    report.Tasks.Select(task =>
                        (
                            Name: $"{task.Equipment}: {ThreatChoices.TitleOf(task.Task)}",
                            Address: Links.Equipment(new Place(null, null, task.Equipment)),
                            task.Planned,
                            task.Due
                        )
                    )
                )
                .OrderBy(line => line.Due),
        ];
}
