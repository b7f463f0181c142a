using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Intake.Columns;
using RbiPlatform.Intake.Files;
using RbiPlatform.Intake.Register;

namespace RbiPlatform.Intake.Readings;

/// <summary>Finds the component of a row of readings, and takes what the row's register columns say of it.</summary>
internal sealed class RowComponents(Layout layout, FileValues values, Study study)
{
    private readonly RegisterRowReader register = new(layout, values, study.Log);
    private readonly bool isWorkList = layout.IsWorkList;
    private readonly HashSet<ComponentBook.Entry> described = [];

    public Problem? Find(string id, Row row, out ComponentBook.Entry? entry)
    {
        entry = null;
        if (TextRules.CheckName(id, "component") is { } badId)
        {
            return badId;
        }

        entry = study.Book.Find(id, row.Number, anyCase: true);
        if (entry.IsRefused)
        {
            return new Problem($"The register's row for {Problem.Quote(id)} was refused.", "Correct that first.");
        }

        if (register.CheckIdentity(row, entry.Details) is { } elsewhere)
        {
            return elsewhere;
        }

        // A work list shows rounded and derived values for the inspector's guidance. They must not flow back into the register.
        if (!register.HasColumns || (isWorkList && (entry.IsStored || entry.FromRegister is not null)))
        {
            return null;
        }

        // What a feature took over from its line or from an earlier run gives way to what its own row says.
        var earlier = (layout.IsListing ? null : entry.BesideReadings) ?? new ComponentDetails(entry.Id);
        var details = earlier;
        if (register.Read(row, ref details) is { } problem)
        {
            return problem;
        }

        if (ReferenceEquals(details, earlier))
        {
            return null;
        }

        WarnIfRegisterDiffers(entry.FromRegister, details, row.Number);
        if (layout.IsListing && entry.BesideReadings is { } before)
        {
            details = RegisterRows.Overlay(before, details) with
            {
                Attributes = RegisterRows.Overlay(details, before).Attributes,
            };
        }

        PipeWarnings.Check(RegisterRows.Overlay(entry.Details, details), row.Number, study.Log);
        described.Add(entry);
        return entry.Describe(entry.FromRegister, details);
    }

    /// <summary>Takes back the values of columns that turned out to vary.</summary>
    public void Finish()
    {
        foreach (
            var entry in described.Where(entry =>
                entry.BesideReadings?.Attributes?.Keys.Any(register.Varying.Contains) == true
            )
        )
        {
            var kept = entry
                .BesideReadings!.Attributes!.ExceptBy(register.Varying, attribute => attribute.Key)
                .ToDictionary();
            entry.Describe(
                entry.FromRegister,
                entry.BesideReadings with
                {
                    Attributes = kept.Count == 0 ? null : kept,
                }
            );
        }
    }

    private void WarnIfRegisterDiffers(ComponentDetails? registered, ComponentDetails beside, int row)
    {
        if (registered is null)
        {
            return;
        }

        foreach (var field in RegisterColumns.Properties)
        {
            var differs = field.Get(registered) is { } value && field.Get(beside)?.Equals(value) == false;
            if (differs && study.Log.IsFirst(field.Name))
            {
                study.Log.Warn(
                    row,
                    $"The register has another {field.Name} for {Problem.Quote(beside.Id)}. Wherever the two differ, the register's is used."
                );
            }
        }
    }
}
