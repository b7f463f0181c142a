using System.Text.Json;
using Npgsql;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.FieldReadings;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Rounds;
using RbiPlatform.EndToEnd.Tests.Harness;
using RbiPlatform.History;

namespace RbiPlatform.EndToEnd.Tests.Rounds;

/// <summary>
/// The round's own scripts play against a running platform, over a network that fails. What the phone ends with is held
/// against the stored facts, and not against the platform's own account of them.
/// </summary>
public sealed class AgreementTests
{
    private const int Steps = 250;

    /// <summary>It can lose a request or its answer, and deliver any earlier request again.</summary>
    private const string WeakNetwork = """
        () => {
          const direct = fetch;
          window.network = { fault: "none", sent: [], resend: (at) => network.sent.length && direct(...network.sent[at % network.sent.length]) };
          window.fetch = async (path, { signal, ...request }) => {
            const { fault } = network;
            if (path === "/round/entries") network.sent.push([path, request]);
            if (fault === "request") throw new TypeError("The request was lost.");
            const answer = await direct(path, request);
            if (fault === "answer") throw new TypeError("The answer was lost.");
            return answer;
          };
        }
        """;

    private static readonly string[] Walls = ["CDU-101-01", "CDU-101-02", "CDU-101-03"];

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public async Task Phone_and_platform_end_up_agreeing_on_every_field(int seed)
    {
        await using var platform = await WholeEntryTests.StartAsync();
        await using var database = NpgsqlDataSource.Create(platform.Database!);
        await using var phone = await Phone.StartAsync(platform, "/round");
        await phone.Page.EvaluateAsync(WeakNetwork);
        var play = new Play(new Random(seed), phone, platform, Sql.On(database));
        for (var step = 0; step < Steps; step++)
        {
            await play.StepAsync();
        }

        await phone.Page.EvaluateAsync("network.fault = 'none'");
        await phone.OutboxAsync("catchUp");
        await phone.OutboxAsync("catchUp");
        var refused = (await phone.EntriesAsync()).FindAll(entry => entry.State == "refused");
        foreach (var entry in refused)
        {
            await phone.OutboxAsync("giveUp", entry);
        }

        var kept = await phone.EntriesAsync();
        var facts = await play.FactsAsync();
        Assert.Equal(play.Typed.Count, kept.Count);
        Assert.All(kept, entry => AssertAgrees(entry, facts));

        // What nobody else has touched is stored as it was last typed.
        var untouched = kept.FindAll(entry =>
            !play.Decided.Contains(entry.Id) && !refused.Exists(one => one.Id == entry.Id)
        );
        Assert.All(untouched, entry =>
        {
            var typed = play.Typed[entry.Id];
            Assert.Equal(typed.Struck ? entry.Content with { Struck = true } : typed, entry.Content);
        });
        Assert.Superset(
            new HashSet<string> { "sent", "quarantined", "discarded", "excluded", "withdrawn" },
            kept.Select(entry => entry.State).ToHashSet()
        );
        Assert.NotEmpty(refused);
        Assert.NotEmpty(untouched);
    }

    private static void AssertAgrees(KeptEntry entry, List<RawFact> stored)
    {
        var facts = stored.ConvertAll(raw => raw.Read());
        var stream = stored.Where(raw => raw.Stream == StreamId.Component(entry.Content.Component));
        var wall = ComponentHistory.From(stream.Select(raw => (ComponentFact)raw.Read()))!;
        var recorded = wall.Readings.Cast<RecordedReading?>().SingleOrDefault(one => one?.Reading.Id == entry.Id);
        var held = facts.OfType<ReadingQuarantined>().Where(fact => fact.Draft.Id == entry.Id).ToList();
        var discards = facts.OfType<QuarantineDiscarded>().Select(fact => fact.Entry).ToList();
        var releases = facts.OfType<QuarantineReleased>().Select(fact => fact.Entry).ToList();
        var waiting = held.SingleOrDefault(fact => !discards.Contains(fact.Entry) && !releases.Contains(fact.Entry));
        var content = entry.Content;
        var shown = new Reading(entry.Id, content.Component, content.Date, content.ThicknessMm ?? 0, content);

        Assert.Equal(entry.State == "quarantined", waiting is not null);
        switch (entry.State)
        {
            case "quarantined" or "discarded":
                Assert.Null(recorded);
                Assert.Equal((waiting ?? held[^1]).Draft, new ReadingDraft(content));
                break;
            case "withdrawn":
                Assert.Null(recorded);
                Assert.DoesNotContain(wall.FieldNotes, note => note.Entry == entry.Id && content.ThicknessMm is null);
                break;
            case "sent" when content.ThicknessMm is null:
                var note = Assert.Single(wall.FieldNotes, note => note.Entry == entry.Id);
                Assert.Equal((content.Date, content.Note, content.NoAccess), (note.On, note.Text, note.NoAccess));
                break;
            case "sent" when content.Struck && recorded is null:
                break;
            default:
                Assert.Equal(shown, recorded?.Reading);
                Assert.Equal(entry.State == "excluded" || content.Struck, recorded?.Status == ReadingStatus.Excluded);
                break;
        }

        if (entry.State is "discarded" or "excluded" or "withdrawn")
        {
            Assert.Equal(Play.Reason, entry.Standing!.Decision!.Reason);
        }
    }

    private sealed class Play(Random random, Phone phone, TestPlatform platform, Sql sql)
    {
        public const string Reason = "Decided.";

        /// <summary>By id, as the inspector last left each entry.</summary>
        public Dictionary<string, FieldEntry> Typed { get; } = [];

        /// <summary>The entries that an engineer has tried to decide.</summary>
        public HashSet<string> Decided { get; } = [];

        public Task<List<RawFact>> FactsAsync() => EventTable.PageAsync(sql, 0, int.MaxValue, Cancellation);

        /// <summary>Each step ends before the next begins, so a seed always plays the same.</summary>
        public async Task StepAsync()
        {
            var entries = await phone.EntriesAsync();
            var readings = entries.FindAll(entry => entry.Content.ThicknessMm is not null);
            await (
                random.Next(10) switch
                {
                    _ when readings.Count == 0 => AddAsync(),
                    < 3 => AddAsync(),
                    < 5 => ReviseAsync(Recent(readings)),
                    5 => phone.Page.EvaluateAsync($"network.fault = '{Any("none", "none", "request", "answer")}'"),
                    6 => phone.Page.EvaluateAsync($"async () => void (await network.resend({random.Next(1_000)}))"),
                    _ => DecideAsync(Recent(entries)),
                }
            );
            await phone.OutboxAsync("catchUp");
        }

        private T Any<T>(params T[] choices) => choices[random.Next(choices.Length)];

        private KeptEntry Recent(List<KeptEntry> entries) => Any([.. entries.TakeLast(4)]);

        private FieldEntry Measured(string wall)
        {
            var mm = Any(7.1, 7.4, 8.2, 2.5, 0.2, 0.25, 400);
            var temperature = Any<double?>(null, 25, 250);
            return new FieldEntry("", wall, StudyFiles.Today.AddDays(-random.Next(3)))
            {
                ThicknessMm = mm,
                Positions = Any(null, new Dictionary<string, double> { ["N"] = mm, ["S"] = mm + 1 }),
                TemperatureC = temperature,
                TemperatureCorrected = temperature is null ? null : Any(true, false),
                Inspector = Any(Phone.User, "night shift"),
                Note = Any(null, "Wet.", "leak at weld"),
            };
        }

        private async Task AddAsync()
        {
            var wall = Any(Walls);
            var remark = new FieldEntry("", wall, StudyFiles.Today)
            {
                Inspector = Phone.User,
                Note = "Seen.",
                NoAccess = Any(null, "No permit"),
            };
            var entry = random.Next(6) == 0 ? remark : Measured(wall);
            await phone.OutboxAsync("add", AsContent(entry));
            var id = (await phone.EntriesAsync()).Single(kept => !Typed.ContainsKey(kept.Id)).Id;
            Typed[id] = entry with { Id = id };
        }

        private Task ReviseAsync(KeptEntry entry)
        {
            var revised =
                random.Next(5) == 0 ? entry.Content with { Struck = true } : Measured(entry.Content.Component);
            Typed[entry.Id] = revised with { Id = entry.Id };
            return phone.OutboxAsync("revise", entry.Id, AsContent(revised));
        }

        /// <summary>A decision that does not fit the entry's state is refused, and that is part of the play.</summary>
        private async Task DecideAsync(KeptEntry entry)
        {
            var wall = entry.Content.Component;
            var waiting = (await platform.Http.GetAsync<QuarantinePage>("/api/v1/quarantine")).Entries;
            var held = waiting.FirstOrDefault(one => one.Draft.Id == entry.Id)?.Entry;
            var fact = (await FactsAsync()).LastOrDefault(raw =>
                raw.Stream.Kind == StreamKind.Component
                && raw.Read() switch
                {
                    FieldNoteRecorded note => note.Entry == entry.Id,
                    var other => WorkingComponent.ReadingOf((ComponentFact)other) == entry.Id,
                }
            );
            var kind = Any(ChangeKind.Correct, ChangeKind.Exclude, ChangeKind.Reinstate, ChangeKind.Confirm);
            var change = new ComponentChange(wall, kind, Reason)
            {
                Reading = entry.Id,
                ThicknessMm = kind == ChangeKind.Correct ? 6.66 : null,
            };
            var release = new ReleaseRequest(Reason, new() { ThicknessMm = 7.62, Component = Any(Walls) });
            var (method, path, body) = (held, random.Next(3)) switch
            {
                (not null, 0) => (HttpMethod.Post, $"quarantine/{held}/discard", new { Reason }),
                (not null, _) => (HttpMethod.Post, $"quarantine/{held}/release", release),
                (_, 0) when fact is not null => (
                    HttpMethod.Delete,
                    $"components/{wall}/history/{fact.Position}?reason={Reason}",
                    null
                ),
                _ => (HttpMethod.Post, "changes", (object?)new { changes = new[] { change } }),
            };
            using var answer = await platform.Http.TryAsync(method, $"/api/v1/{path}", body);
            Assert.True((int)answer.StatusCode < 500, await answer.TextAsync());
            if (answer.IsSuccessStatusCode)
            {
                Decided.Add(entry.Id);
            }
        }

        private static Dictionary<string, object?> AsContent(FieldEntry entry) =>
            JsonSerializer
                .Deserialize<Dictionary<string, object?>>(JsonSerializer.Serialize(entry, ProductJson.Results))!
                .Where(field => field.Key is not ("id" or "revision"))
                .UnionBy(Emptied, field => field.Key)
                .ToDictionary();

        private static IEnumerable<KeyValuePair<string, object?>> Emptied =>
            ((string[])["positions", "temperatureC", "temperatureCorrected", "note"]).Select(name =>
                KeyValuePair.Create(name, (object?)null)
            );
    }
}
