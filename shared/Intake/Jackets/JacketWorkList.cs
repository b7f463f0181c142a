using System.Text.Json;
using CsvHelper;
using RbiPlatform.Contracts.Jackets;

namespace RbiPlatform.Intake.Jackets;

/// <summary>A jacket's planned inspections as CSV, year by year.</summary>
internal static class JacketWorkList
{
    public static void Write(Stream stream, JacketPlan plan)
    {
        using var csv = CsvWriter.Create(
            stream,
            new CsvWriterOptions { Injection = CsvInjection.Escape },
            leaveOpen: true
        );
        csv.WriteRecord(
            "year",
            "member",
            "work",
            "criterion",
            "exposure",
            "expected_damage",
            "added_collapse_probability"
        );
        var visits = plan
            .Members.SelectMany(member => member.Visits, (member, visit) => (member, visit))
            .OrderBy(due => due.visit.Year);
        foreach (var (member, visit) in visits)
        {
            var figures = member.Years.First(year => year.Year == visit.Year);
            csv.WriteRecord(
                $"{visit.Year}",
                member.Id,
                visit.Repair ? "repair" : "inspect",
                Key(visit.Criterion),
                Key(visit.Exposure),
                $"{figures.ExpectedDamage:G4}",
                $"{figures.AddedCollapseProbability:G4}"
            );
        }
    }

    private static string Key(Enum value) => JsonNamingPolicy.CamelCase.ConvertName($"{value}");
}
