using RbiPlatform.Assessment.Consequences;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Inspections;
using RbiPlatform.Assessment.Threats;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Fields;

namespace RbiPlatform.Assessment.Kinds.ReliefValves;

/// <summary>What a valve's page says of its tests, and of the valves that are like it.</summary>
/// <param name="chance">Of failing to open, today.</param>
internal sealed class ValvePanels(PieceFacts piece, ValveRecord record, double chance)
{
    private const int MostListed = 30;

    /// <summary>Of the set pressure. A valve that opens sooner protects, but leaks.</summary>
    private const double LowestPop = 0.9;

    private readonly List<Peer> like = [.. Peers(piece)[Likeness(piece.Row)].Where(peer => peer.Id != piece.Row.Id)];

    public IEnumerable<string> Notes()
    {
        if (like.FindAll(peer => peer.Failed > record.LastTested) is [_, ..] failed)
        {
            yield return $"Since its last test, like valves have failed theirs: {Problem.List(failed.Select(peer => peer.Id))}. Consider testing it sooner.";
        }

        if (Untested() is [_, ..] untested)
        {
            yield return $"It failed its last test, and like valves have not been tested since: {Problem.List(untested)}.";
        }
    }

    public IEnumerable<Panel> All()
    {
        string[] header = ["Tested", "Grade", "After", "Popped at", "Result", "Life after it"];
        var age =
            record.Renewed == PieceFacts.LongAgo
                ? "Neither an overhaul nor its installation is recorded."
                : $"Its age runs from {record.Renewed.Iso()}.";
        yield return new Panel(
            "valve-tests",
            "Tests as received",
            [
                $"Today it would fail to open on {Format.Percent(chance)} of demands. Its characteristic life is {record.Life.CharacteristicYears:0.0} years. {age}",
            ]
        )
        {
            Table = record.Tests is [] ? [] : [header, .. Enumerable.Reverse(record.Tests).Select(Row)],
            Related = [.. ReliefValve.Protected(piece.Row).Where(id => piece.Plant.List.RowOf(id) is not null)],
        };
        if (Notes().ToList() is [_, ..] notes)
        {
            yield return new Panel(
                "like-valves",
                "Like valves",
                ["Like valves share the site, the type, the severity and the fluid.", .. notes]
            )
            {
                Related =
                [
                    .. like.Where(peer => peer.Failed > record.LastTested)
                        .Select(peer => peer.Id)
                        .Union(Untested())
                        .Take(MostListed),
                ],
            };
        }
    }

    private static (string?, string?, string?, string) Likeness(EquipmentRow row) =>
        (
            row.Text(EquipmentColumns.Site),
            row.Text(ValveColumns.ValveType),
            row.Text(ValveColumns.ServiceSeverity),
            Words.Key(row.Text(ConsequenceColumns.Fluid) ?? "")
        );

    private static ILookup<(string?, string?, string?, string), Peer> Peers(PieceFacts piece)
    {
        Peer PeerOf(EquipmentRow row)
        {
            var log = piece.LogOf(row);
            var tests = log.Of(FailsToOpen.Name);
            return new Peer(
                row.Id,
                tests.LastOrDefault()?.Date ?? log.InService,
                tests.FindLast(test => test.Inspection.FoundDamage)?.Date
            );
        }

        return piece.Plant.Once((ReliefValve.Name, piece.AsOf), () =>
            piece
                .Plant.OfKind(ReliefValve.Name)
                .Where(row => !(row.Date(EquipmentColumns.Retired) <= piece.AsOf))
                .ToLookup(Likeness, PeerOf)
        );
    }

    private List<string> Untested() =>
        record.Failure is { Inspection.Date: var day }
            ? [.. like.Where(peer => !(peer.Tested >= day)).Select(peer => peer.Id)]
            : [];

    private string[] Row(ValveTest test)
    {
        var share = FailsToOpen.PopShare(test.Inspection, piece.Row);
        return
        [
            test.Inspection.Date.Iso(),
            $"{test.Grade}",
            $"{test.Years:0.0} years",
            share is null ? Format.Missing : $"{100 * share:0}% of set",
            test.Inspection.FoundDamage ? "Failed"
            : share < LowestPop ? "Passed, but opens early"
            : "Passed",
            $"{test.Life.CharacteristicYears:0.0} years",
        ];
    }

    private sealed record Peer(string Id, DateOnly? Tested, DateOnly? Failed);
}
