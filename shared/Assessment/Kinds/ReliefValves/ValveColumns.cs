using RbiPlatform.Assessment.Threats;
using RbiPlatform.Contracts.Fields;

namespace RbiPlatform.Assessment.Kinds.ReliefValves;

internal static class ValveColumns
{
    private const string Section = "Relief valve";

    public static readonly Field ValveType = new("valve_type", "Type of valve", Quantity.Text)
    {
        Help = "Conventional, bellows or pilot.",
        Choices = Choices.Spelt(
            "conventional: spring, spring-loaded",
            "bellows: balanced, balanced bellows",
            "pilot: pilot-operated, POSV, PORV"
        ),
        Section = Section,
    };

    public static readonly Field ServiceSeverity = new("service_severity", "Severity of service", Quantity.Text)
    {
        Pattern = "(service)?severity",
        Help = "Mild for clean fluids, moderate for some fouling, and severe for much fouling, corrosion or heat.",
        Choices = Choices.Spelt("mild", "moderate", "severe"),
        Section = Section,
    };

    public static readonly Field ClosedDischarge = new(
        "closed_discharge",
        "Discharges into a closed system",
        Quantity.Text
    )
    {
        Help = "Such as a flare. It shortens the life by a quarter.",
        Choices = ServiceColumns.YesOrNo,
        Section = Section,
    };

    public static readonly Field CleanService = new("clean_service", "Clean service", Quantity.Text)
    {
        Help =
            "Neither fouling nor corrosive. The longest interval is then 10 years, and not 5, unless the service is severe.",
        Choices = ServiceColumns.YesOrNo,
        Section = Section,
    };

    public static readonly Field Protects = new("protects", "Protects", Quantity.Text)
    {
        Pattern = "protects|protected(equipment|item)",
        OtherHeaders = ["protected equipment"],
        Help = "The ids of the equipment that it protects. Put a semicolon between several.",
        Section = Section,
    };

    public static readonly Field Demands = new("demands_per_year", "Demands a year", Quantity.Number)
    {
        Pattern = "demands(per|a)year|demandrate",
        Help = "How often it must open, from all causes, such as 0.1.",
        Bounds = new Bounds(1e-6, 1_000),
        Section = Section,
    };

    public static readonly Field SetPressure = new("set_pressure", "Set pressure", Quantity.Pressure)
    {
        Pattern = "set(pressure|point)?|cdtp",
        OtherHeaders = ["set", "CDTP"],
        Help = "At which it should open. A test that gives none takes the list's.",
        Bounds = Bounds.AboveZero(1_000),
        Section = Section,
    };

    public static readonly Field PopPressure = new("pop_pressure", "Pop pressure, as received", Quantity.Pressure)
    {
        Pattern = "(asreceived|asfound)?(pre)?(pop|lift|opening)(pressure)?(asreceived|asfound)?",
        OtherHeaders = ["as-received pop"],
        Help =
            "Before any cleaning. Above 110% of the set pressure, the test has failed. For a valve that stuck, give the finding damage.",
        Bounds = Bounds.AboveZero(1_000),
    };
}
