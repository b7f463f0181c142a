using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text.Json;
using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Plans;
using RbiPlatform.Assessment.Uncertainty;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Actions;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.HotSpots;
using RbiPlatform.Contracts.Jackets;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Uncertainty;

namespace RbiPlatform.History.Evidence;

/// <summary>A plan and the history behind it, read from a file without any server.</summary>
/// <param name="Model">The version that made the plan.</param>
/// <param name="Fingerprint">Of the bytes as they are.</param>
/// <param name="Sealed">Whether the file's last line gives that fingerprint.</param>
internal sealed record EvidenceFile(
    Plan Plan,
    ModelVersion Model,
    IReadOnlyList<PlanItem> Items,
    PlantHistory Plant,
    IReadOnlyList<UncertaintyFactor> Factors,
    string Fingerprint,
    bool Sealed
)
{
    public IReadOnlyList<PlanTask> Tasks { get; private init; } = [];

    public IReadOnlyList<EquipmentStanding> Equipment { get; private init; } = [];

    /// <summary>The id of the key that signed these bytes. Null if none did.</summary>
    public string? Signer { get; private init; }

    /// <summary>
    /// Only release 0.1.0, which had only the first model version, wrote evidence without a signature.
    /// </summary>
    public bool LacksSignature { get; private init; }

    private ILookup<string, Fact>? TaskFacts { get; init; }

    /// <exception cref="RefusedException">It is not an evidence file, or is too damaged to read.</exception>
    public static EvidenceFile Read(string name, ReadOnlySpan<byte> content, ModelCatalog models)
    {
        Plan? plan = null;
        var items = new List<PlanItem>();
        var tasks = new List<PlanTask>();
        var equipment = new List<EquipmentStanding>();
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
                    case { Task: { Kind: not null } task }:
                        tasks.Add(task);
                        break;
                    case { Equipment: { Place: not null } piece }:
                        equipment.Add(piece);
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
        catch (LaterReleaseException later)
        {
            throw new RefusedException($"{name}, line {number}: {later.Message}");
        }
        catch (Exception error) when (error is JsonException or InvalidDataException)
        {
            throw new RefusedException(
                $"{name}, line {number}: this is not evidence as rbi wrote it. The file is another kind, or has been altered or cut short. Export it again."
            );
        }

        if (plan is null)
        {
            throw new RefusedException(
                $"{name} does not begin as evidence does. It is another kind of file, or has been altered. Export it with 'rbi plan show PLAN --format evidence'."
            );
        }

        var model = models.Get(plan.Basis.ModelVersion);
        facts = facts.KnownTo<Fact>(model);
        var factors = FactorRegister.From(facts.Select(stored => stored.Fact).OfType<FactorFact>());
        var fingerprint = Convert.ToHexStringLower(SHA256.HashData(sealedPart));
        var seal = SealOf(content[sealedPart.Length..]);
        var isSealed = seal?.Sha256 == fingerprint;
        var signer = isSealed ? seal!.Signer() : null;
        var ofTasks = facts.Where(stored => stored.Fact is ActionFact or JacketFact or CampaignFact);
        return new EvidenceFile(plan, model, items, PlantOf(facts, model), factors, fingerprint, isSealed)
        {
            Tasks = tasks,
            Equipment = equipment,
            TaskFacts = plan.Tasks is null ? null : ofTasks.ToLookup(stored => stored.Key, stored => stored.Fact),
            Signer = signer,
            LacksSignature = signer is null && (model.Number > 1 || seal is not { PublicKey: null, Signature: null }),
        };
    }

    public ReplayedPlan Replay()
    {
        var asOf = Plan.Basis.AsOf;
        var circuits = InParallel.Map(Plant.Circuits(), circuit => Model.AssessOrReport(circuit, asOf));
        var sources = new PlanSources([.. circuits.SelectMany(circuit => circuit.Components)], Factors, Plant)
        {
            TaskFacts = TaskFacts,
        };
        sources = Plan.Shutdown is { } shutdown ? sources.With(shutdown, Model, Plant, asOf) : sources;
        return PlanContents.Compare(Plan, Items, Tasks, Equipment, Model.PlanBody(PlanScope.Of(Plan), sources));
    }

    /// <param name="newest">For a scenario that asks for today's model.</param>
    public WhatIfReport WhatIf(Scenario scenario, ModelVersion newest)
    {
        var replay = new WhatIfReplay(
            scenario,
            new WhatIfBasis(Model, Plant.Equipment, Factors, Plan.Basis.AsOf),
            newest
        );
        foreach (var circuit in Plant.Circuits())
        {
            replay.Add(circuit);
        }

        return replay.Report(Plan.Id);
    }

    /// <summary>
    /// Null unless the line is a seal and nothing more. Anything else on it would be read without being covered.
    /// </summary>
    private static Seal? SealOf(ReadOnlySpan<byte> line)
    {
        try
        {
            var seal = JsonSerializer.Deserialize<Seal>(line, ProductJson.Stored);
            return seal is not null && line.SequenceEqual(seal.ToLine()) ? seal : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private static PlantHistory PlantOf(List<StoredFact<Fact>> facts, ModelVersion model)
    {
        var settings = facts.Select(stored => stored.Fact).OfType<SettingsChanged>().LastOrDefault();
        var ofComponents = facts
            .Where(stored => stored.Fact is ComponentFact)
            .Select(stored => new StoredFact<ComponentFact>(stored.Key, stored.Position, (ComponentFact)stored.Fact));
        var list = EquipmentList.Empty.With(facts.Select(stored => stored.Fact).OfType<EquipmentFact>());
        return new PlantHistory(
            new PlantEquipment(list, model.ParseSettings(settings?.Json ?? "{}")),
            HistoryReader.Fold(ofComponents)
        );
    }
}
