using System.Text.Json;
using CsvHelper;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Jackets;
using RbiPlatform.Intake.Values;

namespace RbiPlatform.Intake.Jackets;

/// <summary>A jacket's planned inspections as CSV, year by year, with columns for the divers to fill in.</summary>
internal static class JacketWorkList
{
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
        csv.WriteRecord([
            "year",
            "member",
            "work",
            "criterion",
            "exposure",
            "expected_damage",
            "added_collapse_probability",
            "zone",
            "orientation",
            .. toFill,
        ]);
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

    /// <summary>The rows that have a date, as inspections, and what they found.</summary>
    /// <exception cref="RefusedException">It is another kind of table, or a row is not valid.</exception>
    public static JacketRecords Read(Table table)
    {
        if (!table.Has("member") || !table.Has("date"))
        {
            throw new RefusedException(
                $"{table.File} needs the columns member and date. Start from the jacket's work list."
            );
        }

        var corrosion = table.Length("corrosion");
        var growth = table.Length("marine_growth");
        var inspections = new List<MemberInspection>();
        var findings = new List<MemberFinding>();
        foreach (var row in table.Rows)
        {
            var member = row.Text("member") ?? throw row.Refuse("The member is missing. Give its id.");
            var found = new MemberFinding("", default, member)
            {
                Damage = row.Number("damage_percent") / 100,
                Coating = row.Choice<CoatingCondition>("coating"),
                CorrosionMm = corrosion(row),
                MarineGrowthMm = growth(row),
            };
            var hasFinding =
                found with { Coating = null } != new MemberFinding("", default, member)
                || found.Coating == CoatingCondition.Indication;
            if (row.Date("date") is not { } date)
            {
                if (hasFinding || row.Text("note") is not null)
                {
                    throw row.Refuse("The row is filled in, but has no date. Give the day of the inspection.");
                }

                continue;
            }

            var id = $"{member} {date:O}";
            inspections.Add(
                new MemberInspection(id, date, [member])
                {
                    CoatingIntact = found.Coating == CoatingCondition.Intact,
                    Note = row.Text("note"),
                }
            );
            findings.AddRange(hasFinding ? [found with { Id = $"{id} found", Date = date }] : []);
        }

        return inspections.Count > 0
            ? new JacketRecords { Inspections = inspections, Findings = findings }
            : throw new RefusedException(
                $"No row of {table.File} has a date. Fill it in for each member that was inspected."
            );
    }

    private static string InWords(Enum value) =>
        JsonNamingPolicy.KebabCaseLower.ConvertName($"{value}").Replace('-', ' ');
}
