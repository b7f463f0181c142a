using System.Text.Json;
using System.Text.Json.Nodes;
using RbiPlatform.Assessment.Campaigns;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.HotSpots;
using RbiPlatform.Assessment.Jackets;
using RbiPlatform.Assessment.Plans;
using RbiPlatform.Assessment.Scheduling;
using RbiPlatform.Assessment.Uncertainty;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.HotSpots;
using RbiPlatform.Contracts.Jackets;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Uncertainty;

namespace RbiPlatform.Assessment.Tests.Released;

/// <summary>Asks a model version all that it decides about a case.</summary>
internal sealed class CaseAnswers
{
    private readonly ModelVersion model;
    private readonly RecordedCase question;
    private readonly ILookup<string, Fact> streams;
    private readonly JsonObject answers = [];

    private CaseAnswers(ModelVersion model, RecordedCase question)
    {
        this.model = model;
        this.question = question;
        streams = question
            .Facts.Select(stored => (stored.Stream, Fact: model.AsKnown(stored.Read())))
            .Where(known => known.Fact is not null)
            .ToLookup(known => known.Stream, known => known.Fact!);
    }

    private DateOnly AsOf => question.AsOf;

    public static JsonObject Of(ModelVersion model, RecordedCase question)
    {
        var asked = new CaseAnswers(model, question);
        asked.AskAboutWalls();
        asked.AskAboutOtherStreams();
        return asked.answers;
    }

    private void AskAboutWalls()
    {
        var settings = Streams<SettingsChanged>().SelectMany(stream => stream).LastOrDefault();
        var walls = Streams<ComponentFact>().Select(ComponentHistory.From).OfType<ComponentHistory>();
        var entries = streams["equipment"].Select((fact, index) => new EquipmentEntry((EquipmentFact)fact, index + 1));
        var equipment = new PlantEquipment(
            EquipmentList.Empty.With(entries),
            model.ParseSettings(settings?.Json ?? "{}")
        );
        var plant = new PlantHistory(equipment, [.. walls]);
        var circuits = plant.Circuits().Select(Assess).ToList();
        var components = model.Combine(AsOf, circuits).Components;
        var factors = FactorRegister.From(Streams<FactorFact>().SelectMany(stream => stream));

        Answer("components", () => components);
        Answer("circuits", () => circuits.Select(circuit => circuit.Summary));
        Answer("items", () => PlanContents.Items(model, components, until: AsOf.AddYears(8)));
        Answer("factors", () => model.GradeFactors(factors, plant, AsOf));
        if (question.Design is { } request)
        {
            Answer("design", () => model.Design(plant, AsOf, request));
        }

        if (equipment.List.Rows.Count > 0)
        {
            Answer("equipment", () => model.AssessEquipment(equipment, components, AsOf));
        }

        if (question.Outlook is { } years)
        {
            Answer("outlook", () => model.PlantOutlook(plant, AsOf, years));
        }

        var sources = new PlanSources(components, [], plant) { TaskFacts = streams };
        var scope = new PlanScope(AsOf, null, AsOf.AddYears(3), null);
        Answer("tasks", () => model.PlanBody(scope, sources).Tasks);
        if (question.Campaign is { } terms)
        {
            var campaign = Answer("campaign", () => model.PlanCampaign(plant, AsOf, terms));
            var shutdown = new PlanScope(AsOf, terms.Part, null, terms.Shutdowns[0]);
            sources = sources with { Terms = terms, Pins = question.Pins ?? [], Campaign = campaign };
            if (campaign is not null || model.Number < 3)
            {
                Answer("shutdown", () => model.PlanBody(shutdown, sources));
            }

            if (question.Pins is not null && campaign is not null)
            {
                Answer("scope", () => model.Scope(sources));
            }
        }
    }

    private CircuitAssessment Assess(CircuitHistory circuit)
    {
        var posterior = model.UpdateOrReport(circuit, AsOf);
        var assessed = model.Schedule(model.Forecast(posterior));
        if (question.AsksForCurves)
        {
            Answer("curves", () => model.Outlook(posterior.Components[0], posterior.Settings, assessed.Components[0]));
        }

        return assessed;
    }

    private void AskAboutOtherStreams()
    {
        foreach (var facts in Streams<JacketFact>())
        {
            Answer("jacket", () => model.PlanJacket(JacketHistory.From(facts)!, AsOf));
        }

        foreach (var facts in Streams<CampaignFact>())
        {
            Answer("hot spots", () => model.AssessHotSpots(HotSpotGroupHistory.From(facts)!, AsOf));
        }
    }

    /// <summary>A refusal is an answer too, and must stay one.</summary>
    private T? Answer<T>(string name, Func<T> compute)
        where T : class
    {
        try
        {
            var result = compute();
            answers[name] = JsonSerializer.SerializeToNode(result, ProductJson.Results);
            return result;
        }
        catch (RefusedException refusal)
        {
            answers[name] = refusal.Message;
            return null;
        }
    }

    private IEnumerable<List<T>> Streams<T>() =>
        streams.Select(stream => stream.OfType<T>().ToList()).Where(facts => facts.Count > 0);
}
