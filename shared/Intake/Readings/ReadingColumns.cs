using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Intake.Readings;

/// <summary>
/// The columns of a table of readings. A new detail needs a property in <see cref="ReadingDetails"/> and an entry in
/// <see cref="Details"/>. To be corrected, it also needs a property in <see cref="ComponentChange"/>.
/// </summary>
internal static class ReadingColumns
{
    public static readonly ReadingField Sd = new(
        "sd",
        "Error (sd)",
        Quantity.Length,
        reading => reading.SdMm,
        (reading, value) => reading with { SdMm = (double?)value }
    )
    {
        Pattern = "sd|stdev|stddev|standarddeviation|sigma|uncertainty",
        OtherHeaders = ["standard deviation", "uncertainty"],
        Help = "The standard deviation of this reading's error. Without it, the circuit's applies.",
        Noun = "standard deviation",
        Bounds = new Bounds(0, 100),
        IsWall = true,
        Correction = new(change => change.SdMm, (change, value) => change with { SdMm = (double?)value }),
    };

    public static readonly ReadingField Temperature = new(
        "temperature",
        "Metal temperature",
        Quantity.Temperature,
        reading => reading.TemperatureC,
        (reading, value) => reading with { TemperatureC = (double?)value }
    )
    {
        Pattern = "(metal|surface|skin|wall|pipe|material|test|reading|measured)?(temperature|temp)(deg|degrees)?",
        OtherHeaders = ["metal temperature", "surface temp"],
        Help = "Of the metal, if it was hot.",
        Notes = "See [hot readings](files.md#hot-readings).",
        Noun = "temperature",
        Bounds = new Bounds(-273, 1_500),
        InTemplate = true,
    };

    public static readonly ReadingField TemperatureCorrected = new(
        "temperature_corrected",
        "The wall is corrected for temperature already",
        Quantity.Text,
        reading => reading.TemperatureCorrected,
        (reading, value) => reading with { TemperatureCorrected = (bool?)value }
    )
    {
        Pattern = "(temperature|temp)(corrected|compensated|compensation)",
        OtherHeaders = ["temperature compensated"],
        Help = "Whether the gauge or the inspector has corrected the reading.",
        Choices = Choices.YesOrNo,
        IsAsked = reading => reading.TemperatureC > Reading.HotAboveC,
        Correction = new(
            change => change.TemperatureCorrected,
            (change, value) => change with { TemperatureCorrected = (bool?)value }
        ),
    };

    public static readonly ReadingField Method = new(
        "method",
        "Method",
        Quantity.Text,
        reading => reading.Method,
        (reading, value) => reading with { Method = (string?)value }
    )
    {
        Pattern = "(inspection|ndt|nde)?(method|technique)",
        OtherHeaders = ["technique"],
        Help = "How the wall was measured, such as UT or RT.",
    };

    public static readonly ReadingField Inspector = new(
        "inspector",
        "Inspector",
        Quantity.Text,
        reading => reading.Inspector,
        (reading, value) => reading with { Inspector = (string?)value }
    )
    {
        Pattern = "inspector(name)?|technician|(inspected|measured)by|examiner",
        OtherHeaders = ["technician"],
        Help = "Who measured it.",
        InTemplate = true,

        // A form knows who is signed in.
        IsAsked = _ => false,
    };

    public static readonly ReadingField Note = new(
        "note",
        "Note",
        Quantity.Text,
        reading => reading.Note,
        (reading, value) => reading with { Note = (string?)value }
    )
    {
        Pattern = "notes?|comments?|remarks?",
        OtherHeaders = ["comment", "remarks"],
        Help = "Anything else worth keeping.",
        InTemplate = true,
    };

    public static readonly ReadingField[] Details = [Sd, Temperature, TemperatureCorrected, Method, Inspector, Note];

    /// <summary>
    /// For the template and the manual. What the columns around the details mean depends on the table's layout, so
    /// their headers are in <see cref="Columns.Vocabulary"/>.
    /// </summary>
    public static readonly Field[] All =
    [
        new("component", "Component (CML)", Quantity.Text)
        {
            OtherHeaders = ["CML", "TML", "location", "point", "equipment", "tag", "sensor"],
            Help = "The id of the CML.",
            Notes = "Each header may end in ID, No or Name. See [two id columns](files.md#two-id-columns).",
            InTemplate = true,
        },
        new("date", "Date of the reading", Quantity.Date)
        {
            OtherHeaders = ["inspection date", "survey date", "date measured", "timestamp", "year"],
            Help = "The day of the reading, as year-month-day.",
            Notes = "[Other forms](files.md#dates) are read too.",
            InTemplate = true,
        },
        new("thickness", "Measured wall", Quantity.Length)
        {
            OtherHeaders = ["actual", "measured", "reading", "UT reading", "remaining wall", "wall thickness"],
            Help = "The measured wall. For inches, rename the header to thickness_in.",
            Notes =
                "A cell may hold several readings, as in `8.1 / 7.9`, or a fraction of an inch. "
                + "A column that only counts 1, 2, 3 is not taken for it.",
            Bounds = Bounds.AboveZero(ReadingRules.ThickestMm),
            InTemplate = true,
        },
        new("position", "Position", Quantity.Text)
        {
            OtherHeaders = ["clock position", "quadrant", "angle"],
            Help = "The place around the pipe: top, bottom, or a clock position.",
            Notes = "See [layouts](files.md#layouts).",
            InTemplate = true,
        },
        .. Details,
        new("id", "Id of the reading", Quantity.Text)
        {
            OtherHeaders = ["reading ID"],
            Help = "Unique in the plant. Without it, one is made from the component, the date and the thickness.",
        },
        new("unit", "Unit of the row", Quantity.Text)
        {
            OtherHeaders = ["UoM"],
            Help = "It is used only if its cells hold units of length.",
        },
        new("status", "Active or void", Quantity.Text)
        {
            OtherHeaders = ["active", "valid", "void"],
            Help =
                "A row that is void, inactive, invalid or deleted does not count, and is named. An unknown status counts.",
        },
        new("previous_thickness", "Earlier reading", Quantity.Length)
        {
            OtherHeaders = ["prior reading", "last reading", "initial reading", "baseline reading"],
            Help = "An earlier reading in the same row. It is added unless that day has one as thin.",
        },
        new("previous_date", "Date of the earlier reading", Quantity.Date)
        {
            OtherHeaders = ["prior date", "last date", "initial date", "baseline date"],
            Help = "The earlier reading needs it.",
        },
        new("pit_depth", "Depth of a pit", Quantity.Length)
        {
            OtherHeaders = ["depth"],
            Help = "It is taken off the wall in its row, or else off the last measured one.",
        },
    ];
}
