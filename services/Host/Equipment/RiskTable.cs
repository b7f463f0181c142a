using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Tasks;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Dashboard;
using RbiPlatform.Dashboard.Equipment;
using RbiPlatform.Host.Cli;

namespace RbiPlatform.Host.Equipment;

/// <summary>The risk of equipment, for a terminal. A piece that is alone is shown with its working.</summary>
internal sealed class RiskTable(Terminal terminal, Units units)
{
    private const int MostPieces = 200;
    private const int MostGaps = 10;

    /// <summary>Nothing, if there are none. Money is in the plant's currency, which a report does not name.</summary>
    public static void WriteChanges(Terminal terminal, IReadOnlyList<EquipmentChange> changes)
    {
        if (changes.Count > 0)
        {
            terminal.Table(
                ["Equipment", "Direction", "What", "Why"],
                changes
                    .Take(MostPieces)
                    .Select(change =>
                        new[]
                        {
                            change.Place.Equipment!,
                            change.IsRise ? "Worse" : "Not worse",
                            EquipmentText.Effect(change),
                            change.Cause ?? "",
                        }
                    )
            );
        }
    }

    public void Write(PlantRisk risk)
    {
        terminal.Table(
            [
                "Equipment",
                "Process unit",
                "Risk",
                ">Leaks a year",
                $">A leak costs, {units.Currency}",
                ">Area, m²",
                ">Risk a year",
                ">At the horizon",
                "Leading threat",
                "Next task",
                "Flags",
            ],
            risk.Equipment.Take(MostPieces).Select(Row)
        );
        if (risk.Equipment.Count > MostPieces)
        {
            terminal.Line(
                $"These are the first {MostPieces} of {risk.Equipment.Count:N0}. The other formats have all."
            );
        }

        if (risk.Equipment is [var only])
        {
            WriteWorking(only);
        }

        foreach (var total in risk.ProcessUnits.Count > 1 ? risk.ProcessUnits : [])
        {
            terminal.Line($"{total.Part.Describe()}: {EquipmentText.Total(total, units)}");
        }

        terminal.Line($"In all, as of {risk.AsOf.Iso()}: {EquipmentText.Total(risk.Total, units)}");
        if (risk.Questions.Count > 0)
        {
            terminal.Table(
                ["Answer first", ">Pieces", "Question"],
                risk.Questions.Take(MostGaps)
                    .Select(question => new[] { question.Column, $"{question.Equipment.Count:N0}", question.Question })
            );
        }

        if (risk.Gaps.Count > 0)
        {
            terminal.Table(
                ["Collect first", "Place by risk", "What is missing"],
                risk.Gaps.Take(MostGaps)
                    .Select(gap => new[] { EquipmentText.Subject(gap), EquipmentText.Places(gap), gap.Text })
            );
        }
    }

    public void WriteWorking(EquipmentAssessment piece)
    {
        var notes = piece
            .Notes.Concat(piece.Threats.SelectMany(threat => threat.Notes))
            .Concat(piece.Consequence?.Notes ?? []);
        notes.ToList().ForEach(note => terminal.Line(units.Words(note)));
        WriteThreats(piece);
        piece.Panels.ToList().ForEach(WritePanel);
        if (piece.Consequence is not { Holes.Count: > 0 } consequence)
        {
            return;
        }

        terminal.Table(
            ["Input", "Value", ""],
            consequence.Inputs.Select(line =>
                new[] { line.Label, units.Words(line.Text), line.IsAssumed ? "assumed" : "" }
            )
        );
        terminal.Table(
            ["Hole", .. consequence.Holes.Select(hole => $">{hole.Id}")],
            EquipmentText.HoleLines.Select(line => (string[])[line.Label, .. consequence.Holes.Select(line.Cell)])
        );
        terminal.Table(["Step", "Working"], consequence.Steps.Select(line => new[] { line.Label, line.Text }));
        terminal.Line(EquipmentText.MattersMost(consequence));
        foreach (var better in consequence.Improvements)
        {
            terminal.Line($"{better.Change} would save {units.Money(better.SavedCost)} on a leak.");
        }
    }

    private void WritePanel(Panel panel)
    {
        terminal.Line($"{panel.Title}: {units.Words(string.Join(' ', panel.Paragraphs))}");
        if (panel.Table.Count > 0)
        {
            terminal.Table([.. panel.Table[0]], panel.Table.Skip(1).Select(row => row.ToArray()));
        }
    }

    private void WriteThreats(EquipmentAssessment piece)
    {
        if (piece.Flags.Contains(EquipmentFlags.ThinningOnly) || !piece.IsInService())
        {
            return;
        }

        terminal.Table(
            ["Threat", "Verdict", ">Factor", ">At the horizon", "Basis"],
            [
                .. piece.Threats.Select(threat =>
                    new[]
                    {
                        threat.Title,
                        EquipmentText.Rating(threat, units) ?? "Credible",
                        Format.Figure(threat.DamageFactor),
                        Format.Figure(threat.Horizon?.DamageFactor),
                        units.Words(EquipmentText.Inputs(threat)),
                    }
                ),
                .. piece.Unscreened.Select(threat =>
                    new[]
                    {
                        threat.Title,
                        threat.IsCounted ? "Unscreened, at its worst" : "Unscreened",
                        "",
                        "",
                        threat.Question,
                    }
                ),
                .. piece.RuledOut.Select(threat => new[] { threat.Title, "Ruled out", "", "", threat.Reason }),
            ]
        );
        terminal.Table(
            ["Due", "Task", "Why"],
            piece.Tasks.Select(task =>
                new[] { task.Date.Iso(), DueItems.Work(task), units.Words(PieceTasks.Why(task)) }
            )
        );
    }

    private static string[] Row(EquipmentAssessment piece) =>
        [
            piece.Id,
            piece.ProcessUnit ?? "",
            piece.IsInService() ? Format.Level(piece.Level) : "Retired",
            Format.Leaks(piece.LeaksPerYear),
            Format.Money(piece.Consequence?.Cost.Total),
            Format.Figure(piece.Consequence?.AreaM2),
            Format.Money(piece.RiskPerYear),
            Format.Money(piece.Horizon.RiskPerYear),
            piece.Threats is [var leading, ..] ? leading.Id : "",
            piece.Tasks is [var next, ..] ? next.Date.Iso() : "",
            string.Join(", ", piece.Flags.Select(Format.Flag)),
        ];
}
