using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text.Json;
using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Plans;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Assessment.Uncertainty;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Uncertainty;

namespace RbiPlatform.History.Evidence;

/// <summary>A plan and the history behind it, read from a file without any server.</summary>
/// <param name="Fingerprint">Of the bytes as they are.</param>
/// <param name="Sealed">Whether the file's last line gives that fingerprint.</param>
internal sealed record EvidenceFile(
    Plan Plan,
    IReadOnlyList<PlanItem> Items,
    PlantHistory Plant,
    IReadOnlyList<UncertaintyFactor> Factors,
    string Fingerprint,
    bool Sealed
)
{
    /// <exception cref="RefusedException">It is not an evidence file, or is too damaged to read.</exception>
    public static EvidenceFile Read(string name, ReadOnlySpan<byte> content)
    {
        Plan? plan = null;
        var items = new List<PlanItem>();
        var facts = new List<StoredFact<Fact>>();
        var number = 0;
        var sealedPart = content[..(content.TrimEnd((byte)'\n').LastIndexOf((byte)'\n') + 1)];
        try
        {
            foreach (var range in content.TrimEnd((byte)'\n').Split((byte)'\n'))
            {
                number++;
                switch (JsonSerializer.Deserialize<EvidenceLine>(content[range], ProductJson.Stored))
                {
                    case { Format: EvidenceLine.FormatName, Version: > EvidenceLine.CurrentVersion }:
                        throw new RefusedException($"{name} was written by a later release. Upgrade rbi.");
                    case { Format: EvidenceLine.FormatName, Plan: { Basis: not null } header } when number == 1:
                        plan = header;
                        break;
                    case { Item: { Component: not null } item }:
                        items.Add(item);
                        break;
                    case { Stream: { } stream, Position: { } position, Type: { } type, Data: { } data }:
                        facts.Add(
                            new StoredFact<Fact>(
                                StreamId.Parse(stream).Key,
                                position,
                                FactStore.Read(type, JsonMarshal.GetRawUtf8Value(data))
                            )
                        );
                        break;
                }
            }
        }
        catch (Exception error) when (error is JsonException or InvalidDataException)
        {
            throw new RefusedException(
                $"{name}, line {number}: this is not evidence as rbi wrote it. The file is another kind, or has been altered or cut short. Export it again."
            );
        }

        var fingerprint = Convert.ToHexStringLower(SHA256.HashData(sealedPart));
        var settings = facts.Select(stored => stored.Fact).OfType<SettingsChanged>().LastOrDefault() is { } last
            ? PlantSettings.Parse(last.Json)
            : PlantSettings.Default;
        var components = HistoryReader.Fold(
            facts
                .Where(f => f.Fact is ComponentFact)
                .Select(f => new StoredFact<ComponentFact>(f.Key, f.Position, (ComponentFact)f.Fact))
        );
        return new EvidenceFile(
            plan
                ?? throw new RefusedException(
                    $"{name} does not begin as evidence does. It is another kind of file, or has been altered. Export it with 'rbi plan show PLAN --format evidence'."
                ),
            items,
            new PlantHistory(settings, components),
            FactorRegister.From(facts.Select(stored => stored.Fact).OfType<FactorFact>()),
            fingerprint,
            content[sealedPart.Length..]
                .SequenceEqual(System.Text.Encoding.UTF8.GetBytes(SealedLines.Seal(fingerprint) + "\n"))
        );
    }

    public ReplayedPlan Replay() =>
        PlanContents.Compare(
            Plan,
            Items,
            InParallel
                .Map(Plant.Circuits(), circuit => Pipeline.AssessOrReport(circuit, Plan.Basis.AsOf))
                .SelectMany(circuit => circuit.Components),
            PlanContents.Factors(Factors, Plant, Plan.Basis.AsOf)
        );
}
