using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Consequences;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Fitness;
using RbiPlatform.Contracts.Importing;
using RbiPlatform.Ingestion.Importing;
using RbiPlatform.Ingestion.Previews;
using RbiPlatform.Intake;
using RbiPlatform.Rules.Tests.Sequences;

namespace RbiPlatform.Rules.Tests;

public sealed class EquipmentListTests : Specification
{
    private const string Drum =
        "equipment,kind,fluid,phase,operating_pressure_mpa,operating_temperature_c,inventory_kg,toxic,toxic_fraction\nD-1,drum,C9-C12,liquid,1,180,12000,H2S,0.03";

    [Theory]
    [InlineData(
        "Tag;Type;Service;Phase;Op. press. (barg);Op. temp. (°C);Inventory (t);Toxic;Toxic (%)\nD-1;Vessel;Diesel;L;10,0;180;12;H2S;3"
    )]
    [InlineData(
        "Item No,Equipment type,Fluid,Fluid state,Operating pressure (psig),Operating temperature (F),Hold-up (lb),Toxic gas,Toxic share\nD-1,KO drum,kerosene,liq,145.03774,356,\"26,455.47\",hydrogen sulphide,3%"
    )]
    [InlineData(
        "equipment,kind,fluid,phase,operating pressure,temperature,inventory,toxic,toxic fraction\nD-1,drum,C9-C12,liquid,11.01325 bara,453.15 K,12 t,H2S,30000 ppm"
    )]
    [InlineData(
        "Crude unit\n\nTag,Kind,Fluid,Phase,Operating pressure,Operating temp,Inventory,Toxic,Toxic content\n,,,,kPa(a),°C,kg,,wt%\nD-1,drum,C9-C12,liquid,1101.325,180,12000,H2S,3"
    )]
    public void The_same_equipment_in_other_units_and_words_gives_the_same_result(string list)
    {
        var first = Import(Drum).Id!.Value;
        var expected = Cost();
        Given(new WithdrawImport(first, "Again.", Erin));

        Assert.False(Import(list).Refused);
        Assert.Equal(1, Cost() / expected, 1e-6);
    }

    [Fact]
    public void An_import_says_which_fluid_it_chose_and_what_it_cannot_give()
    {
        var report = Import("tag,fluid,pressure_bar,remarks\nA,diesel,5,\nB,sour gas,5,\nC,brew,5,x");

        Assert.Equal(3, report.Counts.NewEquipment);
        string[] said =
        [
            "'diesel' is taken as C9-C12.",
            "'sour gas' is taken as C1-C2, with H2S.",
            "'C': The fluid 'brew' is not known",
            "'remarks' is not used",
        ];
        Assert.All(said, text =>
            Assert.Contains(report.Findings, finding => finding.Cause.Contains(text, StringComparison.Ordinal))
        );
    }

    [Theory]
    [InlineData("tag,phase\nA,gas\nB,solid", 3, "is not gas, liquid or two-phase")]
    [InlineData("tag,toxic_fraction\nA,3", 2, "must be from 0 to 1")]
    [InlineData("tag,fluid\nA,diesel\nA,naphtha", 3, "stands in row 2 too")]
    [InlineData("tag,fluid\n,diesel", 2, "equipment is missing")]
    [InlineData("tag,nps\nA,7.3", 2, "not a size of pipe")]
    [InlineData("tag,inventory_kg\nA,#REF!", 2, "holds the error")]
    [InlineData("tag,inventory\nA,12", null, "give a unit")]
    [InlineData("tag,Inventory (m3)\nA,12", 1, "its unit is not known")]
    [InlineData("tag,Sour service\nA,yes", 1, "may speak of a toxic")]
    [InlineData("tag,operating_pressure_mpa,Op. press. (bar)\nA,1,20", 1, "and so does")]
    [InlineData("fluid,phase\ndiesel,gas", 1, "No column is known as equipment")]
    public void A_fault_names_its_row_and_stores_nothing(string list, int? row, string cause)
    {
        var report = When(Importing(list)).ThenNothing();

        Assert.True(report.Refused);
        Assert.Contains(report.Findings, finding =>
            finding.Row == row && finding.Cause.Contains(cause, StringComparison.Ordinal) && finding.Remedy.Length > 0
        );
    }

    [Fact]
    public void A_mapping_serves_the_list_beside_the_readings()
    {
        var mapping = new Dictionary<string, string>
        {
            ["Wand"] = "thickness_mm",
            ["Druck (bar)"] = "list.operating_pressure",
            ["Stoff"] = "list.fluid",
        };
        var readings = FormMoves.File("r.csv", "component,date,Wand,equipment\nA,2025-01-01,9,D-1");

        var report = Given(
            Importing("equipment,Stoff,Druck (bar)\nD-1,diesel,10") with
            {
                Readings = readings,
                Options = new ImportOptions { Mapping = mapping },
            }
        );

        Assert.Equal((1, 1.0), (report.Counts.NewReadings, Row()!.Number(ConsequenceColumns.OperatingPressure)));
    }

    [Fact]
    public void The_same_file_again_records_nothing_and_an_inspector_may_not_import_one()
    {
        Import(Drum);

        When(Importing(Drum)).ThenNothing();
        Refuses(Importing(Drum) with { IsEngineer = false }, "Only an engineer");
    }

    [Fact]
    public void Withdrawing_an_import_keeps_what_a_later_import_repeats_and_what_a_person_changed()
    {
        var first = Import(Drum).Id!.Value;
        Import("equipment,fluid\nD-1,C9-C12");
        Given(Edit("detection", "A"));

        Given(new WithdrawImport(first, "The wrong file.", Erin));

        Assert.Equal(["detection", "fluid"], Row()!.Values.Keys.Order());
    }

    [Fact]
    public void An_exported_sheet_keeps_a_colleagues_change_empties_a_cell_and_refuses_a_conflict()
    {
        var version = Import(Drum).Position;
        Given(Edit("fluid", "naphtha"));
        string Sheet(string fluid) => $"equipment,fluid,phase,toxic,list_version\nD-1,{fluid},gas,,{version}";

        Assert.Contains(
            "Ed has changed fluid",
            Given(Importing(Sheet("crude"))).Findings[0].Cause,
            StringComparison.Ordinal
        );
        Import(Sheet("C9-C12"));

        Assert.Equal(
            ("naphtha", "gas", null),
            (
                Row()!.Text(ConsequenceColumns.Fluid),
                Row()!.Text(ConsequenceColumns.Phase),
                Row()!.Text(ConsequenceColumns.Toxic)
            )
        );
    }

    [Fact]
    public void An_edit_needs_a_known_column_a_reason_and_a_row_that_nobody_has_changed()
    {
        var opened = Import(Drum).Position;
        Given(Edit("fluid", "naphtha"));

        Refuses(Edit("colour", "red"), "not a column");
        Refuses(Edit("inventory_kg", "many"), "Give a number");
        Refuses(new DescribeEquipment(Edit("phase", "gas").Edit with { Reason = null }, Erin), "reason");
        Refuses(
            new DescribeEquipment(Edit("fluid", "crude").Edit with { Since = opened }, Erin),
            "Ed has changed fluid",
            RefusalKind.Conflict
        );
        Refuses(Edit("phase", "gas") with { MustBeNew = true }, "on the list already", RefusalKind.Conflict);
        When(Edit("phase", "Liq")).ThenNothing();
    }

    [Fact]
    public void A_row_that_is_taken_off_the_list_comes_back_whole_when_that_is_withdrawn()
    {
        Import(Drum);
        var before = Row();

        var removal = When(new UnlistEquipment("D-1", "A slip.", Erin)).Then<EquipmentUnlisted>();
        Assert.Null(Row());
        Given(new WithdrawEquipmentRecord(removal.Record, null, "It was right.", Erin));

        Assert.Empty(Row()!.ChangesFrom(before));
        When(new WithdrawEquipmentRecord(removal.Record, null, "Twice.", Erin)).ThenNothing();
    }

    [Fact]
    public void An_acceptance_rests_on_its_equipments_design_data_and_lapses_when_they_get_worse()
    {
        Import(
            "equipment,nps,pressure_mpa,allowable_stress_mpa,yield_strength_mpa,tensile_strength_mpa\nD-1,6,2,138,241,414"
        );
        Given(new SaveComponent(Pipe("A").WithAttribute("equipment", "D-1"), null, Erin));
        Given(new RecordReadings([Read("old", 5.6, 2020), Read("new", 4.8)], Ian));
        Acceptance Standing() => Plant.History.Model.Assess(Plant.History.Plant(), Today).Components[0].Acceptance!;

        Given(
            new AcceptFitness(
                "A",
                new AcceptanceRequest("modified-b31g", Today.AddMonths(6), "Fit.")
                {
                    Sizing = new ThinAreaSizing { LengthMm = 40 },
                },
                Erin
            )
        );
        Assert.Null(Standing().Lapsed);
        Import("equipment,pressure_mpa\nD-1,3");

        Assert.Contains("pressure is now higher", Standing().Lapsed, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_preview_shows_the_equipment_and_its_walls()
    {
        Import(Drum);
        Given(new SaveComponent(Pipe("A").WithAttribute("equipment", "D-1"), null, Erin));
        Given(new RecordReadings([Read("old", 8.4, 2018), Read("new", 6.6)], Ian));

        var flushed = new EquipmentRow(
            "D-1",
            new Dictionary<string, CellValue?> { ["fluid"] = new("water"), ["toxic_fraction"] = new(0) }
        );
        var preview = await DecisionPreviews.OfAsync(
            Plant.History,
            PreviewDecision.Of(new DescribeEquipment(new EquipmentEdit([flushed], "Flushed."), Erin)),
            Plant.Now
        );

        Assert.False(Assert.Single(preview.Equipment).IsRise);
        Assert.Equal("A", Assert.Single(preview.Walls).Component);
    }

    private static ImportFiles Importing(string list) =>
        new(null, null, new ImportOptions(), Erin, IsEngineer: true)
        {
            Tables = new Dictionary<PlantTable, SourceFile>
            {
                [PlantTable.EquipmentList] = FormMoves.File("list.csv", list),
            },
        };

    private static DescribeEquipment Edit(string header, string text) =>
        new(
            new EquipmentEdit(
                [new EquipmentRow("D-1", new Dictionary<string, CellValue?> { [header] = new(text) })],
                "Checked."
            ),
            "Ed"
        );

    private ImportReport Import(string list) => Given(Importing(list));

    private EquipmentRow? Row() => Plant.History.Equipment().List.RowOf("D-1");

    private double Cost() => Plant.History.Equipment().ConsequenceOf(Row()!).Figures!.Cost.Total;
}
