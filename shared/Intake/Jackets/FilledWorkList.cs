using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Jackets;
using RbiPlatform.Intake.Columns;

namespace RbiPlatform.Intake.Jackets;

/// <summary>A jacket's work list as the divers send it back. Each row that is filled in is an inspection.</summary>
internal sealed class FilledWorkList
{
    private const string GiveDamage =
        "Write 0, 25, 50, 75 or 100 under damage_percent. If the member was not inspected, empty the cells that you filled in.";

    public static readonly string[] Columns =
    [
        "member",
        "date",
        "damage_percent",
        "coating",
        "corrosion",
        "marine_growth",
        "note",
    ];

    private static readonly string[] DamageHeaders = ["damage_percent", "damage", "function_lost"];

    private readonly Table table;
    private readonly Column? damage;
    private readonly Func<TableRow, double?> corrosion;
    private readonly Func<TableRow, double?> growth;
    private readonly HashSet<string> ids = [];

    /// <exception cref="RefusedException">It is another kind of table, or a row is not valid.</exception>
    public FilledWorkList(SourceFile file, TableOptions? options = null)
    {
        table = Tables.Read(file, options, Columns);
        if (!table.Has("member") || !table.Has(table.DateHeader))
        {
            throw new RefusedException(
                $"{table.File} needs the columns member and date. Start from the jacket's work list, or name them with --mapping."
            );
        }

        damage = DamageHeaders.FirstOrDefault(table.Has) is { } header
            ? table.Layout.Columns[table.IndexOf(header)]
            : null;
        corrosion = table.Length("corrosion");
        growth = table.Length("marine_growth");
        var visits = table.ReadRows(Read).OfType<Visit>().ToList();
        table.Skip(JacketWorkList.Planned);
        table.RefuseDoubtfulColumns(FirstNumberIn);
        if (visits.Count == 0)
        {
            throw new RefusedException(
                $"No row of {table.File} has a date. Fill it in for each member that was inspected."
            );
        }

        Records = new JacketRecords
        {
            Inspections = visits.ConvertAll(visit => visit.Inspection),
            Findings = [.. visits.Select(visit => visit.Finding).OfType<MemberFinding>()],
        };
    }

    public JacketRecords Records { get; }

    public IReadOnlyList<string> Warnings => table.Warnings;

    /// <summary>Null for a visit that has not been made.</summary>
    private Visit? Read(TableRow row)
    {
        var member = row.Text("member") ?? throw row.Refuse("The member is missing. Give its id.");
        var note = row.Text("note");
        var found = new MemberFinding("", default, member)
        {
            Damage = DamageIn(row),
            Coating = row.Choice<CoatingCondition>("coating"),
            CorrosionMm = corrosion(row),
            MarineGrowthMm = growth(row),
        };
        var isMeasured = (found.Damage ?? found.CorrosionMm ?? found.MarineGrowthMm) is not null;
        var isFilled = isMeasured || found.Coating is not null || note is not null;
        if (row.DateIn(row.Text(table.DateHeader) ?? (isFilled ? table.TitleDate : null)) is not { } date)
        {
            return isFilled
                ? throw row.Refuse("The row is filled in, but has no date. Give the day of the inspection.")
                : null;
        }

        // No list of words could tell "member flooded" or "no access" from a harmless note.
        if (found.Damage is null && note is not null)
        {
            throw row.Refuse($"There is a note, but no damage. {GiveDamage}");
        }

        if (found.Damage is 0)
        {
            row.RequireHarmlessRemark(
                "note",
                "Give the share of the member's function that is lost, as damage_percent."
            );
        }

        var id = $"{member} {date:O}";
        if (!ids.Add(id))
        {
            throw row.Refuse($"Member {Problem.Quote(member)} is listed twice for {date:O}. Keep one row.");
        }

        var inspection = new MemberInspection(id, date, [member])
        {
            CoatingIntact = found.Coating == CoatingCondition.Intact,
            Note = note,
        };
        var hasFinding = isMeasured || found.Coating == CoatingCondition.Indication;
        return new Visit(inspection, hasFinding ? found with { Id = $"{id} found", Date = date } : null);
    }

    private double? DamageIn(TableRow row)
    {
        if (damage is null || row.Cells[damage.Index].IsEmpty)
        {
            return null;
        }

        return row.Percent(damage) is (0 or 25 or 50 or 75 or 100) and var percent
            ? percent / 100
            : throw row.Refuse($"A damage of {Problem.Quote(row.Cells[damage.Index].Text)} is not known. {GiveDamage}");
    }

    /// <summary>Divers write down what is wrong, so any number that is not understood may be bad news.</summary>
    private static Example? FirstNumberIn(ColumnProfile profile) => profile.IsNumeric ? profile.Positive : null;

    private sealed record Visit(MemberInspection Inspection, MemberFinding? Finding);
}
