using RbiPlatform.Assessment;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.Host.Cli;
using RbiPlatform.Host.Equipment;

namespace RbiPlatform.Host.Plans;

/// <summary>Replays, for a terminal.</summary>
internal static class ReplayTables
{
    private const int MostChanges = 100;

    /// <param name="report">A <see cref="ReplayReport"/> or a <see cref="WhatIfReport"/>.</param>
    public static void Write(Terminal terminal, object report)
    {
        if (report is WhatIfReport whatIf)
        {
            WriteChanges(terminal, whatIf);
            return;
        }

        var (plans, differences, details) = (ReplayReport)report;
        terminal.Table(
            ["Plan", "Title", ">Model", ">Items", ">Differences", "Note"],
            details.Select(p =>
                new[] { p.Id, p.Title, $"{p.ModelVersion}", $"{p.Items:N0}", $"{p.Differences:N0}", p.Note ?? "" }
            )
        );
        WriteDifferences(terminal, details);
        terminal.Line(
            $"Plans replayed: {plans}. {(differences == 0 ? "There is no difference." : $"Differences: {differences:N0}.")}"
        );
    }

    public static void WriteDifferences(Terminal terminal, IReadOnlyList<ReplayedPlan> plans)
    {
        if (plans.Any(plan => plan.Differences > 0))
        {
            terminal.Table(
                ["Plan", "Item", "Value", "Stored", "Replayed"],
                plans.SelectMany(
                    p => p.Examples,
                    (p, d) => new[] { p.Id, d.Item, d.Path, d.Stored ?? "absent", d.Replayed ?? "absent" }
                )
            );
        }
    }

    private static void WriteChanges(Terminal terminal, WhatIfReport report)
    {
        report.Notes.ToList().ForEach(Terminal.Warn);
        terminal.Table(
            [
                "Component",
                ">Days moved",
                "Old date",
                "New date",
                "Old risk",
                "New risk",
                ">Old P(below)",
                ">New P(below)",
            ],
            report
                .Changes.OrderByDescending(change => Math.Abs(change.Days))
                .Take(MostChanges)
                .Select(c =>
                    new[]
                    {
                        c.Old.Component,
                        $"{c.Days:+0;-0;0}",
                        c.Old.Due.Date.Iso(),
                        c.New.Due.Date.Iso(),
                        Format.Level(c.Old.Risk?.Level),
                        Format.Level(c.New.Risk?.Level),
                        Format.Percent(c.Old.FailureProbability),
                        Format.Percent(c.New.FailureProbability),
                    }
                )
        );
        RiskTable.WriteChanges(terminal, report.Equipment);
        if (report.OldModelVersion != report.NewModelVersion)
        {
            terminal.Line(
                $"Old dates are from model version {report.OldModelVersion}, and new ones from version {report.NewModelVersion}."
            );
        }

        terminal.Line(
            $"Of {report.Compared:N0} components compared, {report.Earlier:N0} would be due earlier and {report.Later:N0} later. Nothing was recorded."
                + (
                    report.Changes.Count > MostChanges
                        ? $" The table has the {MostChanges} that move most; --format json has all."
                        : ""
                )
        );
    }
}
