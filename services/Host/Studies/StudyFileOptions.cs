using System.CommandLine;
using RbiPlatform.Contracts.Importing;
using RbiPlatform.Host.Cli;
using RbiPlatform.Intake;

namespace RbiPlatform.Host.Studies;

/// <summary>The files of a study, and how to read them.</summary>
internal sealed class StudyFileOptions
{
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
    private readonly Option<LengthUnit?> unit = new("--unit")
    {
        Description = "The unit of lengths whose header names none.",
        HelpName = "mm|in|mil",
    };
    private readonly Option<DateOrder?> dateOrder = new("--date-order")
    {
        Description = "How to read 03/06/2009.",
        HelpName = "dmy|mdy",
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

    private readonly Option<string> sheet = new("--sheet")
    {
        Description = "The sheet with the readings. Default: all that have some.",
        HelpName = "NAME",
    };
    private readonly Option<string> encoding = new("--encoding")
    {
        Description = "The code page of text that is not Unicode. Default: windows-1252.",
        HelpName = "NAME",
    };
    private readonly Option<string> mapping = new("--mapping")
    {
        Description = "Meanings for your own headers, as JSON.",
        HelpName = "FILE",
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

    /// <param name="needsReadings">False for a command that can take a register or settings alone.</param>
    public void AddTo(Command command, bool needsReadings = true)
    {
        readings.Arity = needsReadings ? ArgumentArity.ExactlyOne : ArgumentArity.ZeroOrOne;
        command.Add(readings);
        foreach (
            var option in new Option[]
            {
                register,
                settings,
                unit,
                dateOrder,
                surveyDate,
                location,
                positions,
                sheet,
                encoding,
                mapping,
                temperatureCorrected,
                zeroIsUnread,
                toolTolerance,
                matchWithin,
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

    public ImportOptions Chosen(ParseResult parsed) =>
        new ImportOptions
        {
            Unit = parsed.GetValue(unit),
            DateOrder = parsed.GetValue(dateOrder),
            SurveyDate = parsed.GetValue(surveyDate),
            Location = parsed.GetValue(location),
            Positions = parsed.GetValue(positions),
            Sheet = parsed.GetValue(sheet),
            Encoding = parsed.GetValue(encoding),
            TemperatureCorrected = parsed.GetValue(temperatureCorrected),
            ZeroIsUnread = parsed.GetValue(zeroIsUnread),
            ToolTolerancePercent = parsed.GetValue(toolTolerance),
            MatchWithinM = parsed.GetValue(matchWithin),
            Mapping = parsed.GetValue(mapping) is { } path ? ColumnMapping.Parse(SourceFile.Load(path)).Meanings : null,
        };
}
