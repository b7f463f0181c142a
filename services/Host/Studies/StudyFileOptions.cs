using System.CommandLine;
using RbiPlatform.Contracts.Importing;
using RbiPlatform.Host.Cli;
using RbiPlatform.Intake;
using RbiPlatform.Intake.Listings;

namespace RbiPlatform.Host.Studies;

/// <summary>The files of a study, and how to read them.</summary>
/// <param name="isOfEquipment">The equipment list is then the argument, and the readings an option.</param>
internal sealed class StudyFileOptions(bool isOfEquipment = false)
{
    private const string OfReadings = "A file of readings: component, date, thickness_mm.";

    private readonly TableFileOptions table = new();
    private readonly Argument<string> main = new(isOfEquipment ? "EQUIPMENT" : "READINGS")
    {
        Description = isOfEquipment ? PlantTable.EquipmentList.Describe().Help : OfReadings,
    };
    private readonly Option<string> readings = new("--readings") { Description = OfReadings, HelpName = "FILE" };
    private readonly Option<string> register = new("--register")
    {
        Description = "The components: circuit, installation date, nominal and minimum wall.",
        HelpName = "FILE",
    };
    private readonly Dictionary<PlantTable, Option<string>> tables = PlantTables
        .All.Where(kind => !isOfEquipment || kind != PlantTable.EquipmentList)
        .ToDictionary(
            kind => kind,
            kind => new Option<string>(kind.OptionName()) { Description = kind.Describe().Help, HelpName = "FILE" }
        );

    private readonly Option<string> settings = new("--settings")
    {
        Description = "Model parameters, costs and risk limits, as JSON.",
        HelpName = "FILE",
    };
    private readonly Option<DateOnly?> surveyDate = DateOption.Create(
        "--survey-date",
        "The day of readings that have no date of their own."
    );
    private readonly Option<string> location = new("--location")
    {
        Description = "The component of a scan grid or of a table that names none, or the pipeline of a listing.",
        HelpName = "ID",
    };
    private readonly Option<PositionHandling?> positions = new("--positions")
    {
        Description =
            "Take a location's thinnest position, or follow each one. Default: thinnest, but separate for a scan grid.",
        HelpName = "thinnest|separate",
    };

    private readonly Option<bool> temperatureCorrected = new("--temperature-corrected")
    {
        Description = "Hot readings were corrected for their temperature already.",
    };
    private readonly Option<bool> zeroIsUnread = new("--zero-is-unread")
    {
        Description = "A 0 marks a place that was not read. By default it may be a hole.",
    };
    private readonly Option<double?> toolTolerance = new("--tool-tolerance")
    {
        Description = "An in-line tool's tolerance on depth, in per cent of the wall. Default: 10.",
        HelpName = "PERCENT",
    };
    private readonly Option<double?> matchWithin = new("--match-within")
    {
        Description = "How far a feature may lie from its place in an earlier run. Default: 0.3.",
        HelpName = "METRES",
    };
    private readonly Option<string> timeZone = new("--time-zone")
    {
        Description = "Of process data whose times name none, such as Europe/Oslo or +02:00. Default: this machine's.",
        HelpName = "ZONE",
    };

    private readonly Option<string> matches = new("--matches")
    {
        Description = "Your own matches for a listing's features: a table of feature and component.",
        HelpName = "FILE",
    };

    /// <param name="needsReadings">False for a command that can take a register or settings alone.</param>
    public void AddTo(Command command, bool needsReadings = true)
    {
        main.Arity = needsReadings ? ArgumentArity.ExactlyOne : ArgumentArity.ZeroOrOne;
        command.Add(main);
        table.AddTo(command);
        Option[] options =
        [
            register,
            .. isOfEquipment ? [readings] : Array.Empty<Option>(),
            .. tables.Values,
            settings,
            surveyDate,
            location,
            positions,
            temperatureCorrected,
            zeroIsUnread,
            toolTolerance,
            matchWithin,
            matches,
            timeZone,
        ];
        Array.ForEach(options, command.Add);
    }

    public SourceFile? Readings(ParseResult parsed) =>
        Load(isOfEquipment ? parsed.GetValue(readings) : parsed.GetValue(main));

    /// <summary>Those that are given.</summary>
    public Dictionary<PlantTable, SourceFile> Tables(ParseResult parsed) =>
        PlantTables
            .All.Select(kind =>
                (
                    Kind: kind,
                    Path: tables.TryGetValue(kind, out var option) ? parsed.GetValue(option) : parsed.GetValue(main)
                )
            )
            .Where(one => one.Path is not null)
            .ToDictionary(
                one => one.Kind,
                one => SourceFile.Load(one.Path!, mayStream: one.Kind == PlantTable.Process)
            );

    public SourceFile? Register(ParseResult parsed) => Load(parsed.GetValue(register));

    public string? Settings(ParseResult parsed) => parsed.GetValue(settings) is { } path ? TextFile.Read(path) : null;

    /// <summary>--sheet names a sheet of the argument's file.</summary>
    public TableOptions ForEquipment(ParseResult parsed) =>
        (isOfEquipment ? table.Chosen(parsed) : table.Chosen(parsed) with { Sheet = null }) with
        {
            TimeZone = parsed.GetValue(timeZone),
        };

    public IntakeOptions Intake(ParseResult parsed) => IntakeOptions.From(Chosen(parsed), DateOption.Today);

    /// <summary>For a second table beside the readings, which has its own sheets and headers.</summary>
    public TableOptions ForOtherTable(ParseResult parsed) =>
        table.Chosen(parsed) with
        {
            Sheet = null,
            Mapping = ColumnMapping.Empty.Meanings,
        };

    public ImportOptions Chosen(ParseResult parsed)
    {
        var chosen = table.Chosen(parsed);
        return new ImportOptions
        {
            Unit = chosen.Unit,
            DateOrder = chosen.DateOrder,
            SurveyDate = parsed.GetValue(surveyDate),
            Location = parsed.GetValue(location),
            Positions = parsed.GetValue(positions),
            Sheet = isOfEquipment ? null : chosen.Sheet,
            Encoding = chosen.Encoding,
            TimeZone = parsed.GetValue(timeZone),
            TemperatureCorrected = parsed.GetValue(temperatureCorrected),
            ZeroIsUnread = parsed.GetValue(zeroIsUnread),
            ToolTolerancePercent = parsed.GetValue(toolTolerance),
            MatchWithinM = parsed.GetValue(matchWithin),
            Mapping = chosen.Mapping.Count == 0 ? null : new ColumnMapping(chosen.Mapping).Meanings,
            Matches = parsed.GetValue(matches) is { } path ? MatchesFile.Read(SourceFile.Load(path)) : null,
        };
    }

    private static SourceFile? Load(string? path) => path is null ? null : SourceFile.Load(path);
}
