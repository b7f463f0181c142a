using RbiPlatform.Assessment.Histories;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.ServiceDefaults.Rules;

namespace RbiPlatform.Rules.Tests;

public sealed class ChangeTests : Specification
{
    [Fact]
    public void Each_change_finds_the_wall_as_the_ones_before_it_left_it()
    {
        GivenWall();

        When(
                new RecordChanges(
                    [
                        Change(ChangeKind.Exclude, "A-2018"),
                        Change(ChangeKind.Reinstate, "2018-01-01"),
                        Change(ChangeKind.Correct, "A-2024") with
                        {
                            Date = new DateOnly(2023, 5, 5),
                        },
                        Change(ChangeKind.Confirm, "2023-05-05"),
                        Change(ChangeKind.Retire) with
                        {
                            Date = Today,
                        },
                    ],
                    Erin
                )
            )
            .Then(
                typeof(ReadingExcluded),
                typeof(ReadingReinstated),
                typeof(ReadingCorrected),
                typeof(ReadingConfirmed),
                typeof(ComponentRetired)
            );

        Assert.Equal(
            [ReadingStatus.Recorded, ReadingStatus.Confirmed],
            Wall().Readings.Select(recorded => recorded.Status)
        );
    }

    [Fact]
    public void One_bad_change_refuses_all_and_is_named()
    {
        GivenWall();
        var exclude = Change(ChangeKind.Exclude, "A-2018");

        Refuses(
            new RecordChanges([exclude, exclude], Erin),
            "Change 2: Reading 'A-2018' is excluded. Reinstate it first. None of the changes was recorded.",
            RefusalKind.Conflict
        );
        Refuses(new RecordChanges([exclude with { Component = "B" }], Erin), "no component 'B'", RefusalKind.NotFound);
        Refuses(new RecordChanges([], Erin), "from 1 to 10,000 changes");
    }

    [Fact]
    public void A_deferral_is_judged_by_all_readings_as_the_batch_has_corrected_them()
    {
        GivenWall();
        var defer = Change(ChangeKind.Defer) with { Date = Today.AddYears(2) };
        var thin = Change(ChangeKind.Correct, "A-2024") with { ThicknessMm = 4.5 };

        Refuses(new RecordChanges([thin, defer], Erin), "below its minimum", RefusalKind.Conflict);
        When(new RecordChanges([defer], Erin)).Then<InspectionDeferred>();
    }

    [Fact]
    public void A_batch_decides_what_its_changes_would_one_by_one_on_the_whole_history()
    {
        GivenWall();
        Given(new RecordReadings([Read("twin", 8.3, 2018)], Ian));
        foreach (var (id, year) in new[] { ("answered", 2020), ("open", 2025) })
        {
            var concern = new WallConcern(id, "A", new DateOnly(year, 1, 1), "A hole.");
            Plant.History.Append(NewFact.Of("A", new ConcernRaised(concern, Plant.Now.Stamp(Ian))));
        }

        string[] names =
        [
            "A-2018",
            "A-2024",
            "twin",
            "answered",
            "open",
            "none",
            "2018-01-01",
            "2020-01-01",
            "2024-01-01",
            "2025-01-01",
        ];
        var random = new Random(7);
        var kinds = new HashSet<Type>();
        for (var round = 0; round < 300; round++)
        {
            var (whole, changes, expected) = (Wall(), new List<ComponentChange>(), new List<Fact>());
            string? refusal = null;
            while (refusal is null && changes.Count < 6)
            {
                var date = new DateOnly(2018 + 2 * random.Next(4), 1, 1);
                changes.Add(
                    Change((ChangeKind)random.Next(1, 5), names[random.Next(names.Length)]) with
                    {
                        Date = date,
                    }
                );
                try
                {
                    var fact = ChangeRules.Decide(whole, changes[^1], Today, Plant.Now.Stamp(Erin));
                    whole = whole.With(fact)!;
                    expected.Add(fact);
                }
                catch (RefusedException refused)
                {
                    refusal = refused.Message;
                }
            }

            if (refusal is not null)
            {
                var refused = Assert.Throws<RefusedException>(() => Plant.Try(new RecordChanges(changes, Erin)));
                Assert.Contains(refusal, refused.Message, StringComparison.Ordinal);
            }

            if (expected.Count > 0)
            {
                Assert.Equal(
                    expected,
                    Plant.Try(new RecordChanges(changes[..expected.Count], Erin)).Facts.Select(one => one.Fact)
                );
                kinds.UnionWith(expected.Select(fact => fact.GetType()));
            }
        }

        Assert.Equal(5, kinds.Count);
    }

    private static ComponentChange Change(ChangeKind kind, string? reading = null) =>
        new("A", kind, "A reason.") { Reading = reading };
}
