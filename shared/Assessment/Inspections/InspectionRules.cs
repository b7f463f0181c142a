using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Threats.External;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Assessment.Inspections;

/// <summary>What an inspection must satisfy, whether it comes from a file, a route, a form or the round.</summary>
internal static class InspectionRules
{
    private const int MostAttachments = 20;
    private const int IdLength = 16;

    /// <summary>The inspection in its standard spelling, with an id.</summary>
    /// <exception cref="RefusedException">It cannot be taken.</exception>
    public static EquipmentInspection Standardised(EquipmentInspection given, EquipmentList list, DateOnly today)
    {
        var history = list.HistoryOf(given.Equipment ?? "");
        if (history?.Row is null)
        {
            throw new RefusedException(
                $"{Problem.Quote(given.Equipment ?? "")} is not on the equipment list. Add it first, or check the id; letter case matters."
            );
        }

        // A device in another time zone may be a day ahead.
        Require.Past("The date", given.Date, 1900, today.AddDays(1));
        Require.Within("The coverage", given.CoveragePercent, 0, 100);
        Require.OptionalText("The technique", given.Technique, TextRules.LongestName);
        Require.OptionalText("The inspector", given.Inspector, TextRules.LongestName);
        Require.OptionalText("The remarks", given.Remarks, TextRules.LongestText);
        var work = EquipmentRules.Chosen(InspectionColumns.Work, given.Work);
        var values = ValuesOf(given);
        var named = (given.Threats ?? []).Select(name => Subjects.Get(name, history)).ToList();
        var subjects = named
            .Concat(Implied(work, named is [] ? values?.Keys : null))
            .DistinctBy(subject => subject.Id)
            .ToList();
        var inspection = given with
        {
            Threats = [.. subjects.Select(subject => subject.Id).Order(StringComparer.Ordinal)],
            Technique = Trimmed(given.Technique) is { } technique ? Techniques.Named(technique) : null,
            Grade = EquipmentRules.Chosen(InspectionColumns.Grade, given.Grade),
            Work = work,
            Values = values,
            Inspector = Trimmed(given.Inspector),
            Remarks = Trimmed(given.Remarks),
            Attachments = given.Attachments is [_, ..] ? given.Attachments : null,
        };
        inspection = inspection with { Finding = FindingOf(inspection, subjects, history.Row) };
        CheckWhole(inspection, subjects, history.Row);
        CheckAttachments(inspection.Attachments ?? []);
        var id = Trimmed(given.Id) ?? IdOf(inspection);
        Require.Name("The inspection's id", id);
        return inspection with { Id = id };
    }

    /// <summary>The values that its threats and its work read.</summary>
    public static IEnumerable<Field> FieldsOf(EquipmentInspection inspection) =>
        ModelVersion
            .Newest.Subjects.Where(subject => inspection.Threats.Contains(subject.Id))
            .SelectMany(subject => subject.InspectionFields)
            .Concat(inspection.Work is EquipmentWork.Recoated or EquipmentWork.Replaced ? [Coating.Quality] : []);

    /// <summary>Only an engineer closes a finding, or resets what a threat has done.</summary>
    public static bool NeedsEngineer(EquipmentInspection inspection) =>
        inspection.Finding == InspectionFindings.Repaired || inspection.Work is not null;

    /// <summary>Whether it says nothing that the other does not. A sheet has no attachments.</summary>
    public static bool Repeats(EquipmentInspection inspection, EquipmentInspection stored) =>
        Text(inspection with { Attachments = inspection.Attachments ?? stored.Attachments }) == Text(stored);

    /// <summary>True if it is on record already, as it stands or as it was before a correction.</summary>
    /// <exception cref="RefusedException">Another one has its id.</exception>
    public static bool IsStored(EquipmentInspection inspection, EquipmentHistory history)
    {
        if (history.InspectionOf(inspection.Id!) is null)
        {
            return false;
        }

        return history.Standing.Any(entry => entry.Inspection is { } stored && Repeats(inspection, stored))
            ? true
            : throw new RefusedException(
                $"The inspection {Problem.Quote(inspection.Id!)} is stored with other content. Correct it on the equipment's page, or give this one another id.",
                RefusalKind.Conflict
            );
    }

    /// <summary>An overhaul, or a pop pressure, can only be of a relief valve, and so with the other kinds.</summary>
    private static IEnumerable<Subject> Implied(string? work, ICollection<string>? headers)
    {
        var threats = ModelVersion.Newest.Kinds.Select(kind => kind.Threat).ToList();
        var readers = threats.FindAll(threat =>
            headers?.All(header => threat.InspectionFields.Any(field => field.Header == header)) == true
        );
        return threats.Where(threat =>
            (work is not null && threat.Work == work) || (readers is [var only] && only == threat)
        );
    }

    /// <summary>What the values show stands in for a missing finding, and no finding may deny it.</summary>
    private static string FindingOf(EquipmentInspection inspection, List<Subject> subjects, EquipmentRow row)
    {
        var given = EquipmentRules.Chosen(InspectionColumns.Finding, inspection.Finding);
        var shown = subjects.Select(subject => subject.Shown(inspection, row)).ToList();
        var damage = shown.Find(one => one?.Finding == InspectionFindings.Damage);
        var isWorkAlone =
            inspection is { Work: not null, Grade: null, Technique: null, Values: null }
            && subjects.TrueForAll(subject => subject.Work == inspection.Work);
        return (given, damage) switch
        {
            (InspectionFindings.None, { Cause: var cause }) => throw new RefusedException(
                $"{cause} Give the finding damage or repaired, or correct the values."
            ),
            (not null, _) => given,
            (_, not null) => InspectionFindings.Damage,
            _ when isWorkAlone || !shown.Contains(null) => InspectionFindings.None,
            _ => throw new RefusedException("The finding is missing. Give none, damage or repaired."),
        };
    }

    /// <summary>The database gives a stored inspection's values back in an order of its own.</summary>
    private static string Text(EquipmentInspection inspection)
    {
        var values = inspection.Values is { } given
            ? new SortedDictionary<string, CellValue?>(given.ToDictionary(), StringComparer.Ordinal)
            : null;
        return JsonSerializer.Serialize(inspection with { Values = values }, ProductJson.Stored);
    }

    private static string IdOf(EquipmentInspection inspection) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(Text(inspection with { Id = null }))))[
            ..IdLength
        ];

    private static string? Trimmed(string? text) => string.IsNullOrWhiteSpace(text) ? null : text.Trim();

    private static SortedDictionary<string, CellValue?>? ValuesOf(EquipmentInspection inspection)
    {
        var cells = EquipmentRules.Standardised(
            inspection.Values ?? new Dictionary<string, CellValue?>(),
            ModelVersion.Newest.InspectionFields,
            problem => new RefusedException($"{problem}")
        );
        var given = cells.Where(cell => cell.Value is not null).ToDictionary();
        return given.Count == 0 ? null : new SortedDictionary<string, CellValue?>(given, StringComparer.Ordinal);
    }

    private static void CheckWhole(EquipmentInspection inspection, List<Subject> subjects, EquipmentRow row)
    {
        if (subjects.Count == 0 && (inspection.Work is null || inspection.FoundDamage))
        {
            throw new RefusedException("It names no threat. Say what it looked for, such as cui or external-visual.");
        }

        if (subjects.Count > 0 && inspection.Work == EquipmentWork.Replaced)
        {
            throw new RefusedException(
                "Replaced means that the whole piece is new, so such a record names no threat. For a part, give the finding repaired, or the work reinsulated."
            );
        }

        // A value that nothing reads would seem to count.
        var read = FieldsOf(inspection).Select(field => field.Header).ToHashSet();
        if (inspection.Values?.Keys.FirstOrDefault(header => !read.Contains(header)) is { } unread)
        {
            throw new RefusedException(
                $"{unread} has no meaning for these threats or this work. Leave it out, or name the threat that it belongs to."
            );
        }

        if (inspection.Work == EquipmentWork.Recoated && inspection.Cell(Coating.Quality) is null)
        {
            throw new RefusedException("The new coating's quality is missing. Give medium or high under coating.");
        }

        if (
            subjects.Select(subject => subject.Check(inspection, row)).FirstOrDefault(found => found is not null) is
            { } problem
        )
        {
            throw new RefusedException($"{problem}");
        }

        if (!inspection.FoundDamage && Remarks.FindingIn(inspection.Remarks) is not null)
        {
            throw new RefusedException(
                "The finding is none, but the remarks speak of a crack or a leak. Give the finding damage, or reword the remarks."
            );
        }
    }

    private static void CheckAttachments(IReadOnlyList<Attachment> attachments)
    {
        Require.Within("The number of attachments", attachments.Count, 0, MostAttachments);
        foreach (var attachment in attachments)
        {
            Require.Name("An attachment's id", attachment?.Id);
            Require.Text("An attachment's name", attachment!.Name, TextRules.LongestName);
        }
    }
}
