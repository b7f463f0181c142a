using System.Text.Json;
using RbiPlatform.Assessment.Updating;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Messages;
using RbiPlatform.Contracts.Results;
using RbiPlatform.History;
using RbiPlatform.ServiceDefaults.Messaging;

namespace RbiPlatform.Updating.Circuits;

/// <summary>Raises each surprise once, however often its circuit is computed. It is stored with the posterior, so none is lost.</summary>
internal static class SurpriseOutbox
{
    public static SurpriseDetected[] AlertsOf(CircuitPosterior circuit) =>
        [.. circuit.Components.Where(component => !component.Retired).SelectMany(AlertsOf)];

    public static void Add(LockedTransaction transaction, CircuitPosterior circuit)
    {
        var alerts = AlertsOf(circuit);
        if (alerts.Length > 0)
        {
            transaction.WriteAtCommit(
                "insert into updating.surprises select id, $1, alert from unnest($2, $3) as new (id, alert) on conflict do nothing",
                [
                    circuit.Summary.Id,
                    Array.ConvertAll(alerts, alert => alert.Id),
                    Array.ConvertAll(alerts, alert => JsonSerializer.Serialize(alert, ProductJson.Stored)),
                ]
            );
        }
    }

    public static async Task PublishAsync(Sql sql, string circuit, Publisher bus, CancellationToken cancellation)
    {
        var unsent = await sql.ListAsync<string>(
            "select unsent from updating.surprises where circuit = $1 and unsent is not null",
            [circuit],
            cancellation
        );
        foreach (var json in unsent)
        {
            var alert = JsonSerializer.Deserialize<SurpriseDetected>(json, ProductJson.Stored)!;
            await bus.PublishAsync(alert, cancellation);
            await sql.ExecuteAsync(
                "update updating.surprises set unsent = null where id = $1",
                [alert.Id],
                cancellation
            );
        }
    }

    private static IEnumerable<SurpriseDetected> AlertsOf(ComponentPosterior component)
    {
        var details = component.Details;
        foreach (var reading in component.OpenSurprises())
        {
            yield return new SurpriseDetected(
                $"{reading.Id}/{reading.ThicknessMm}",
                details.Circuit,
                details.Id,
                reading
            );
        }

        foreach (var concern in component.Field?.Concerns ?? [])
        {
            var entry = new ScoredReading(concern.Id, concern.Date, concern.ThicknessMm ?? 0, 0, ReadingUse.Held)
            {
                Surprise = Surprise.Thin,
            };
            yield return new SurpriseDetected(concern.Id, details.Circuit, details.Id, entry) { Concern = concern };
        }
    }
}
