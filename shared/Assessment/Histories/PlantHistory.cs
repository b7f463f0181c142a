using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Models;

namespace RbiPlatform.Assessment.Histories;

/// <summary>One circuit's components, in order of id, and the settings that apply to it: the unit of computation.</summary>
internal sealed record CircuitHistory(string Id, CircuitSettings Settings, IReadOnlyList<ComponentHistory> Components)
{
    /// <summary>
    /// Set by a caller that updates this circuit again and again, and wants to pay only for what has changed.
    /// </summary>
    public Memo? Memo { get; init; }

    /// <summary>Those of the model version that is reading it.</summary>
    public EvidenceRules Rules { get; init; } = EvidenceRules.Current;

    /// <summary>What its walls have been completed from.</summary>
    public PlantEquipment Equipment { get; init; } = PlantEquipment.None;

    /// <summary>Under another equipment list, or other settings.</summary>
    public CircuitHistory Under(PlantEquipment equipment) =>
        this with
        {
            Equipment = equipment,
            Settings = equipment.Settings.For(Id),
            Components = [.. Components.Select(equipment.Complete)],
        };

    /// <summary>With the rows that its walls have on a day, under the changes that hold by then.</summary>
    public CircuitHistory On(DateOnly day) =>
        Equipment.On(day) is var dated && dated == Equipment
            ? this
            : this with
            {
                Components = Memo.Map(Memo, "dated", [.. Components.Select(wall => (wall, dated))], one =>
                    dated.Complete(one.wall)
                ),
            };

    /// <summary>With the diameters and nominal walls that follow from pipe sizes and schedules.</summary>
    public CircuitHistory WithPipeSizes() =>
        this with
        {
            Components = Memo.Map(Memo, "pipe sizes", Components, component =>
                component with
                {
                    Details = PipeColumns.Complete(component.Details),
                }
            ),
        };

    /// <summary>With other histories for some components. One that is null, or of another circuit, leaves it.</summary>
    public CircuitHistory With(IReadOnlyDictionary<string, ComponentHistory?> changed)
    {
        var kept = Components.Where(component => !changed.ContainsKey(component.Details.Id));
        var own = changed
            .Values.OfType<ComponentHistory>()
            .Where(component => component.Details.Circuit == Id)
            .Select(Equipment.Complete);
        return this with
        {
            Components = [.. kept.Concat(own).OrderBy(component => component.Details.Id, StringComparer.Ordinal)],
        };
    }

    public CircuitHistory WithMemo() => this with { Memo = new Memo() };

    public DateOnly LastDay() =>
        Memo.Map(Memo, "last days", Components, component => component.LastDay()).DefaultIfEmpty().Max();

    /// <summary>As if the readings with these ids had never been taken.</summary>
    public CircuitHistory Without(IReadOnlySet<string> readings)
    {
        ComponentHistory WithoutReadings(ComponentHistory component)
        {
            var kept = component.Readings.Where(recorded => !readings.Contains(recorded.Reading.Id));
            return component with { Readings = [.. kept] };
        }

        return this with
        {
            Components = [.. Components.Select(WithoutReadings)],
        };
    }
}

/// <summary>Everything recorded about a plant, or about some of its circuits.</summary>
internal sealed record PlantHistory(PlantSettings Settings, IReadOnlyList<ComponentHistory> Components)
{
    /// <summary>With each wall completed from its equipment.</summary>
    public PlantHistory(PlantEquipment equipment, IEnumerable<ComponentHistory> components)
        : this(equipment.Settings, [.. components.Select(equipment.Complete)]) => Equipment = equipment;

    public PlantEquipment Equipment { get; private init; } = new(EquipmentList.Empty, Settings);

    /// <summary>Under another equipment list.</summary>
    public PlantHistory Under(EquipmentList list) => new(new PlantEquipment(list, Settings), Components);

    /// <param name="register">A row for every component that the readings name.</param>
    public static PlantHistory From(
        IEnumerable<ComponentDetails> register,
        IEnumerable<Reading> readings,
        PlantSettings settings,
        IEnumerable<WallConcern>? concerns = null
    )
    {
        var readingsOf = readings.ToLookup(
            reading => reading.Component,
            reading => new RecordedReading(reading),
            StringComparer.Ordinal
        );
        var concernsOf = (concerns ?? []).ToLookup(
            concern => concern.Component,
            concern => new RecordedConcern(concern),
            StringComparer.Ordinal
        );
        var components = register.Select(details => new ComponentHistory(details, [.. readingsOf[details.Id]])
        {
            Concerns = [.. concernsOf[details.Id]],
        });
        return new PlantHistory(settings, [.. components]);
    }

    public IReadOnlyList<CircuitHistory> Circuits() =>
        [
            .. Components
                .GroupBy(component => component.Details.Circuit, ToCircuit, StringComparer.Ordinal)
                .OrderBy(circuit => circuit.Id, StringComparer.Ordinal),
        ];

    /// <summary>Empty if no component belongs to it.</summary>
    public CircuitHistory Circuit(string id) =>
        ToCircuit(id, Components.Where(component => component.Details.Circuit == id));

    public ComponentHistory Component(string id) =>
        Components.FirstOrDefault(component => component.Details.Id == id) ?? throw NoSuchComponent(id);

    public static RefusedException NoSuchComponent(string id) =>
        new RefusedException(
            $"There is no component '{id}'. Check the id against the register; letter case matters.",
            RefusalKind.NotFound
        );

    private CircuitHistory ToCircuit(string id, IEnumerable<ComponentHistory> components) =>
        new CircuitHistory(
            id,
            Settings.For(id),
            [.. components.OrderBy(component => component.Details.Id, StringComparer.Ordinal)]
        )
        {
            Equipment = Equipment,
        };
}
