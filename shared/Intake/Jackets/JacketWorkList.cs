using System.Text.Json;
using CsvHelper;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Jackets;

namespace RbiPlatform.Intake.Jackets;

/// <summary>A jacket's planned inspections as CSV, year by year, with columns for the divers to fill in.</summary>
internal static class JacketWorkList
{
    /// <summary>The columns that come from the plan.</summary>
    public static readonly string[] Planned =
    [
        "year",
        "member",
        "work",
        "criterion",
        "exposure",
        "expected_damage",
        "added_collapse_probability",
        "zone",
        "orientation",
    ];

    public static void Write(Stream stream, JacketPlan plan, Unit unit)
    {
        using var csv = CsvWriter.Create(
            stream,
            new CsvWriterOptions { Injection = CsvInjection.Escape },
            leaveOpen: true
        );
        string[] toFill =
        [
            "date",
            "damage_percent",
            "coating",
            $"corrosion_{unit.Name}",
            $"marine_growth_{unit.Name}",
            "note",
        ];
        csv.WriteRecord([.. Planned, .. toFill]);
        var visits = plan
            .Members.SelectMany(member => member.Visits, (member, visit) => (member, visit))
            .OrderBy(due => due.visit.Year);
        foreach (var (member, visit) in visits)
        {
            var figures = member.Years.First(year => year.Year == visit.Year);
            var isRoutine = visit.Safeguard is not null;
            csv.WriteRecord([
                $"{visit.Year}",
                member.Id,
                visit.Repair ? "repair" : "inspect",
                isRoutine ? "routine" : InWords(visit.Criterion),
                isRoutine ? "" : InWords(visit.Exposure),
                $"{figures.ExpectedDamage:G4}",
                $"{figures.AddedCollapseProbability:G4}",
                InWords(member.Zone),
                InWords(member.Orientation),
                .. toFill.Select(_ => ""),
            ]);
        }
    }

    private static string InWords(Enum value) =>
        JsonNamingPolicy.KebabCaseLower.ConvertName($"{value}").Replace('-', ' ');
}
