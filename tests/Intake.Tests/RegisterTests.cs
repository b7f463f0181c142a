using RbiPlatform.Contracts.Plant;
using RbiPlatform.Intake.Register;
using static RbiPlatform.Intake.Tests.Given;

namespace RbiPlatform.Intake.Tests;

public class RegisterTests
{
    [Fact]
    public void Every_property_of_a_component_has_its_column()
    {
        var properties = typeof(ComponentDetails)
            .GetProperties()
            .Where(property => property.Name is not ("Id" or "Attributes" or "UnreadColumns"))
            .ToList();
        var headers = properties.Select(property =>
            System.Text.Json.JsonNamingPolicy.SnakeCaseLower.ConvertName(property.Name)
        );
        var cells = properties.Select(property =>
            property.Name switch
            {
                "Installed" => "2001-02-03",
                "Shape" => "Ellipsoidal head",
                "PipingClass" => "2",
                "InspectionGrade" or "ConsequenceCategory" => "b",
                _ => "0.5",
            }
        );

        var component = Assert.Single(
            ReadRegister($"component,{string.Join(',', headers)}\nP-7,{string.Join(',', cells)}")
                .ThrowIfRefused()
                .Components
        );

        Assert.Null(component.Attributes);
        Assert.All(properties, property => Assert.NotNull(property.GetValue(component)));
        Assert.Equal(component, RegisterRows.Overlay(component, new("P-7")));
    }

    [Theory]
    [InlineData("Overhead", "Overhead.", true)]
    [InlineData("Overhead", "\uFF2Fverhead", true)]
    [InlineData("T\u00EAte", "Te\u0302te", true)]
    [InlineData("Overhead", "OVERHEAD", false)]
    [InlineData("C-1.1", "C-11", false)]
    public void Two_circuits_that_look_alike_are_pointed_out(string first, string second, bool warns)
    {
        var result = ReadRegister($"component,circuit\nP-7,{first}\nP-8,{second}").ThrowIfRefused();

        Assert.Equal(
            warns,
            result.Warnings.Any(warning => $"{warning}".Contains("look alike", StringComparison.Ordinal))
        );
    }

    [Fact]
    public void Trade_headers_and_units_are_converted_and_other_columns_are_kept()
    {
        var component = Assert.Single(
            ReadRegister(
                    "CML No.;Corrosion loop;Year installed;Nominal WT (in);t-min (mils);Design pressure (psi);OD (in);Failure cost;Height;Unit\n"
                        + "P-7;C-1;1998;0,375;1,25;660;12,75;1.500.000;1,5;Crude"
                )
                .ThrowIfRefused()
                .Components
        );

        Assert.Equal(
            ("C-1", new DateOnly(1998, 1, 1), 9.525, 0.03175),
            (component.Circuit, component.Installed, component.NominalMm, component.MinimumMm)
        );
        Assert.Equal(4.55054, component.PressureMpa!.Value, 5);
        Assert.Equal((323.85, 1.5e6), (component.DiameterMm, component.FailureCost));
        Assert.Equal(new Dictionary<string, string> { ["height"] = "1.5", ["unit"] = "Crude" }, component.Attributes);
    }

    [Theory]
    [InlineData("8,636", "50.000", 50_000)]
    [InlineData("8.636", "50,000", 50_000)]
    [InlineData("8.6", "50.000", 50)]
    [InlineData("8", "€ 1 250,5", 1250.5)]
    public void The_files_other_numbers_tell_thousands_from_decimals(string nominal, string cost, double expected) =>
        Assert.Equal(
            expected,
            ReadRegister($"component;nominal_mm;failure_cost\nP-7;{nominal};{cost}")
                .ThrowIfRefused()
                .Components[0]
                .FailureCost
        );

    [Theory]
    [InlineData("failure_cost", "50.000", "decimals or thousands")]
    [InlineData("minimum_mm", "9", "exceeds the nominal")]
    [InlineData("piping_class", "A1A", "is not 1, 2, 3 or 4")]
    [InlineData("joint_efficiency", "85", "at most 1")]
    [InlineData("pressure", "45", "give a unit")]
    public void A_doubtful_or_impossible_value_is_refused(string header, string value, string cause) =>
        Assert.Contains(cause, ReadRegister($"component;nominal_mm;{header}\nP-7;8;{value}").OnlyError().Cause);

    [Fact]
    public void Two_rows_that_disagree_about_a_component_are_refused() =>
        Assert.Equal(3, ReadRegister("component,nominal_mm\nP-7,8\nP-7,9").OnlyError().Row);

    [Fact]
    public void The_register_goes_before_columns_beside_readings_and_those_before_what_is_stored()
    {
        var stored = new ComponentDetails("P-7")
        {
            Circuit = "C-1",
            NominalMm = 7,
            MinimumMm = 3,
            FailureCost = 1,
        };

        var result = Read(
            "component,date,thickness_mm,nominal_mm,minimum_mm,temperature,probe\np-7,2009-06-03,8.6,8,4,20,A\nP-7,2010-06-03,8.5,8,4,25,A\nP-9,2010-06-03,8.5,,,,",
            Options with
            {
                Known = new Dictionary<string, ComponentDetails> { ["P-7"] = stored },
            },
            "component,nominal_mm\nP-7,9"
        );

        Assert.Equal([stored with { NominalMm = 9, MinimumMm = 4 }, new("P-9")], result.ThrowIfRefused().Components);
        Assert.Equal(["P-7"], result.Described);
        Assert.Contains(result.Warnings, warning => warning.Cause == "The register does not have 'P-9'.");
    }

    [Fact]
    public void A_plain_table_has_row_numbers_and_may_be_a_header_alone()
    {
        var table = Tables.Read(
            Text("Jacket A;;\nMember;Load ratio;Zone\n\n114-115;0,9;splash\n212;much;", "members.csv")
        );

        Assert.Equal(
            (4, "114-115", 0.9),
            (table.Rows[0].RowNumber, table.Rows[0].Text("member"), table.Rows[0].Number("load_ratio"))
        );
        Assert.StartsWith(
            "members.csv, row 5: 'much'",
            Assert.Throws<Contracts.RefusedException>(() => table.Rows[1].Number("load_ratio")).Message
        );
        Assert.Equal(
            ("CML", 0),
            Tables.Read(Text("CML\n")) is var scheme ? (scheme.ComponentHeader, scheme.Rows.Count) : default
        );
    }

    private static IntakeResult ReadRegister(string text) =>
        StudyReader.Read(null, Text(text, "register.csv"), Options);
}
