using System.CommandLine;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Host.Cli;
using RbiPlatform.Host.Equipment;
using RbiPlatform.Host.Operating;
using RbiPlatform.Intake;

namespace RbiPlatform.Host.Studies;

/// <summary>A plant read from files, and the date on which to assess it.</summary>
internal sealed record Study(PlantHistory Plant, DateOnly AsOf);

/// <summary>The arguments that every offline command shares.</summary>
/// <param name="isOfEquipment">The equipment list is then the argument, and the readings an option.</param>
internal sealed class StudyOptions(bool isOfEquipment = false)
{
    private readonly StudyFileOptions files = new(isOfEquipment);
    private readonly Option<DateOnly?> asOf = DateOption.Create(
        "--as-of",
        "Use what had been measured by this day. Default: today."
    );
    private readonly Option<string> changes = new("--changes")
    {
        Description =
            "Corrections, exclusions, replacements, retirements and deferrals: component, kind, reading, date, thickness_mm, reason.",
        HelpName = "FILE",
    };

    private readonly Option<string> judgements = new("--judgements")
    {
        Description =
            "Overrulings, threats of your own, acceptances and deferrals of tasks: equipment, threat, verdict, reason.",
        HelpName = "FILE",
    };

    private readonly Option<string> operatingChanges = new("--operating-changes")
    {
        Description =
            "Applied changes of service, pressure, temperature, material or throughput: reference, from, description, and what changes.",
        HelpName = "FILE",
    };

    /// <param name="needsReadings">False for a command that can do without them.</param>
    public void AddTo(Command command, bool needsReadings = true)
    {
        files.AddTo(command, needsReadings);
        command.Add(operatingChanges);
        command.Add(asOf);
        command.Add(changes);
        command.Add(judgements);
    }

    public TableOptions ForFurtherTable(ParseResult parsed) => files.ForEquipment(parsed) with { Sheet = null };

    public Study Read(ParseResult parsed)
    {
        var settings = files.Settings(parsed) is { } json ? PlantSettings.Parse(json) : PlantSettings.Default;
        var (readings, register) = (files.Readings(parsed), files.Register(parsed));
        var plant =
            readings is null && register is null
                ? new PlantHistory(settings, [])
                : ReadWalls(readings, register, files.Intake(parsed), settings);
        var date = parsed.GetValue(asOf) ?? DateOption.Today;
        if (files.Tables(parsed) is { Count: > 0 } tables)
        {
            plant = EquipmentFiles.Read(tables, files.ForEquipment(parsed), plant, date);
        }

        var others = ForFurtherTable(parsed);
        if (parsed.GetValue(operatingChanges) is { } sheet)
        {
            plant = ChangeSheet.Apply(ChangeSheet.Read(SourceFile.Load(sheet), others, plant, date), plant);
        }

        if (parsed.GetValue(judgements) is { } judged)
        {
            plant = EquipmentFiles.WithJudgements(SourceFile.Load(judged), others, plant, date);
        }

        return new Study(
            parsed.GetValue(changes) is { } path
                ? ChangeFile.Apply(plant, SourceFile.Load(path), files.ForOtherTable(parsed), date)
                : plant,
            date
        );
    }

    private static PlantHistory ReadWalls(
        SourceFile? readings,
        SourceFile? register,
        IntakeOptions options,
        PlantSettings settings
    )
    {
        var intake = StudyReader.Read(readings, register, options).ThrowIfRefused();
        foreach (var warning in intake.Warnings)
        {
            Terminal.Warn(warning.ToString());
        }

        foreach (
            var circuit in settings.OverriddenCircuits.Except(intake.Components.Select(component => component.Circuit))
        )
        {
            Terminal.Warn($"The settings override circuit '{circuit}', but no component belongs to it.");
        }

        return PlantHistory.From(intake.Components, intake.Readings, settings, intake.Concerns);
    }
}
