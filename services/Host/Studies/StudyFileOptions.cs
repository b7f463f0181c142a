using System.CommandLine;
using RbiPlatform.Contracts.Importing;
using RbiPlatform.Host.Cli;
using RbiPlatform.Intake;
using RbiPlatform.Intake.Listings;

namespace RbiPlatform.Host.Studies;

/// <summary>The files of a study, and how to read them.</summary>
internal sealed class StudyFileOptions
{
    private readonly TableFileOptions table = new();
    private readonly Argument<string> readings = new("READINGS")
    {
        Description = "A file of readings: component, date, thickness_mm.",
    };
    private readonly Option<string> register = new("--register")
    {
        Description = "The components: circuit, installation date, nominal and minimum wall.",
        HelpName = "FILE",
    };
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
    private readonly Option<string> matches = new("--matches")
    {
        Description = "Your own matches for a listing's features: a table of feature and component.",
        HelpName = "FILE",
    };

    /// <param name="needsReadings">False for a command that can take a register or settings alone.</param>
    public void AddTo(Command command, bool needsReadings = true)
    {
        readings.Arity = needsReadings ? ArgumentArity.ExactlyOne : ArgumentArity.ZeroOrOne;
        command.Add(readings);
        table.AddTo(command);
        foreach (
            var option in new Option[]
            {
                register,
                settings,
                surveyDate,
                location,
                positions,
                temperatureCorrected,
                zeroIsUnread,
                toolTolerance,
                matchWithin,
                matches,
            }
        )
        {
            command.Add(option);
        }
    }

    public SourceFile? Readings(ParseResult parsed) =>
        parsed.GetValue(readings) is { } path ? SourceFile.Load(path) : null;

    public SourceFile? Register(ParseResult parsed) =>
        parsed.GetValue(register) is { } path ? SourceFile.Load(path) : null;

    public string? Settings(ParseResult parsed)
    {
        if (parsed.GetValue(settings) is not { } path)
        {
            return null;
        }

        using var reader = new StreamReader(SourceFile.Load(path).Open());
        return reader.ReadToEnd();
    }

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
            Sheet = chosen.Sheet,
            Encoding = chosen.Encoding,
            TemperatureCorrected = parsed.GetValue(temperatureCorrected),
            ZeroIsUnread = parsed.GetValue(zeroIsUnread),
            ToolTolerancePercent = parsed.GetValue(toolTolerance),
            MatchWithinM = parsed.GetValue(matchWithin),
            Mapping = chosen.Mapping.Count == 0 ? null : new ColumnMapping(chosen.Mapping).Meanings,
            Matches = parsed.GetValue(matches) is { } path ? MatchesFile.Read(SourceFile.Load(path)) : null,
        };
    }
}
