using RbiPlatform.Assessment.Settings;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Handovers;
using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Assessment.Tests.Threats;

public sealed class TaskTests
{
    private const string Ssc = "sulfide-cracking";

    [Fact]
    public void A_threat_is_due_on_the_day_that_the_target_is_passed_with_the_least_grade_that_is_enough()
    {
        var piece = new Piece(Piece.Sour, "pwht=no; installed=2020-06-01").Judge("HIC", Verdicts.RuledOut);

        // 10 × age^1.1 and thinning's 0.1 reach 100 after 8.10 years. D leaves the age running, and C restarts it.
        var task = piece.Task(Ssc);

        Assert.Equal(Years.After(Piece.Day("2020-06-01"), Math.Pow(9.99, 1 / 1.1)).AddDays(1), task.Date);
        Assert.Equal(
            ("C", "wet-magnetic-particle", 35, null),
            (task.Grade, task.Technique, task.CoveragePercent, task.Remedy)
        );
        Assert.True(task.Before!.LeaksPerYear > 0.00306 && task.After!.LeaksPerYear < 0.00306);
    }

    [Fact]
    public void A_costly_leak_brings_the_day_forward_and_what_no_inspection_helps_names_a_remedy()
    {
        var piece = new Piece(Piece.Sour, "installed=2020-06-01");
        var usual = piece.Task(Ssc).Date;
        piece.Settings = """{"risk": {"targets": {"costPerYear": 120}}}""";

        Assert.True(piece.Task(Ssc).Date < usual);
        Assert.Contains(
            "higher alloy",
            new Piece("operating_temperature_c=200; hydrogen_mpa=1").Task("htha").Remedy,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void The_codes_intervals_bind_and_a_company_can_only_shorten_them()
    {
        var line = new Piece("kind=pipe; piping_class=3; injection_point=yes")
            .Inspect("2024-06-01", "external-visual", null)
            .Inspect("2024-06-01", "injection-point", null);
        Assert.Equal(
            [("injection-point", 2027), ("external-visual", 2034)],
            line.Assess().Tasks.Select(task => (task.Id, task.Date.Year))
        );

        var drum = new Piece().Inspect("2024-06-01", "internal", null);
        var wall = new EquipmentWall("w", "c", new Place(null, null, "E"), Piece.Today, Piece.Today)
        {
            LifeEnds = Piece.Day("2032-06-01"),
        };
        var tasks = ModelVersion.Newest.AssessEquipment("E", drum.Plant, [wall], Piece.Today).Single().Tasks;
        Assert.Equal([("external-visual", 2011), ("internal", 2028)], tasks.Select(task => (task.Id, task.Date.Year)));

        drum.Settings = """{"risk": {"intervals": {"internalYears": 6}}}""";
        Assert.Equal(2030, drum.Task("internal").Date.Year);
        Assert.Throws<RefusedException>(() =>
            PlantSettings.Parse("""{"risk": {"intervals": {"internalYears": 11}}}""")
        );
    }

    [Fact]
    public void An_on_stream_inspection_replaces_the_internal_one_only_on_an_engineers_word()
    {
        var drum = new Piece().Inspect(
            Piece.Inspection("2024-06-01", "internal", null) with
            {
                Technique = "on-stream",
            }
        );

        Assert.Equal(2016, drum.Task("internal").Date.Year);
        Assert.Equal(2034, drum.Judge("internal", Verdicts.OnStream).Task("internal").Date.Year);
    }

    [Fact]
    public void A_deferral_moves_one_task_and_is_void_beside_a_finding_or_far_beyond_the_target()
    {
        static Piece Deferred(params string[] cells) =>
            new Piece(cells).Judge("internal", Verdicts.Deferred, "2027-06-01");

        Assert.Equal(
            (Piece.Day("2027-06-01"), 2016),
            (Deferred().Task("internal").Date, Deferred().Task("internal").Deferral!.From.Year)
        );
        Assert.NotNull(Deferred().Inspect("2026-05-01", "cui", "C", "damage").Task("internal").VoidDeferral);
        Assert.NotNull(Deferred("caustic_percent=20").Task("internal").VoidDeferral);

        // It is spent once the task is done, even where the next one comes before its day.
        var done = Deferred().Inspect("2026-06-01", "internal", null);
        done.Settings = """{"risk": {"intervals": {"internalYears": 0.5}}}""";
        Assert.Null(done.Task("internal").Deferral);
    }
}
